import type { Layout } from '../engine/pick-layout.js';
import { isTemporal } from '../model/schema.js';
import { call, type Row } from '../sql/tree.js';
import { copiedColumns, tableOf } from './copied-pivot.js';
import type { Session } from './session.js';
import { mostRows } from './source-rows.js';
import type { TableScope } from './table-scope.js';

const SAMPLE_ROWS = 10_000;

/** As the local engine does, from the first rows. */
export async function pickLayout(scope: TableScope, session: Session): Promise<Layout> {
  const columns = copiedColumns(scope);
  const limit = Math.min(SAMPLE_ROWS, mostRows(session, columns.length));
  const sample = await session.rows(scope.select(columns, { limit }));
  const table = await tableOf(
    scope,
    sample.length < limit ? sample : [...sample, ...(await extremes(scope, sample[0], session))],
  );
  const { rows, columns: across, values } = (await table.pivot()).config;
  return { rows, columns: across, values };
}

/** The first rows of a table in order of time may all be of one day. So two more have each field's least and greatest. */
async function extremes(scope: TableScope, model: Row, session: Session): Promise<Row[]> {
  const ranged = [...scope.source.columns.values()].flatMap(({ type, value }, at) =>
    isTemporal(type) || type === 'integer' ? [{ value, at }] : [],
  );
  if (ranged.length === 0) return [];
  const [found] = await session.rows(
    scope.select(ranged.flatMap(({ value }) => [call('min', value), call('max', value)])),
  );
  return [0, 1].map((end) =>
    ranged.reduce((row, { at }, index) => row.with(at, found[2 * index + end]), model),
  );
}
