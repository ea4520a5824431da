import { localesOf } from '../messages/messages.js';
import { work } from '../model/check-arguments.js';
import { flag, objectOf, oneOf, passing, type Check } from '../model/shape.js';
import type { WorkOptions } from '../model/table.js';

export interface ExportOptions extends WorkOptions {
  /** By default, `csv`. */
  readonly format?: 'csv' | 'tsv' | 'xlsx';
  /** Writes numbers and dates as they are shown. By default a workbook does, as its cells keep their digits too. */
  readonly formatted?: boolean;
}

export interface PivotExportOptions extends ExportOptions {
  /** A language tag, for captions, numbers and dates: what `lang` is to the element. */
  readonly lang?: string;
}

const options = { format: oneOf(['csv', 'tsv', 'xlsx']), formatted: flag, ...work };
const lang: Check<string> = passing(
  'a language tag such as "de-CH"',
  (value) => typeof value === 'string' && (value === '' || localesOf(value).length > 0),
);

export const checkExportOptions = objectOf<ExportOptions>(options);
export const checkPivotExportOptions = objectOf<PivotExportOptions>({ ...options, lang });
