import { unitMs } from '../calendar/temporal.js';
import { compile, newVector, type Reader } from '../formula/compile.js';
import { inputsOf } from '../formula/expression.js';
import type { Vector } from '../formula/kernels.js';
import { sequence } from '../model/groups.js';
import { isTemporal, type FieldType } from '../model/schema.js';
import type { RowExpression, RowInput } from '../plan/plan.js';
import { CHUNK_ROWS, chunksOf, readCodes, type Chunk } from '../store/chunk.js';
import type { CodedColumn, Column } from '../store/column.js';
import { Store } from '../store/store.js';
import { conditionTest } from './condition.js';
import { numberReader } from './number-reader.js';

/** Works a formula out for a chunk of rows. The result is valid until the next call. */
export type FormulaReader = (chunk: Chunk) => Vector;

const codes = new Int32Array(CHUNK_ROWS);
const passed = new Uint8Array(CHUNK_ROWS);

export function formulaReader(store: Store, formula: RowExpression): FormulaReader {
  const evaluate = compile(
    formula,
    Math.min(CHUNK_ROWS, store.rowCount),
    (part): Reader<Chunk> | undefined => {
      if (part.kind === 'input') return inputReader(store, part.input, part.type);
      return part.kind === 'call' ? readerByCode(store, part) : undefined;
    },
  );
  return (chunk) => evaluate(chunk, chunk.length);
}

function inputReader(store: Store, input: RowInput, type: FieldType): Reader<Chunk> {
  const column = store.column(fieldOf(input));
  if ('condition' in input) {
    const test = conditionTest(column, input.condition);
    return (chunk, length, out) => {
      test(chunk, passed);
      (out as Float64Array).set(passed.subarray(0, length));
    };
  }
  if (column.kind === 'codes' && type === 'text') {
    const { dictionary } = column;
    const isText = dictionary.every((key) => key === null || typeof key === 'string');
    return tableReader(
      column,
      (isText ? dictionary : dictionary.map((key) => (key === null ? null : String(key)))) as Vector,
    );
  }
  return scaledReader(column, isTemporal(type) ? unitMs(type) : 1);
}

function scaledReader(column: Column, scale: number): Reader<Chunk> {
  const read = numberReader(column);
  return (chunk, length, out) => {
    const numbers = out as Float64Array;
    read(chunk, numbers);
    if (scale !== 1) for (let i = 0; i < length; i++) numbers[i] *= scale;
  };
}

/** A part that depends on one coded field alone is worked out once for each key, not for each row. */
function readerByCode(store: Store, part: RowExpression): Reader<Chunk> | undefined {
  const [field, ...others] = new Set(inputsOf(part).map(fieldOf));
  const column = field !== undefined && others.length === 0 ? store.column(field) : undefined;
  if (column?.kind !== 'codes' || column.dictionary.length > store.rowCount / 2) return undefined;
  const { length } = column.dictionary;
  const read = formulaReader(
    new Store(length, new Map([[field, { ...column, codes: sequence(length) }]])),
    part,
  );
  const results = newVector(part.type, length);
  for (const chunk of chunksOf(length)) {
    const values = read(chunk);
    for (let i = 0; i < chunk.length; i++) results[chunk.start + i] = values[i];
  }
  return tableReader(column, results);
}

function tableReader(column: CodedColumn, table: Vector): Reader<Chunk> {
  return (chunk, length, out) => {
    readCodes(column.codes, chunk, codes);
    for (let i = 0; i < length; i++) out[i] = table[codes[i]];
  };
}

function fieldOf(input: RowInput): string {
  return 'field' in input ? input.field : input.condition.field;
}
