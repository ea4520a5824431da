import { isMissingText } from './cell-text.js';
import { readDateText } from './date-text.js';
import { readNumberText } from './number-text.js';

/** A row of a text file or a sheet that is not blank, as it looks to a reader. */
export interface Line {
  /** From 1. */
  readonly number: number;
  readonly cells: readonly string[];
  /** Whether a blank row lies just above it. */
  readonly afterGap: boolean;
}

export type CellKind = 'none' | 'number' | 'date' | 'boolean' | 'text';

/** How many lines at each end of a file are looked at to find its table. */
export const SAMPLE_LINES = 200;
/** How many columns, and how many lines below a header, show what a table holds. */
const [JUDGED_COLUMNS, JUDGED_LINES] = [100, 25];
const filled = new WeakMap<Line, readonly string[]>();
const known = new WeakMap<Line, readonly CellKind[]>();

export function filledCells(line: Line): readonly string[] {
  const cells = filled.get(line) ?? line.cells.map((cell) => cell.trim()).filter((cell) => cell !== '');
  filled.set(line, cells);
  return cells;
}

/** Up to its last cell that has anything in it. */
export function extentOf({ cells }: Line): number {
  return cells.findLastIndex((cell) => cell.trim() !== '') + 1;
}

/** As a database's console draws under a header. */
export function isRule(line: Line): boolean {
  const cells = filledCells(line);
  return cells.every((cell) => /^[-=_+:| ]+$/.test(cell)) && cells.some((cell) => /[-=_]{3}/.test(cell));
}

/** Whether a space follows each delimiter, as in a sentence. */
export function isSpaced(line: Line): boolean {
  return (
    filledCells(line).length > 1 && line.cells.slice(1, extentOf(line)).every((cell) => cell.startsWith(' '))
  );
}

export function isTyped(kind?: CellKind): boolean {
  return kind === 'number' || kind === 'date' || kind === 'boolean';
}

export function kindsOf(line: Line): readonly CellKind[] {
  const kinds = known.get(line) ?? line.cells.slice(0, JUDGED_COLUMNS).map((cell) => kindOf(cell.trim()));
  known.set(line, kinds);
  return kinds;
}

function kindOf(text: string): CellKind {
  if (isMissingText(text) || /^[-=_+:| ]+$/.test(text)) return 'none';
  if (/^(true|false)$/i.test(text)) return 'boolean';
  return !/\d/.test(text) ? 'text' : readNumberText(text) ? 'number' : readDateText(text) ? 'date' : 'text';
}

/** What most cells of each column are, in the first of these lines. */
export function columnKinds(lines: readonly Line[]): CellKind[] {
  const rows = lines.slice(0, JUDGED_LINES).map(kindsOf);
  return Array.from({ length: Math.max(0, ...rows.map(({ length }) => length)) }, (_, column) => {
    const kinds = rows.map((row) => row.at(column) ?? 'none').filter((kind) => kind !== 'none');
    const isMost = (kind: CellKind) => kinds.filter((other) => other === kind).length > kinds.length / 2;
    return kinds.length === 0 ? 'none' : ((['number', 'date', 'boolean'] as const).find(isMost) ?? 'text');
  });
}

/** Whether a line has something else where the columns have numbers, dates or booleans. */
export function contrasts(line: Line, columns: readonly CellKind[]): boolean {
  return kindsOf(line).some(
    (kind, column) => isTyped(columns[column]) && kind !== 'none' && kind !== columns[column],
  );
}

/** Whether a line could be a header: it has no numbers but years. */
export function isNames(line: Line): boolean {
  return kindsOf(line).every((kind, column) => kind !== 'number' || isYear(line.cells[column]));
}

export function isYear(text = ''): boolean {
  return /^\s*(19|20)\d\d\s*$/.test(text);
}
