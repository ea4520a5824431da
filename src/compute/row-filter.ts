import type { RowCondition } from '../plan/plan.js';
import { CHUNK_ROWS, type Chunk } from '../store/chunk.js';
import type { Store } from '../store/store.js';
import type { RowTest } from './condition.js';
import { formulaReader } from './formula-reader.js';
import { groupTest } from './group-condition.js';

/** Narrows a chunk to the rows that pass. The result is valid until the next call. */
export type RowFilter = (chunk: Chunk) => Chunk;

export function rowFilter(store: Store, filter: RowCondition): RowFilter {
  if (filter === true) return (chunk) => chunk;
  const test = rowTest(store, filter);
  const passed = new Uint8Array(CHUNK_ROWS);
  const rows = new Int32Array(CHUNK_ROWS);
  return (chunk) => {
    test(chunk, passed);
    const length = keepPassed(passed, chunk.start, chunk.rows, chunk.length, rows);
    return length === chunk.length ? chunk : { start: chunk.start, length, rows };
  };
}

/** No branch on the verdict: the processor could not predict it. */
function keepPassed(
  passed: Uint8Array,
  start: number,
  listed: Int32Array | null,
  count: number,
  out: Int32Array,
): number {
  let length = 0;
  for (let i = 0; i < count; i++) {
    out[length] = listed ? listed[i] : start + i;
    length += passed[i];
  }
  return length;
}

export function rowTest(store: Store, filter: RowCondition): RowTest {
  if (typeof filter === 'boolean') return ({ length }, out) => out.fill(Number(filter), 0, length);
  if ('field' in filter) return groupTest(store.column(filter.field), filter);
  if ('formula' in filter) {
    const read = formulaReader(store, filter.formula);
    return (chunk, out) => {
      const results = read(chunk);
      for (let i = 0; i < chunk.length; i++) out[i] = +(results[i] === 1);
    };
  }
  if ('not' in filter) {
    const test = rowTest(store, filter.not);
    return (chunk, out) => {
      test(chunk, out);
      for (let i = 0; i < chunk.length; i++) out[i] ^= 1;
    };
  }
  const all = 'and' in filter;
  const tests = (all ? filter.and : filter.or).map((part) => rowTest(store, part));
  const passed = new Uint8Array(CHUNK_ROWS);
  return (chunk, out) => {
    out.fill(Number(all), 0, chunk.length);
    for (const test of tests) {
      test(chunk, passed);
      if (all) for (let i = 0; i < chunk.length; i++) out[i] &= passed[i];
      else for (let i = 0; i < chunk.length; i++) out[i] |= passed[i];
    }
  };
}
