import { literalsOf } from '../model/filter.js';
import { compareKeys } from '../model/key-order.js';
import type { Key } from '../model/schema.js';
import type { GroupCondition } from '../plan/plan.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import type { Column } from '../store/column.js';
import { bucketsOf } from './buckets.js';
import { conditionTest, keyTest, type RowTest } from './condition.js';
import { numberReader } from './number-reader.js';

const ordinals = new Float64Array(CHUNK_ROWS);

/** A condition on periods or bins. They come from the code that groups a dimension, so the two cannot disagree. */
export function groupTest(column: Column, condition: GroupCondition): RowTest {
  const buckets = bucketsOf({ ...condition, type: column.type }, condition.timeZone);
  if (!buckets) return conditionTest(column, condition);
  const read = numberReader(column);
  const compare = condition.by ? compareKeys : (a: Key, b: Key) => Number(a) - Number(b) || 0;
  const keeps = keyTest(condition.op, literalsOf(condition), compare);
  const verdicts = new Map([[NaN, Number(keeps(null))]]);
  return (chunk, out) => {
    read(chunk, ordinals);
    buckets.toOrdinals(ordinals, chunk.length);
    for (let i = 0; (i = lookUp(verdicts, i, chunk.length, out)) < chunk.length;)
      verdicts.set(ordinals[i], Number(keeps(buckets.key(ordinals[i]))));
  };
}

/** Returns where it met a group that has no verdict yet. */
function lookUp(verdicts: ReadonlyMap<number, number>, from: number, to: number, out: Uint8Array): number {
  for (let i = from; i < to; i++) {
    const verdict = verdicts.get(ordinals[i]);
    if (verdict === undefined) return i;
    out[i] = verdict;
  }
  return to;
}
