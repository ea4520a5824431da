import { findHeader, isUnderHeader } from '../infer/find-header.js';
import { countNotes } from '../infer/find-notes.js';
import { filledCells, SAMPLE_LINES, type Line } from '../infer/lines.js';
import type { Places } from '../infer/places.js';
import { skipOf } from '../model/read-options.js';
import type { Warning } from '../model/schema.js';
import { count, quote } from '../model/wording.js';
import { fieldNames, numberedName, renamedWarnings } from '../source/field-names.js';
import { keyAt, type Column } from '../store/column.js';
import { sequence } from '../model/groups.js';
import { onlyRows } from '../store/take-rows.js';
import type { Loaded, Reading } from './reading.js';

const [TAIL_CELLS, FEWEST_TAIL_LINES] = [4000, 8];

/** One of a table's last lines, with its place among the rows that were read. */
export type TailLine = Line & { readonly row: number };

/** All the rows from a table's first on, by column. */
export interface Body {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  readonly places: Places;
}

/** What lies round the data of a text file or a sheet: titles, a header, and notes. */
export class TableFrame {
  /** Which of the first lines is the header, or else the first row. */
  readonly index: number;
  readonly hasHeader: boolean;
  /** The lines of data among the first. */
  readonly sample: readonly Line[];
  /** Where the table starts. A sheet may have empty columns before it. */
  readonly #firstColumn: number;
  readonly #header: readonly string[];
  readonly #doubt?: number;
  #names: readonly string[] = [];

