import { DAY_MS } from '../calendar/temporal.js';
import type { Scalar } from '../formula/expression.js';
import type { Pacer } from '../model/pacer.js';
import type { FieldType, Key } from '../model/schema.js';
import { fieldsIn } from '../plan/fields-in.js';
import type { RowExpression } from '../plan/plan.js';
import { bareField } from '../plan/row-scope.js';
import { editedIn, type Change } from '../store/change.js';
import { CHUNK_ROWS, chunksAmong, chunksOf, rowAt } from '../store/chunk.js';
import { CodeBuilder } from '../store/code-builder.js';
import { emptyColumn, type Column } from '../store/column.js';
import { NumberBuilder } from '../store/number-builder.js';
import type { Store } from '../store/store.js';
import { release, reserve, write, type Stored } from '../store/write.js';
import { formulaReader, type FormulaReader } from './formula-reader.js';

const codes = new Int32Array(CHUNK_ROWS);
/** Marks every NaN as a missing value, as opposed to the source's own NaN. */

const derivations = new WeakMap<Column, { read: FormulaReader; sources: ReadonlySet<Column> }>();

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
  const read = formulaReader(store, formula);
  const column = await fill(type, read, store.rows.extent, pacer);
  const sources = sourcesOf(fieldsIn({ formula }).map((name) => store.column(name)));
  derivations.set(column, { read, sources });
  return column;
}

/** The table's own columns that some columns are, or are worked out from. */
export function sourcesOf(columns: readonly Column[]): Set<Column> {
  return new Set(columns.flatMap((column) => [...(derivations.get(column)?.sources ?? [column])]));
}

/** Brings a formula's column up to date with a change, once the columns that it reads are. It leaves any other alone. */
export function recompute(column: Column, change: Change, extent: number): void {
  const derivation = derivations.get(column);
  if (!derivation) return;
  reserve(column, extent);
  for (const row of change.removed) release(column, row);
  for (const chunk of chunksAmong(editedIn(change, derivation.sources, change.added))) {
    const values = derivation.read(chunk);
    for (let i = 0; i < chunk.length; i++) write(column, rowAt(chunk, i), toStored(values[i], column.type));
  }
}

function toStored(value: Scalar, type: FieldType): Stored {
  if (typeof value !== 'number') return value;
  return value !== value || type === 'empty'
    ? null
    : type === 'boolean'
      ? value === 1
      : type === 'date'
        ? value / DAY_MS
        : value;
}

async function fill(type: FieldType, read: FormulaReader, extent: number, pacer: Pacer): Promise<Column> {
  if (type === 'empty') return emptyColumn(extent);
  if (type === 'text' || type === 'boolean') {
    const builder = new CodeBuilder(() => extent);
    const codeOf = new Map<Key, number>([[null, 0]]);
    for (const chunk of chunksOf(extent)) {
      const values = read(chunk);
      for (let i = 0; i < chunk.length; i++) {
        const key = toStored(values[i], type);
        let code = codeOf.get(key);
        if (code === undefined) codeOf.set(key, (code = codeOf.size));
        codes[i] = code;
      }
      builder.append(codes, chunk.length, codeOf.size);
      await pacer.breathe();
    }
    return { kind: 'codes', type, codes: builder.finish(), dictionary: [...codeOf.keys()] };
  }
  const builder = new NumberBuilder(() => extent);
  for (const chunk of chunksOf(extent)) {
    builder.pushRun((read(chunk) as Float64Array).subarray(0, chunk.length));
    await pacer.breathe();
  }
  // The formula decides the type, so that a ratio has decimals even where all its values are whole.
  return { ...builder.finish(type), type };
}
