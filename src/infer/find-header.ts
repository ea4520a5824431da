import { findName } from '../model/find-name.js';
import {
  columnKinds,
  contrasts,
  extentOf,
  filledCells,
  isNames,
  isRule,
  isSpaced,
  isTyped,
  isYear,
  kindsOf,
  type CellKind,
  type Line,
} from './lines.js';

export interface TableStart {
  /** Which line is the table's first. Those above it are titles. */
  readonly index: number;
  readonly hasHeader: boolean;
  /** Set if that was a guess: the column that made it doubtful. */
  readonly doubt?: number;
}

export interface Known {
  readonly header?: boolean;
  /** Whether the table is said to start at the first line. */
  readonly isAtTop: boolean;
  /** Fields that the options name, which a header would have. */
  readonly names: readonly string[];
}

/** The most lines that a block of settings above a table, such as a bank's account details, is taken to have. */
const LONGEST_PREAMBLE = 40;
const FIELD_NAME =
  /^(name|id|key|index|label|item|region|country|state|city|product|category|group|type|variable|metric|year|month|age)$/i;

/** Finds where a table starts among a file's first lines. */
export function findHeader(lines: readonly Line[], { header, isAtTop, names }: Known): TableStart {
  const worded = lines.filter((line) => !isRule(line));
  const index =
    isAtTop || worded.length === 0
      ? 0
      : lines.indexOf(worded[(header === false ? firstDataLine : headerLine)(worded)]);
  if (header !== undefined) return { index, hasHeader: header };
  const cells = filledCells(lines[index]);
  if (names.some((name) => findName(name, cells) !== undefined)) return { index, hasHeader: true };
  return { index, ...judge(lines[index], lines.slice(index + 1)) };
}

/** Whether the first line below a header is a rule, or has only the units of its numbers. */
export function isUnderHeader([first, ...below]: readonly Line[]): boolean {
  if (below.length === 0) return false;
  if (isRule(first) || first.cells.length < 2) return isRule(first);
  const columns = columnKinds(below);
  return (
    contrasts(first, columns) &&
    kindsOf(first).every((kind, column) => kind === 'none' || (kind === 'text' && isTyped(columns[column])))
  );
}

/** The first line that fills more than half of the table's width. */
function firstWideLine(lines: readonly Line[]): number {
  const filled = lines.map((line) => filledCells(line).length);
  // One line, such as a sentence with commas in it, does not make a table wide.
  const [widest, next = widest] = filled.toSorted((a, b) => b - a);
  const [at, extents] = [filled.indexOf(widest), lines.map(extentOf)];
  const width =
    next === 1 && (at === lines.length - 1 || extents.includes(extents[at], at + 1)) ? widest : next;
  return filled.findIndex((count) => count > width / 2);
}

/** With no header to go by, only a line that is set apart is a title. */
function firstDataLine(lines: readonly Line[]): number {
  const index = firstWideLine(lines);
  const isApart =
    lines[index].afterGap ||
    lines.slice(0, index).every(({ cells }) => cells.length === 1 && /\S\s+\S/.test(cells[0]));
  return isApart ? index : 0;
}

function headerLine(lines: readonly Line[]): number {
  let index = withFewNames(lines, firstWideLine(lines));
  for (let later = index + 1; later < Math.min(lines.length - 1, index + LONGEST_PREAMBLE); later++)
    if (isBetterHeader(lines, index, later)) index = later;
  return index;
}

/** The header of a wide line that is data, where a line above may be one with blanks. Otherwise that line itself. */
function withFewNames(lines: readonly Line[], index: number): number {
  const wide = lines[index];
  // An index has no name, and a statement has headings between its header and its first amounts.
  const corner = lines
    .slice(0, index)
    .findLastIndex(
      (line) =>
        line.cells[0] === '' &&
        extentOf(line) === extentOf(wide) &&
        filledCells(line).length === extentOf(line) - 1,
    );
  if (corner >= 0 && isNames(lines[corner]) && (!isNames(wide) || (corner === index - 1 && !wide.afterGap)))
    return corner;
  // A title has words.
  const bare =
    lines
      .slice(0, index)
      .findLastIndex((line, at) => kindsOf(line).includes('text') || isRule(line) || lines[at + 1].afterGap) +
    1;
  if (bare < index)
    return bare > 0 &&
      isNames(lines[bare - 1]) &&
      !lines[bare].afterGap &&
      lines[bare - 1].cells.length >= extentOf(wide)
      ? bare - 1
      : bare;
  const above = lines.at(index - 1);
  if (index === 0 || !above || wide.afterGap || above.cells.length < extentOf(wide)) return index;
  const names = isNames(above) ? filledCells(above) : [];
  const hasNames = names.length > 1 || FIELD_NAME.test(names[0] ?? '');
  const standsOut = contrasts(wide, columnKinds(lines.slice(index + 1)));
  const isHeader = isNames(wide) ? hasNames && !standsOut && !names[0].endsWith(':') : hasNames || !standsOut;
  return isHeader ? index - 1 : index;
}

