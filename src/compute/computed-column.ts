import type { Texts } from '../formula/kernels.js';
import type { Pacer } from '../model/pacer.js';
import type { Key } from '../model/schema.js';
import type { RowExpression } from '../plan/plan.js';
import { bareField } from '../plan/row-scope.js';
import { CHUNK_ROWS, chunksOf } from '../store/chunk.js';
import { CodeBuilder } from '../store/code-builder.js';
import { emptyColumn, type Column } from '../store/column.js';
import { NumberBuilder } from '../store/number-builder.js';
import type { Store } from '../store/store.js';
import { formulaReader } from './formula-reader.js';

const codes = new Int32Array(CHUNK_ROWS);
/** Marks every NaN as a missing value, as opposed to the source's own NaN. */
const missing = new Uint8Array(CHUNK_ROWS);

/** A store that has these fields too. Each must come after those that it uses. */
export async function withComputed(
  store: Store,
  computed: ReadonlyMap<string, RowExpression>,
  pacer: Pacer,
): Promise<Store> {
  for (const [name, formula] of computed) store = store.with(name, await columnOf(store, formula, pacer));
  return store;
}

/** A formula's results as a column, which all else then treats as any other. */
export async function columnOf(store: Store, formula: RowExpression, pacer: Pacer): Promise<Column> {
  const { type } = formula;
  const field = bareField(formula);
  if (field !== undefined && store.column(field).type === type) return store.column(field);
  if (type === 'empty') return emptyColumn(store.rowCount);
  const read = formulaReader(store, formula);
  if (type === 'text' || type === 'boolean') {
    const builder = new CodeBuilder();
    const codeOf = new Map<Key, number>([[null, 0]]);
    for (const chunk of chunksOf(store.rowCount)) {
      const values = read(chunk);
      for (let i = 0; i < chunk.length; i++) {
        const key = type === 'text' ? (values as Texts)[i] : values[i] === values[i] ? values[i] === 1 : null;
        let code = codeOf.get(key);
        if (code === undefined) codeOf.set(key, (code = codeOf.size));
        codes[i] = code;
      }
      builder.append(codes, chunk.length, codeOf.size);
      await pacer.breathe();
    }
    return { kind: 'codes', type, codes: builder.finish(), dictionary: [...codeOf.keys()] };
  }
  const builder = new NumberBuilder();
  for (const chunk of chunksOf(store.rowCount)) {
    const values = (read(chunk) as Float64Array).subarray(0, chunk.length);
    for (let i = 0; i < values.length; i++) missing[i] = +(values[i] !== values[i]);
    builder.pushAll(values, missing);
    await pacer.breathe();
  }
  // The formula decides the type, so that a ratio has decimals even where all its values are whole.
  return { ...builder.finish(type), type };
}
