import '/node_modules/arquero/dist/arquero.min.js';
import { cellOf, levelsOf } from '../cases.js';

const { aq } = globalThis;
const { op } = aq;

/** Totals of sums and averages are merged from the finest groups, which is its quickest way. */
function pivot(table, work) {
  const { delayOver, isSorted, isWhole } = work;
  const [finest, ...totals] = levelsOf(work);
  if (isSorted)
    return [
      table
        .groupby(finest)
        .rollup({ v0: op.sum('distance') })
        .orderby(aq.desc('v0'))
        .reify(),
    ];
  const levels = (groups, values) =>
    [finest, ...totals].map((fields) => groups.groupby(fields).rollup(values));
  if (isWhole) return levels(table, { v0: op.median('delay'), v1: op.distinct('destination') });
  const sums = (delayOver ? table.filter(`d => d.delay > ${delayOver}`) : table)
    .groupby(finest)
    .rollup({ distance: op.sum('distance'), delay: op.sum('delay'), count: op.valid('delay') });
  return levels(sums, { v0: op.sum('distance'), v1: 'd => op.sum(d.delay) / op.sum(d.count)' });
}

/** It runs on the page's thread. Arrow is decoded as it loads, or each pivot would decode the text again. */
export const start = () => ({
  name: 'Arquero',
  load(bytes, format) {
    if (format === 'csv') return aq.fromCSV(new TextDecoder().decode(bytes));
    const table = aq.fromArrow(bytes);
    return aq.table(
      Object.fromEntries(table.columnNames().map((name) => [name, table.column(name).toArray()])),
    );
  },
  pivot,
  cells: (levels, work) => levels.flatMap((level) => level.objects().map((record) => cellOf(work, record))),
});
