import { checkLoadOptions } from '../model/check-arguments.js';
import { guarded } from '../model/errors.js';
import type { LoadOptions, Source, Table } from '../model/table.js';
import { openSource } from '../source/open-source.js';
import { LocalTable } from './local-table.js';
import { ThreadTable } from './thread-table.js';

export type { PivotExportOptions } from '../export/export-options.js';
export { exportPivot } from '../export/export-pivot.js';
export * from '../model/index.js';

/** Reads data into a table in the calling thread. */
export function loadTable(source: Source, options?: LoadOptions): Promise<Table> {
  return guarded(async () => {
    const checked = checkLoadOptions(options);
    return new ThreadTable(await LocalTable.read(await openSource(source, checked), checked));
  });
}
