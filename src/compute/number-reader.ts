import { readNumbers, rowAt, type Chunk } from '../store/chunk.js';
import { keyAt, type Column } from '../store/column.js';

/** Writes a number for each row of a chunk; NaN for a missing value. */
export type NumberReader = (chunk: Chunk, out: Float64Array) => void;

/** Reads a column of numbers or times. Long integers are rounded. */
export function numberReader(column: Column): NumberReader {
  if (column.kind === 'numbers') return (chunk, out) => readNumbers(column.values, chunk, out);
  return (chunk, out) => {
    for (let i = 0; i < chunk.length; i++) out[i] = Number(keyAt(column, rowAt(chunk, i)) ?? NaN);
  };
}
