import { Formatter } from '../format/formatter.js';
import { sayIn } from '../messages/messages.js';
import { loadTranslation } from '../messages/translations.js';
import { guarded, missingPart } from '../model/errors.js';
import { isObject, refuse } from '../model/shape.js';
import type { Pivot } from '../model/table.js';
import { checkPivotExportOptions, type PivotExportOptions } from './export-options.js';
import { writePivot } from './write-grid.js';

/** The whole of a pivot as a file, whatever is contracted, hidden or pinned. It needs no element. */
export function exportPivot(pivot: Pivot, options?: PivotExportOptions): Promise<Blob> {
  return guarded(async () => {
    if (!isObject(pivot) || typeof pivot.derive !== 'function')
      refuse('pivot', 'must be a pivot, as in exportPivot(await table.pivot(config)).');
    const { lang = '', ...checked } = checkPivotExportOptions(options ?? {}, 'options');
    const messages = await loadTranslation(lang)?.catch(missingPart('translation'));
    return writePivot(pivot, { ...checked, formatter: new Formatter(lang, sayIn(lang, messages)) });
  });
}
