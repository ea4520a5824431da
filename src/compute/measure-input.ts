import { AGGREGATES } from '../model/aggregates.js';
import type { Pacer } from '../model/pacer.js';
import { isTemporal, type Value } from '../model/schema.js';
import type { MeasureInfo } from '../model/snapshot.js';
import { ranksOf } from '../store/collation.js';
import { numberKey, type CodedColumn, type Column } from '../store/column.js';
import { lookupReader, numberReader, type NumberReader } from './number-reader.js';

/** Operators know only numbers. This gives them a field as numbers, and turns a result back. */
export interface MeasureInput {
  readonly read: NumberReader;
  decode(result: number): Value;
}

/** Adding 0 turns -0 into 0. */
const asNumber = (result: number): Value => (Number.isNaN(result) ? null : result + 0);

export async function measureInput(
  column: Column | undefined,
  { agg, nulls, type }: MeasureInfo,
  pacer: Pacer,
): Promise<MeasureInput> {
  const { needs } = AGGREGATES[agg];
  if (!column) return { read: ({ length }, out) => out.fill(0, 0, length), decode: asNumber };
  if (column.kind === 'codes' && needs === 'order') return rankInput(column, nulls === 'zero', pacer);
  const read =
    column.kind === 'codes' && needs === 'presence'
      ? lookupReader(column, new Float64Array(column.dictionary.length).fill(NaN, 0, 1))
      : numberReader(column);
  return {
    read: nulls === 'zero' ? missingAsZero(read) : read,
    decode: isTemporal(type) ? (result) => numberKey(type, result) : asNumber,
  };
}

/** Text and long integers are compared by their rank in the column's order. */
async function rankInput(column: CodedColumn, zero: boolean, pacer: Pacer): Promise<MeasureInput> {
  const { dictionary } = column;
  const ranks = (await ranksOf(column, pacer)).slice();
  const codes = new Int32Array(ranks.length);
  for (let code = 1; code < ranks.length; code++) codes[ranks[code]] = code;
  // A missing value that counts as 0 ranks just above the negative ones.
  if (zero) ranks[0] = dictionary.filter((key) => Number(key) < 0).length - 0.5;
  return {
    read: lookupReader(column, ranks),
    decode: (rank) => (Number.isNaN(rank) ? null : Number.isInteger(rank) ? dictionary[codes[rank]] : 0),
  };
}

function missingAsZero(read: NumberReader): NumberReader {
  return (chunk, out) => {
    read(chunk, out);
    for (let i = 0; i < chunk.length; i++) if (out[i] !== out[i]) out[i] = 0;
  };
}
