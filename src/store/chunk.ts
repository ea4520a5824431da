import type { CodeArray, NumberArray } from './column.js';

/** Rows are worked on in runs short enough for all their scratch arrays to stay in the cache. */
export const CHUNK_ROWS = 8192;

/** Some rows of a table: those listed in `rows`, or without it a run from `start`. */
export interface Chunk {
  readonly start: number;
  readonly length: number;
  readonly rows: Int32Array | null;
}

export function* chunksOf(rowCount: number): Generator<Chunk> {
  for (let start = 0; start < rowCount; start += CHUNK_ROWS) {
    yield { start, length: Math.min(CHUNK_ROWS, rowCount - start), rows: null };
  }
}

export function* chunksAmong(rows: Int32Array): Generator<Chunk> {
  for (const { start, length } of chunksOf(rows.length))
    yield { start, length, rows: rows.subarray(start, start + length) };
}

export function rowAt({ start, rows }: Pick<Chunk, 'start' | 'rows'>, index: number): number {
  return rows ? rows[index] : start + index;
}

// Both readers widen to one kind of array, so that every later loop is compiled for that kind alone.
// They are two functions for the same reason.

export function readNumbers(values: NumberArray, { start, length, rows }: Chunk, out: Float64Array): void {
  if (!rows) out.set(values.subarray(start, start + length));
  else for (let i = 0; i < length; i++) out[i] = values[rows[i]];
}

export function readCodes(codes: CodeArray, { start, length, rows }: Chunk, out: Int32Array): void {
  if (!rows) out.set(codes.subarray(start, start + length));
  else for (let i = 0; i < length; i++) out[i] = codes[rows[i]];
}
