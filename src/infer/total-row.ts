import { isNumeric, type Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { keyAt, type Column, type NumberColumn } from '../store/column.js';
import type { Places } from './places.js';

const WORD =
  'totals?|sum|summe|gesamt(summe|ergebnis|betrag)?|insgesamt|total[et]|totaal|somme|suma|合計|総計|合计|总计|итого';
const TOTAL = new RegExp(`^(grand\\s+)?(${WORD})(\\s+(g[eé]n[eé]ral|geral))?\\s*:?$`, 'iu');
const HAS_TOTAL = new RegExp(`(^|\\s)(${WORD}|all|overall)([\\s:(]|$)`, 'iu');

/**
 * A spreadsheet's line of totals, left in the file, would double every sum. Labels are looked for in `spelt`, the
 * columns before they had types. `below` counts the rows that were left out after the last.
 */
export function totalRowWarnings(
  spelt: ReadonlyMap<string, Column>,
  columns: ReadonlyMap<string, Column>,
  { rowCount, places, below }: { rowCount: number; places: Places; below: number },
): Warning[] {
  const last = rowCount - 1;
  if (last < 1) return [];
  /** A field whose last value passes a test, and is in no other row. */
  const onlyLast = (test: (text: string) => boolean) =>
    [...spelt].find(
      ([, column]) => test(String(keyAt(column, last) ?? '').trim()) && isFirstOfItsKind(column, last),
    );
  const labelled = onlyLast((text) => TOTAL.test(text));
  const suspect =
    labelled ??
    onlyLast((text) => HAS_TOTAL.test(text)) ??
    (last > 2 ? onlyLast((text) => text === '') : undefined);
  if (!suspect) return [];
  const summed = [...columns].find(([, column]) => column.kind === 'numbers' && endsInSum(column, last));
  if (!labelled && !summed) return [];
  const [field, line] = [(labelled ?? summed ?? suspect)[0], places.of(last)];
  const sign = labelled ? `has ${quote(keyAt(labelled[1], last))} in` : 'has the sum of the others in';
  const skip = { bottom: below + 1 };
  const message = `The last row (${places.noun} ${line}) ${sign} ${quote(field)}. If it is a total, it counts twice: leave it out with the "skip" option, as { "bottom": ${skip.bottom} }.`;
  return [{ code: 'total-row', message, field, line, option: 'skip', alternative: { skip } }];
}

function isFirstOfItsKind(column: Column, row: number): boolean {
  if (column.kind === 'codes') return column.codes.indexOf(column.codes[row]) === row;
  return column.values.findIndex(Number.isNaN) === row;
}

function endsInSum({ type, values }: NumberColumn, last: number): boolean {
  let [sum, terms] = [0, 0];
  for (let row = 0; isNumeric(type) && row < last; row++)
    if (values[row]) [sum, terms] = [sum + values[row], terms + 1];
  return terms > 1 && values[last] !== 0 && Math.abs(sum - values[last]) <= Math.abs(sum) * 1e-6;
}
