import { AGGREGATES } from '../aggregate/aggregates.js';
import type { Order } from '../aggregate/operator.js';
import { unitMs } from '../calendar/temporal.js';
import type { Pacer } from '../model/pacer.js';
import { isTemporal, type Key } from '../model/schema.js';
import type { Aggregation, RowExpression } from '../plan/plan.js';
import { CHUNK_ROWS, readCodes, rowAt } from '../store/chunk.js';
import { codeOrder, ranksOf } from '../store/collation.js';
import { numberKey, type CodedColumn, type Column } from '../store/column.js';
import { intern } from '../store/dictionary.js';
import type { Store } from '../store/store.js';
import type { RowTest } from './condition.js';
import { numberReader, type NumberReader } from './number-reader.js';
import { rowTest } from './row-filter.js';

/** Aggregates know only numbers. This gives them a field as numbers, and turns a result back. */
export interface MeasureInput extends Coding {
  readonly readPartner?: NumberReader;
  /** Where the aggregate puts codes in order: how. */
  readonly order?: Order;
  /** Whether the result is a list, whose items `decode` takes. As a number it is their count. */
  readonly lists: boolean;
}

interface Coding {
  readonly read: NumberReader;
  /** Bounds on what `read` gives, while all of it is whole. */
  readonly wholeRange?: () => [number, number] | undefined;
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

/** Gives the column of an aggregation's subject or partner. */
export type ColumnFor = (expression: RowExpression, part: 'subject' | 'partner') => Promise<Column>;

export async function measureInput(
  store: Store,
  aggregation: Aggregation,
  columnFor: ColumnFor,
  pacer: Pacer,
): Promise<MeasureInput> {
  const { agg, subject, partner, where = true } = aggregation;
  const kind = AGGREGATES[agg];
  const own = subject && (await columnFor(subject, 'subject'));
  const other = partner && (await columnFor(partner, 'partner'));
  const coding = own ? codingOf(own, aggregation) : { ...PLAIN, read: rowReader(store, agg) };
  const ordered = kind.option === 'orderBy' ? other : kind.needs === 'order' ? own : undefined;
  const isCoded = ordered?.kind === 'codes' && ordered.type !== 'empty';
  // With few keys, it is quicker to collate them once than to compare a pair for each row.
  if (isCoded && ordered.dictionary.length < store.rowCount / 8) await ranksOf(ordered, pacer);
  return {
    ...coding,
    ...(kind.gives && PLAIN),
    ...('lists' in kind && { toNumber: PLAIN.toNumber }),
    lists: 'lists' in kind,
    read: where === true ? coding.read : onlyWhere(coding.read, rowTest(store, where)),
    readPartner: isCoded && ordered === other ? codeReader(ordered) : other && numberReader(other),
    order: isCoded ? codeOrder(ordered) : undefined,
  };
}

/** With no subject, `count` counts rows, and `min` tells which came first. */
function rowReader({ rows }: Store, agg: Aggregation['agg']): NumberReader {
  if (agg === 'count') return ({ length }, out) => out.fill(0, 0, length);
  return (chunk, out) => {
    for (let i = 0; i < chunk.length; i++) out[i] = rows.before + rowAt(chunk, i);
  };
}

function codingOf(column: Column, { agg, zero }: Aggregation): Coding {
  const { needs } = AGGREGATES[agg];
  const { type } = column;
  const filled = (read: NumberReader, fill = 0) => (zero ? missingAs(fill, read) : read);
  if (column.kind === 'numbers' || needs === 'number' || type === 'empty') {
    const read = filled(numberReader(column));
    const wholeRange = (): [number, number] | undefined =>
      column.kind === 'numbers' && column.whole
        ? [Math.min(column.min, zero ? 0 : Infinity), Math.max(column.max, zero ? 0 : -Infinity)]
        : undefined;
    if (!isTemporal(type)) return { ...PLAIN, read, wholeRange };
    return {
      read,
      wholeRange,
      decode: (result) => numberKey(type, result),
      toNumber: (result) => result * unitMs(type),
    };
  }
  if (needs === 'presence') return { ...PLAIN, read: filled(codeReader(column)) };
  const decode = (code: number) => (Number.isNaN(code) ? null : column.dictionary[code]);
  return {
    read: filled(codeReader(column), zero ? intern(column, 0) : 0),
    wholeRange: () => [0, column.dictionary.length],
    decode,
    toNumber: (code) => Number(decode(code) ?? NaN),
  };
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

function missingAs(fill: number, read: NumberReader): NumberReader {
  return (chunk, out) => {
    read(chunk, out);
    for (let i = 0; i < chunk.length; i++) if (out[i] !== out[i]) out[i] = fill;
  };
}

function onlyWhere(read: NumberReader, test: RowTest): NumberReader {
  return (chunk, out) => {
    test(chunk, passed);
    read(chunk, out);
    for (let i = 0; i < chunk.length; i++) if (passed[i] === 0) out[i] = NaN;
  };
}
