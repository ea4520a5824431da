import type { Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Column } from '../store/column.js';

const TOTAL = /^\s*(grand\s+)?(totals?|sum|summe|gesamt|totale|totaal)\s*:?\s*$/i;

/** A spreadsheet's line of totals, left in the file, would double every sum. */
export function totalRowWarnings(columns: ReadonlyMap<string, Column>, rowCount: number): Warning[] {
  for (const [name, column] of rowCount > 1 ? columns : []) {
    if (column.kind !== 'codes') continue;
    const code = column.codes[rowCount - 1];
    const key = column.dictionary[code];
    if (!TOTAL.test(String(key)) || column.codes.indexOf(code) < rowCount - 1) continue;
    const message = `The last row has ${quote(key)} in ${quote(name)}. If it totals the others, remove it or filter it out, or it counts twice.`;
    return [{ code: 'total-row', message }];
  }
  return [];
}