  /** There must be a line. */
  constructor(
    private readonly lines: readonly Line[],
    private readonly noun: Places['noun'],
    private readonly reading: Reading,
  ) {
    const { options, names } = reading;
    const start = findHeader(lines, {
      header: options.header,
      isAtTop: skipOf(options).top !== undefined,
      names,
    });
    ({ index: this.index, hasHeader: this.hasHeader, doubt: this.#doubt } = start);
    this.#header = start.hasHeader ? lines[start.index].cells.map((cell) => cell.trim()) : [];
    this.sample = lines.slice(start.index + Number(start.hasHeader));
    const margins = lines
      .slice(start.index)
      .map(({ cells }) => cells.findIndex((cell) => cell.trim() !== ''));
    this.#firstColumn = noun === 'row' ? Math.min(...margins) : 0;
  }

  /** How many of the last lines are needed to find the notes. Of wide ones, fewer are looked at. */
  get tailLength(): number {
    const sampled = Math.min(
      SAMPLE_LINES,
      Math.ceil(TAIL_CELLS / this.lines[this.index].cells.length) + FEWEST_TAIL_LINES,
    );
    return (skipOf(this.reading.options).bottom ?? sampled) + 1;
  }

  /** The line under the header, if it is not data. */
  get units(): readonly Line[] {
    const isGuessed = this.hasHeader && skipOf(this.reading.options).top === undefined;
    return isGuessed && isUnderHeader(this.sample) ? this.sample.slice(0, 1) : [];
  }

  get headerWidth(): number {
    return this.#header.length;
  }

  /** A name for each of so many columns. */
  names(width: number): readonly string[] {
    if (this.#names.length === width) return this.#names;
    const blank = (column: number) =>
      column < this.#firstColumn
        ? `${numberedName(column)} (margin)`
        : numberedName(column - this.#firstColumn);
    return (this.#names = fieldNames(
      Array.from({ length: width }, (_, column) => this.#header.at(column) ?? ''),
      blank,
    ).names);
  }

  /** The lines at the end that are not data. `tail` has the last lines, and as many as the options skip. */
  notesIn(tail: readonly TailLine[]): readonly TailLine[] {
    const { bottom } = skipOf(this.reading.options);
    const shaping = this.hasHeader ? [this.lines[this.index], ...this.sample.slice(0, 1)] : this.sample;
    const width = Math.max(
      this.#usualWidth(),
      ...(this.hasHeader ? shaping.slice(0, 1) : shaping).map((line) => filledCells(line).length),
    );
    const extent = Math.max(width, ...shaping.map(({ cells }) => cells.length));
    const amount = bottom ?? (this.sample.length > 0 ? countNotes(this.sample, tail, width, extent) : 0);
    return tail.slice(Math.max(0, tail.length - amount));
  }

  /** The table without its notes, its repeated headers, and its columns that have neither name nor value. */
  trim(body: Body, tail: readonly TailLine[], notes: readonly TailLine[]): Omit<Loaded, 'spelling'> {
    const names = this.names(body.columns.length);
    const end = notes.length === 0 ? body.rowCount : (tail.at(-notes.length - 1)?.row ?? -1) + 1;
    const repeats = this.#repeatsIn(body.columns, end);
    const units = end > 1 ? this.units : [];
    const dropped = new Set([...repeats, ...units.keys()]);
    let [all, places] = [new Map(names.map((name, at) => [name, body.columns[at]])), body.places];
    if (end < body.rowCount || dropped.size > 0) {
      const rows = sequence(end).filter((row) => !dropped.has(row));
      all = onlyRows(all, body.rowCount, rows);
      places = { noun: this.noun, of: (row) => body.places.of(rows[row]) };
    }
    const rowCount = end - dropped.size;
    const blanks = [...all.values()].map((column, at) => !this.#header[at] && isBlank(column));
    const isKept = (at: number) =>
      !blanks[at] || (!this.hasHeader && at >= this.#firstColumn && blanks.includes(false, at));
    const columns = new Map<string, Column>();
    for (const [at, [name, column]] of [...all].entries()) if (isKept(at)) columns.set(name, column);
    const made = names.filter((name, at) => this.hasHeader && isKept(at) && name !== this.#header[at]);
    const warnings = [
      ...this.#skippedWarnings(this.lines.slice(0, this.index), 'above'),
      ...this.#headerWarnings(names),
      ...renamedWarnings(made, this.noun, this.lines[this.index].number),
      ...units.map((line) => this.#unitsWarning(line)),
      ...this.#repeatWarnings(repeats, body.places),
      ...(skipOf(this.reading.options).bottom === undefined ? this.#skippedWarnings(notes, 'below') : []),
    ];
    return { rowCount, columns, warnings, places, below: notes.length };
  }

  /** A header may leave some columns unnamed. */
  #usualWidth(): number {
    return (
      this.sample.map((line) => filledCells(line).length).sort((a, b) => a - b)[this.sample.length >> 1] ?? 0
    );
  }

  /** Exports that were joined end to end, or printed in pages, have their header several times. */
  #repeatsIn(columns: readonly Column[], end: number): Set<number> {
    const cells = this.hasHeader ? this.lines[this.index].cells : [];
    const named = columns.flatMap((column, at) =>
      this.#header[at] ? [{ column, name: cells[at].trim() }] : [],
    );
    const texts = named.flatMap(({ column, name }) => (column.kind === 'codes' ? [{ column, name }] : []));
    const repeats = new Set<number>();
    if (texts.length < 2 || texts.length < named.length) return repeats;
    const { column, name } = texts.reduce((a, b) =>
      b.column.dictionary.length < a.column.dictionary.length ? b : a,
    );
    const matches = column.dictionary.map((key) => String(key).trim() === name);
    for (let row = 0; row < end && (row > 0 || matches.includes(true)); row++)
      if (
        matches[column.codes[row]] &&
        texts.every(({ column, name }) => String(keyAt(column, row)).trim() === name)
      )
        repeats.add(row);
    return repeats;
  }

  #skippedWarnings(lines: readonly Line[], side: 'above' | 'below'): Warning[] {
    if (lines.length === 0) return [];
    const [{ noun }, { number: line }] = [this, lines[0]];
    const which = `${count(lines.length, noun)} ${side} the table, ${lines.length > 1 ? 'from' : 'at'} ${noun} ${line} (${quote(filledCells(lines[0])[0])})`;
    const [kind, skip] = side === 'above' ? ['titles', { top: line - 1 }] : ['notes', { bottom: 0 }];
    const remedy =
      side === 'above'
        ? `The "skip" option says how many ${noun}s precede the table.`
        : 'The "skip" option, as { "bottom": 0 }, keeps every row.';
    return [
      {
        code: `skipped-${kind}`,
        message: `Skipped ${which}. ${remedy}`,
        line,
        option: 'skip',
        alternative: { skip },
      },
    ];
  }

  #headerWarnings(names: readonly string[]): Warning[] {
    if (this.#doubt === undefined) return [];
    const [{ number: line, cells }, field, { hasHeader }] = [
      this.lines[this.index],
      names[this.#doubt],
      this,
    ];
    const evidence = `${quote(cells[this.#doubt])} in ${this.noun} ${line} is like the values below it`;
    const message = hasHeader
      ? `${evidence}, but was taken as a field's name. If that ${this.noun} is data, set the "header" option to false.`
      : `There seems to be no header: ${evidence}, in what is now ${quote(field)}. If that ${this.noun} names the fields, set the "header" option to true.`;
    return [
      {
        code: hasHeader ? 'doubtful-header' : 'no-header',
        message,
        field,
        line,
        option: 'header',
        alternative: { header: !hasHeader },
      },
    ];
  }

  #unitsWarning(units: Line): Warning {
    const [line, skip] = [units.number, { top: this.lines[this.index].number - 1 }];
    const message = `Skipped ${this.noun} ${line} (${quote(filledCells(units)[0])}) as part of the header. With the "skip" option set, it is data.`;
    return { code: 'skipped-units', message, line, option: 'skip', alternative: { skip } };
  }

  #repeatWarnings(repeats: ReadonlySet<number>, places: Places): Warning[] {
    if (repeats.size === 0) return [];
    const line = places.of(repeats.values().next().value ?? 0);
    const message = `The header is repeated ${count(repeats.size, 'time')}, first at ${this.noun} ${line}, and was skipped there. With the "header" option false, every row is kept.`;
    return [{ code: 'repeated-header', message, line, option: 'header' }];
  }
}

function isBlank(column: Column): boolean {
  if (column.kind === 'numbers') return column.min > column.max;
  return column.dictionary.every((key) => String(key ?? '').trim() === '');
}
