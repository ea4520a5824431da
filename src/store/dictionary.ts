import type { Key } from '../model/schema.js';
import { rowAt } from './chunk.js';
import type { CodedColumn, Column } from './column.js';
import { grow } from './grow.js';
import type { RowSet } from './row-set.js';

// What a dictionary needs once its table changes. Each part is made when it is first wanted.

/** How many rows have each code. */
interface Tally {
  counts: Int32Array;
  /** Rises when a key gets its first row, or loses its last. */
  version: number;
}

const indexes = new WeakMap<CodedColumn, Map<Key, number>>();
const tallies = new WeakMap<CodedColumn, Tally>();

function indexOf(column: CodedColumn): Map<Key, number> {
  const known = indexes.get(column);
  if (known) return known;
  const index = new Map<Key, number>();
  column.dictionary.forEach((key, code) => index.set(key, code));
  indexes.set(column, index);
  return index;
}

export function findCode(column: CodedColumn, key: Key): number | undefined {
  return key === null ? 0 : indexOf(column).get(key);
}

/** A key's code, which is a new one if need be. */
export function intern(column: CodedColumn, key: Key): number {
  let code = findCode(column, key);
  if (code === undefined) indexOf(column).set(key, (code = column.dictionary.push(key) - 1));
  return code;
}

/** The keys whose codes are marked, in the same order. Each mark is replaced with the key's new code. */
export function keepMarkedKeys({ dictionary }: CodedColumn, marks: Int32Array): Key[] {
  const kept: Key[] = [null];
  marks[0] = 0;
  for (let code = 1; code < marks.length; code++)
    if (marks[code] > 0) marks[code] = kept.push(dictionary[code]) - 1;
  return kept;
}

/** Whether keys that no row has must by now outnumber the others. */
export function hasStaleKeys(column: Column, rowCount: number): boolean {
  return column.kind === 'codes' && column.dictionary.length > 2 * rowCount + 4096;
}

/** Notes that a row has left one code for another. */
export function recount(column: CodedColumn, from: number, to: number): void {
  const tally = tallies.get(column);
  if (!tally || from === to) return;
  tally.counts = grow(tally.counts, to + 1);
  if (from > 0 && --tally.counts[from] === 0) tally.version++;
  if (to > 0 && ++tally.counts[to] === 1) tally.version++;
}

/** The keys that some row has, after null. */
export function keysInUse(column: CodedColumn, rows: RowSet): readonly Key[] {
  if (rows.version === 0) return column.dictionary;
  const { counts } = tallyOf(column, rows);
  return column.dictionary.filter((_, code) => code === 0 || counts[code] > 0);
}

/** Rises when `keysInUse` changes. */
export function keysVersion(column: CodedColumn, rows: RowSet): number {
  return rows.version === 0 ? 0 : tallyOf(column, rows).version;
}

function tallyOf(column: CodedColumn, rows: RowSet): Tally {
  const known = tallies.get(column);
  if (known) return known;
  const [{ codes }, counts] = [column, new Int32Array(column.dictionary.length)];
  for (const chunk of rows.chunks()) for (let i = 0; i < chunk.length; i++) counts[codes[rowAt(chunk, i)]]++;
  const tally = { counts, version: 1 };
  tallies.set(column, tally);
  return tally;
}
