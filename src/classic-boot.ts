// The end of the classic script.
import type * as Classic from './classic.js';
import { link } from './parts/linker.js';

const scope = globalThis as { PivotTable?: Partial<typeof Classic.api> };

// A page may well have the script twice.
if (!scope.PivotTable?.PivotTableElement) {
  const entry: typeof Classic = link('pivot-table.classic.js', (name) => entry.runHere(name));
  if (!Object.hasOwn(scope, 'PivotTable')) scope.PivotTable = entry.api;
}
