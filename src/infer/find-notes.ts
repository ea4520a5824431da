import {
  columnKinds,
  contrasts,
  extentOf,
  filledCells,
  isRule,
  isSpaced,
  isTyped,
  kindsOf,
  type CellKind,
  type Line,
} from './lines.js';

const LABEL = /^((notes?|sources?|quelle|hinweis|anmerkung|remarque|fuente|fonte|nota)\s?:|\(\d+ rows?\b)/i;
const FOOTNOTE = /^([*#†©]+\s?\p{L}+\s|copyright\s)/iu;
/** Where a statement has its dates. */
const BALANCE =
  /^((closing|ending|final|new|neuer|nouveau)\s|end|schluss)?(balance|saldo|solde|kontostand)\b/i;
const SIGN_OFF =
  /^(\S+\s)?((generated|exported|created|prepared|printed|downloaded|erstellt):?\s|end of\s|page \d|confidential\b)/i;

/** What a table's rows are like. */
interface Shape {
  /** How many columns have values, and how many there are. */
  readonly width: number;
  readonly extent: number;
  readonly columns: readonly CellKind[];
}

/**
 * How many of a table's last lines are notes. `body` has its first lines, and `tail` its last. A line with little in
 * it may well be data, so notes start only at one that shows itself.
 */
export function countNotes(
  body: readonly Line[],
  tail: readonly Line[],
  width: number,
  extent: number,
): number {
  const full = body.filter((line) => !isThin(line, width) && !BALANCE.test(filledCells(line)[0]));
  const shape = { width, extent, columns: columnKinds(full.length > 0 ? full : body) };
  // A sentence with commas has a space after each, and the table's rows do not.
  const lines = body.slice(0, 1).some(isSpaced)
    ? tail
    : tail.map((line) => (isSpaced(line) ? asSentence(line) : line));
  const from = Math.max(1, lines.findLastIndex((line) => isData(line, shape)) + 1);
  const isDense = !lines.slice(0, from).some((line) => isThin(line, width));
  for (let start = from; start < lines.length; start++) {
    const [rows, notes] = [lines.slice(0, start), lines.slice(start)];
    if (!startsNotes(rows, notes[0], shape, isDense)) continue;
    // Scattered words run on upwards, where no row of the table is so bare.
    const isScattered =
      width > 2 &&
      isDense &&
      notes.some((line) => isThin(line, width) && contrasts(line, shape.columns) && !isMarked(line, shape));
    while (
      isScattered &&
      start > from &&
      !lines[start].afterGap &&
      filledCells(lines[start - 1]).length === 1
    )
      start--;
    return lines.length - start;
  }
  return 0;
}

function asSentence(line: Line): Line {
  const text = filledCells(line).join(', ');
  return isSentence(text) || SIGN_OFF.test(text)
    ? { cells: [text], afterGap: line.afterGap, number: NaN }
    : line;
}

function isThin(line: Line, width: number): boolean {
  return width > 1 && filledCells(line).length <= width / 2;
}

function isMisfit(line: Line, { extent, columns }: Shape): boolean {
  return extentOf(line) > extent || contrasts(line, columns);
}

function isMarked(line: Line, shape: Shape): boolean {
  const [text, second] = filledCells(line) as [string, string?];
  if (BALANCE.test(text)) return shape.columns[0] === 'date' && line.cells[0].trim() === text;
  if (LABEL.test(text)) return filledCells(line).length <= 2 || isMisfit(line, shape);
  return isRule(line) || (FOOTNOTE.test(text) && (second === undefined || isMisfit(line, shape)));
}

/** A line that is full, or has a number or a date in its place, and nothing out of place. */
function isData(line: Line, shape: Shape): boolean {
  if (isMarked(line, shape) || isMisfit(line, shape)) return false;
  return (
    !isThin(line, shape.width) ||
    kindsOf(line).some((kind, column) => isTyped(kind) && kind === shape.columns[column])
  );
}

/** `isDense` says that no row which is surely data is thin. */
function startsNotes(rows: readonly Line[], line: Line, shape: Shape, isDense: boolean): boolean {
  const { width, extent, columns } = shape;
  const [cells, column] = [filledCells(line), line.cells.findIndex((cell) => cell.trim() !== '')];
  const [[text], thin] = [cells, isThin(line, width)];
  const isApart = line.afterGap && !rows.slice(1).some(({ afterGap }) => afterGap);
  if (isRule(line)) return true;
  if (isMisfit(line, shape)) {
    if (isApart && (thin || width <= 2 || extentOf(line) > extent)) return true;
    // One word among numbers may be an odd cell, such as "DNF" for a place in a race.
    const isLabel = /\S[\s:]/.test(text) || columns[0] === 'date' || column > 0;
    if (thin && (cells.length === 1 || (isLabel && isDense))) return true;
  }
  const others = rows.map((row) => row.cells.at(column)?.trim() ?? '');
  if (others.some((other) => other === text || LABEL.test(other) || FOOTNOTE.test(other))) return false;
  if (isMarked(line, shape)) return true;
  if (!thin) return false;
  if (isApart && (/:|\s\p{Ll}/u.test(text) || line.cells.length < width)) return true;
  const isLong =
    isSentence(text) && !/^\p{Ll}/u.test(text) && others.every(({ length }) => text.length > 1.5 * length);
  return cells.length === 1 && (isLong || SIGN_OFF.test(text));
}

/** Most words of a name have capitals, and most words of a sentence do not. */
function isSentence(text: string): boolean {
  const words = text.split(/\s+/).filter((word) => /^\p{L}/u.test(word));
  return (
    text.length > 80 ||
    (words.length > 2 && words.filter((word) => /^\p{Ll}/u.test(word)).length > words.length / 2)
  );
}
