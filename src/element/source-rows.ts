import type { Rights } from '../actions/rights.js';
import type { Formatter } from '../format/formatter.js';
import type { Sort } from '../model/config.js';
import { isTemporal, type Description } from '../model/schema.js';
import type { MeasureInfo } from '../model/snapshot.js';
import { ROW_NUMBER, type DrillQuery, type Pivot } from '../model/table.js';
import type { Drawable } from '../sheet/drawable.js';
import { keyOfRecord } from '../sheet/record-keys.js';

/** A cell's source rows in the shape of a pivot, with a column for each field, so that the same grid can draw them. */
export function sourceRows(
  pivot: Pivot,
  query: DrillQuery,
  { fields, key }: Description,
  { say, fieldLabel }: Formatter,
  { fields: settings }: Rights,
  sort?: Sort,
): Drawable {
  const computed = (pivot.config.computed ?? []).map(({ name }) => ({ name, type: 'empty' as const }));
  // Numbers are shown as they are stored: a year or an id has no thousands mark, and nothing is rounded.
  const values = [...fields, ...computed]
    .filter(({ name }) => !settings.get(name)?.hidden)
    .map(({ name, type }): MeasureInfo => ({
      id: name,
      label: fieldLabel(name),
      agg: 'first',
      type: type === 'text' || isTemporal(type) ? type : 'empty',
    }));
  const order = sort?.by === undefined ? undefined : [{ field: sort.by, direction: sort.direction }];
  return {
    config: { version: 1, rows: [JSON.stringify(query)], columns: [], values: [] },
    async snapshot({ rows: [start, end] = [0, 0], columns = [0, values.length] } = {}) {
      const { total, records } = await pivot.drill({
        ...query,
        sort: order,
        offset: start,
        limit: end - start,
        rowNumbers: !key,
      });
      const shown = values.slice(...columns);
      const columnStart = Math.min(columns[0], values.length);
      const header = { depth: 1, expanded: null, spans: [] };
      return {
        rowCount: total,
        columnCount: values.length,
        rowStart: Math.min(start, total),
        columnStart,
        rows: records.map((record, at) => ({
          ...header,
          key: [start + at],
          kind: 'record',
          label: key ? start + at + 1 : Number(record[ROW_NUMBER]) + 1,
          record: keyOfRecord(record, key),
        })),
        columns: shown.map((_, at) => ({ ...header, key: [], depth: 0, valueIndex: columnStart + at })),
        cells: records.map((record) => shown.map(({ id }) => record[id] ?? null)),
        dimensions: {
          rows: [{ field: ROW_NUMBER, label: say('grid.row'), type: 'integer', sort }],
          columns: [],
        },
        values,
      };
    },
  };
}