/** Whether the lines from `index` up to `later` are a preamble to the table that starts there. */
function isBetterHeader(lines: readonly Line[], index: number, later: number): boolean {
  const [first, line] = [lines[index], lines[later]];
  const [filled, before] = [filledCells(line), lines.slice(index, later)];
  const isWider = before.every((earlier) => filledCells(earlier).length < filled.length);
  const isApart = line.afterGap && !lines[later + 1].afterGap;
  const isNext = later === index + 1;
  if (!(isWider || isApart || isNext) || filled.join() === filledCells(first).join() || !isNames(line))
    return false;
  const below = lines.slice(later + 1);
  const columns = columnKinds(below);
  const standsOut = contrasts(line, columns);
  const lacksOneName =
    filledCells(first).length === filled.length - 1 &&
    extentOf(first) === extentOf(line) &&
    first.cells[0] === '' &&
    isNext;
  if (isWider && !lacksOneName) return standsOut || isApart || first.cells.length < extentOf(line) - 1;
  const isTitle = (isSpaced(first) && !isSpaced(line)) || filledCells(first)[0].endsWith(':');
  if (isNext && isApart && isTitle) return true;
  if (!standsOut || filled.length < filledCells(below[0]).length) return false;
  // A title with commas in it has more cells than the table, or spaces after them.

  if (isNext) return isApart || isTitle || below.every(({ cells }) => cells.length < extentOf(first));
  // After a gap: rows that are like those below it are part of the same table.
  const isTable = isNames(first) && before.slice(1).every((row) => !contrasts(row, columns));
  return isApart && !isTable && (below.length >= before.length || !isNames(first));
}

/** A first line is data if it has numbers or dates just where the others do, and they do not look like headings. */
function judge(first: Line, below: readonly Line[]): Omit<TableStart, 'index'> {
  const [kinds, columns] = [kindsOf(first), below.length > 0 ? columnKinds(below) : kindsOf(first)];
  if (contrasts(first, columns)) return { hasHeader: true };
  const isAlike = (kind: CellKind, column: number) =>
    isTyped(kind) &&
    (kind === columns[column] || (kind === 'number' && (columns[column] ?? 'none') === 'none'));
  const alike = kinds.flatMap((kind, column) => (isAlike(kind, column) ? [column] : []));
  const recurring = first.cells.findIndex(
    (cell, column) =>
      kinds[column] === 'text' &&
      below.some((line) => line.cells[column] === cell && line.cells.join() !== first.cells.join()),
  );
  if (alike.length === 0) {
    const marked = kinds.findIndex(
      (kind, column) => kind === 'none' && isTyped(columns[column]) && first.cells[column].trim() !== '',
    );
    if (marked >= 0) return { hasHeader: false, doubt: marked };
    const isPlain = recurring < 0 || first.cells.length === 1 || columns.some(isTyped);
    return { hasHeader: true, doubt: isPlain ? undefined : recurring };
  }
  const numbers = alike.map((column) => Number(first.cells[column]));
  const isHeading = (column: number) =>
    isYear(first.cells[column]) && !below.every(({ cells }) => isYear(cells[column]));
  const lacksIndexName =
    first.cells[0] === '' && below.length > 1 && below.every(({ cells }) => cells[0] !== '');
  const isNamed = recurring < 0 && (lacksIndexName || FIELD_NAME.test(first.cells[0].trim()));
  if (alike.every(isHeading)) {
    const areClose =
      numbers.length > 1 &&
      numbers.slice(1).every((year, at) => Math.abs(year - numbers[at]) <= 10 && year !== numbers[at]);
    return { hasHeader: true, doubt: areClose || isNamed ? undefined : alike[0] };
  }
  // Evenly spaced numbers are months, ages, quantiles or the positions that pandas writes.
  const step = numbers[1] - numbers[0];
  const isSeries =
    numbers.length > (alike.every((column) => isYear(first.cells[column])) ? 1 : 2) &&
    step > 0 &&
    numbers.every((value, at) => Math.abs(value - numbers[0] - at * step) < step * 1e-9);
  return { hasHeader: isNamed || (isSeries && recurring < 0), doubt: alike[0] };
}
