import { AGGREGATES } from '../aggregate/aggregates.js';
import { unitMs } from '../calendar/temporal.js';
import type { Pacer } from '../model/pacer.js';
import { isTemporal, type Key } from '../model/schema.js';
import type { Aggregation, RowExpression } from '../plan/plan.js';
import { CHUNK_ROWS, readCodes } from '../store/chunk.js';
import { ranksOf } from '../store/collation.js';
import { numberKey, type CodedColumn, type Column } from '../store/column.js';
import type { Store } from '../store/store.js';
import { columnOf } from './computed-column.js';
import type { RowTest } from './condition.js';
import { lookupReader, numberReader, type NumberReader } from './number-reader.js';
import { rowTest } from './row-filter.js';

/** Aggregates know only numbers. This gives them a field as numbers, and turns a result back. */
export interface MeasureInput extends Coding {
  readonly readPartner?: NumberReader;
  /** Whether the result is a list, whose items `decode` takes. As a number it is their count. */
  readonly lists: boolean;
}

interface Coding {
  readonly read: NumberReader;
  readonly decode: (result: number) => Key;
  /** A result as formulas and sorts take it. Text has no such form. */
  readonly toNumber: (result: number) => number;
}

/** Adding 0 turns -0 into 0. */
const PLAIN: Omit<Coding, 'read'> = {
  decode: (result) => (Number.isNaN(result) ? null : result + 0),
  toNumber: (result) => result,
};

const codes = new Int32Array(CHUNK_ROWS);
const passed = new Uint8Array(CHUNK_ROWS);

/** Aggregates of one expression share its column. */
export async function measureInputs(
  store: Store,
  aggregations: readonly Aggregation[],
  pacer: Pacer,
): Promise<MeasureInput[]> {
  const columns = new Map<string, Column>();
  const columnFor = async (expression: RowExpression) => {
    const signature = JSON.stringify(expression);
    const column = columns.get(signature) ?? (await columnOf(store, expression, pacer));
    columns.set(signature, column);
    return column;
  };
  const inputs: MeasureInput[] = [];
  for (const aggregation of aggregations)
    inputs.push(await measureInput(store, aggregation, columnFor, pacer));
  return inputs;
}

async function measureInput(
  store: Store,
  aggregation: Aggregation,
  columnFor: (expression: RowExpression) => Promise<Column>,
  pacer: Pacer,
): Promise<MeasureInput> {
  const { agg, subject, partner, where = true } = aggregation;
  const coding = subject
    ? await codingOf(await columnFor(subject), aggregation, pacer)
    : ({ ...PLAIN, read: ({ length }, out) => out.fill(0, 0, length) } satisfies Coding);
  const other = partner && (await columnFor(partner));
  const kind = AGGREGATES[agg];
  const isRanked = other?.kind === 'codes' && kind.option === 'orderBy';
  return {
    ...coding,
    ...(kind.gives && PLAIN),
    ...('lists' in kind && { toNumber: PLAIN.toNumber }),
    lists: 'lists' in kind,
    read: where === true ? coding.read : onlyWhere(coding.read, rowTest(store, where)),
    readPartner: isRanked ? lookupReader(other, await ranksOf(other, pacer)) : other && numberReader(other),
  };
}

async function codingOf(column: Column, { agg, zero }: Aggregation, pacer: Pacer): Promise<Coding> {
  const { needs } = AGGREGATES[agg];
  const { type } = column;
  const filled = (read: NumberReader) => (zero ? missingAsZero(read) : read);
  if (column.kind === 'numbers' || needs === 'number') {
    const read = filled(numberReader(column));
    if (!isTemporal(type)) return { ...PLAIN, read };
    return { read, decode: (result) => numberKey(type, result), toNumber: (result) => result * unitMs(type) };
  }
  if (needs === 'presence') return { ...PLAIN, read: filled(codeReader(column)) };
  if (needs === 'order' || zero) return rankCoding(column, zero, pacer);
  return keyCoding(codeReader(column), (code) => column.dictionary[code]);
}

function keyCoding(read: NumberReader, keyOf: (result: number) => Key): Coding {
  const decode = (result: number) => (Number.isNaN(result) ? null : keyOf(result));
  return { read, decode, toNumber: (result) => Number(decode(result) ?? NaN) };
}

/** Text and long integers are compared by their rank in the column's order. */
async function rankCoding(column: CodedColumn, zero: boolean, pacer: Pacer): Promise<Coding> {
  const { dictionary } = column;
  const ranks = (await ranksOf(column, pacer)).slice();
  const codes = new Int32Array(ranks.length);
  for (let code = 1; code < ranks.length; code++) codes[ranks[code]] = code;
  // A missing value that counts as 0 ranks with the zeros, or else just above the negative values.
  if (zero)
    ranks[0] = ranks[dictionary.indexOf(0)] ?? dictionary.filter((key) => Number(key) < 0).length - 0.5;
  return keyCoding(lookupReader(column, ranks), (rank) =>
    Number.isInteger(rank) ? dictionary[codes[rank]] : 0,
  );
}

function codeReader(column: CodedColumn): NumberReader {
  return (chunk, out) => {
    readCodes(column.codes, chunk, codes);
    widenCodes(chunk.length, out);
  };
}

function widenCodes(length: number, out: Float64Array): void {
  for (let i = 0; i < length; i++) out[i] = codes[i] === 0 ? NaN : codes[i];
}

function missingAsZero(read: NumberReader): NumberReader {
  return (chunk, out) => {
    read(chunk, out);
    for (let i = 0; i < chunk.length; i++) if (out[i] !== out[i]) out[i] = 0;
  };
}

function onlyWhere(read: NumberReader, test: RowTest): NumberReader {
  return (chunk, out) => {
    test(chunk, passed);
    read(chunk, out);
    for (let i = 0; i < chunk.length; i++) if (passed[i] === 0) out[i] = NaN;
  };
}
