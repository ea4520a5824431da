import type { Formatter } from '../format/formatter.js';
import { add, divide } from '../model/arithmetic.js';
import { positionsOf } from '../model/ranges.js';
import type { MeasureInfo } from '../model/snapshot.js';
import { isNumber, type Block } from '../sheet/block.js';
import type { Selection } from './selection.js';

/** As in a spreadsheet: the count is of the cells that are not empty, and the rest of those that are numbers. */
export function summaryOf(block: Block, selection: Selection, formatter: Formatter): string[] {
  const columns = positionsOf(selection.columns);
  const measures = new Set<MeasureInfo | undefined>();
  let [count, numbers, sum, lost] = [0, 0, 0, 0];
  for (const row of positionsOf(selection.rows)) {
    for (const column of columns) {
      const [value = null, measure] = [block.valueAt({ row, column }), block.measureAt({ row, column })];
      count += Number(value !== null);
      if (!isNumber(value, measure)) continue;
      const [number, next] = [Number(value), sum + Number(value)];
      // Neumaier's compensation.
      lost += Math.abs(sum) >= Math.abs(number) ? sum - next + number : number - next + sum;
      sum = next;
      numbers++;
      measures.add(measure);
    }
  }
  const { say } = formatter;
  const counted = say('selection.count', { value: count });
  if (numbers === 0 || Number.isNaN(sum)) return [counted];
  const total = Number.isFinite(sum) ? add(sum, lost) : sum;
  const [own] = measures.size === 1 ? measures : [];
  const textOf = (value: number, isWhole: boolean) =>
    formatter.value(value, { ...own, type: isWhole && Number.isInteger(value) ? 'integer' : 'number' });
  return [
    say('selection.sum', { value: textOf(total, own?.type !== 'number') }),
    counted,
    say('selection.average', { value: textOf(divide(total, numbers), false) }),
  ];
}
