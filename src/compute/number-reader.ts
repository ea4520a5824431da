import { CHUNK_ROWS, readCodes, readNumbers, type Chunk } from '../store/chunk.js';
import type { CodedColumn, Column } from '../store/column.js';

/** Writes a number for each row of a chunk; NaN for a missing value. */
export type NumberReader = (chunk: Chunk, out: Float64Array) => void;

/** Reads a column of numbers or times. Long integers are rounded. */
export function numberReader(column: Column): NumberReader {
  if (column.kind === 'numbers') return (chunk, out) => readNumbers(column.values, chunk, out);
  return lookupReader(
    column,
    Float64Array.from(column.dictionary, (key) => Number(key ?? NaN)),
  );
}

/** Reads a coded column through a table with a number for each code. */
export function lookupReader(column: CodedColumn, numbers: Float64Array): NumberReader {
  const codes = new Int32Array(CHUNK_ROWS);
  return (chunk, out) => {
    readCodes(column.codes, chunk, codes);
    for (let i = 0; i < chunk.length; i++) out[i] = numbers[codes[i]];
  };
}
