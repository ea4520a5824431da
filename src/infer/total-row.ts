import { sequence } from '../model/groups.js';
import { isNumeric, type Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import { keyAt, type Column } from '../store/column.js';
import type { Places } from './places.js';

const WORD =
  'totals?|sum|summe|gesamt(summe|ergebnis|betrag)?|insgesamt|total[et]|totaal|somme|suma|合計|総計|合计|总计|итого';
const TOTAL = new RegExp(`^(grand\\s+)?(${WORD})(\\s+(g[eé]n[eé]ral|geral))?\\s*:?$`, 'iu');
const HAS_TOTAL = new RegExp(`(^|\\s)(${WORD}|all|overall)([\\s:(]|$)`, 'iu');
const HAS_SUBTOTAL = new RegExp(`(^|\\s)(sub-?|sous-|zwischen)?(${WORD})([\\s:(]|$)`, 'iu');
/** People put subtotals in reports, not in long exports, whose labels would take long to search. */
const LONGEST_REPORT = 10_000;
/** An average, a second total or a signature may follow a total. */
const MOST_AFTER = 3;

export interface Rows {
  readonly rowCount: number;
  /** The columns before they had types, which still have all their labels. */
  readonly spelt: ReadonlyMap<string, Column>;
  readonly columns: ReadonlyMap<string, Column>;
  readonly places: Places;
  /** How many rows were left out after the last. */
  readonly below: number;
}

/** A spreadsheet's line of totals, left in the file, would double every sum. */
export function totalRowWarnings(rows: Rows): Warning[] {
  const { rowCount, places, below } = rows;
  const subtotals = rowCount <= LONGEST_REPORT && subtotalsWarning(rows);
  if (subtotals) return [subtotals];
  for (let row = Math.max(1, rowCount - 1 - MOST_AFTER); row < rowCount; row++) {
    const found = totalAt(rows, row, [0, row]);
    if (!found) continue;
    const [line, after, skip] = [places.of(row), rowCount - 1 - row, { bottom: below + rowCount - row }];
    const which =
      after === 0 ? `The last row (${places.noun} ${line})` : `A row near the end (${places.noun} ${line})`;
    const message = `${which} ${found.sign}. If it is a total, it counts twice: leave it out${after > 0 ? ', and those after it,' : ''} with the "skip" option, as { "bottom": ${skip.bottom} }.`;
    return [{ code: 'total-row', message, field: found.field, line, option: 'skip', alternative: { skip } }];
  }
  const found = rowCount > 2 && totalAt(rows, 0, [1, rowCount]);
  if (!found) return [];
  const message = `The first row (${places.noun} ${places.of(0)}) ${found.sign}. If it is a total, it counts twice: filter it out.`;
  return [{ code: 'total-row', message, field: found.field, line: places.of(0) }];
}

/** For rows that are called totals, and have the sum of those since the last. One near the end is the table's own total. */
function subtotalsWarning({ spelt, columns, rowCount, places }: Rows): Warning | undefined {
  for (const [field, column] of spelt) {
    if (column.kind !== 'codes') continue;
    const isTotal = column.dictionary.map((key) => typeof key === 'string' && HAS_SUBTOTAL.test(key));
    const named = isTotal.includes(true)
      ? sequence(rowCount).filter((row) => isTotal[column.codes[row]])
      : [];
    const summing = Array.from(named).filter((row, at) =>
      [...columns.values()].some((numbers) => isSumOf(numbers, row, [at > 0 ? named[at - 1] + 1 : 0, row])),
    );
    if (summing.length < 2 && !(summing[0] < rowCount - 1 - MOST_AFTER)) continue;
    const line = places.of(summing[0]);
    const message = `Some rows look like subtotals, as ${quote(keyAt(column, summing[0]))} in ${quote(field)} (${places.noun} ${line}) does. If they are, they count twice: filter them out.`;
    return { code: 'total-row', message, field, line };
  }
  return undefined;
}

/** What shows a row to be the total of a range of others. Only the last row is taken at its word. */
function totalAt(
  { spelt, columns, rowCount }: Rows,
  row: number,
  range: readonly [number, number],
): { field: string; sign: string } | undefined {
  /** A field whose value here passes a test, and is in no row above. */
  const labelled = (test: (text: string) => boolean) =>
    [...spelt].find(
      ([, column]) =>
        column.kind === 'codes' &&
        test(String(keyAt(column, row) ?? '').trim()) &&
        column.codes.indexOf(column.codes[row]) === row,
    );
  const isLast = row === rowCount - 1;
  const named = labelled((text) => TOTAL.test(text));
  if (named && isLast)
    return { field: named[0], sign: `has ${quote(keyAt(named[1], row))} in ${quote(named[0])}` };
  const hasBlank = () =>
    [...spelt.values()].some(
      (column) =>
        (column.kind === 'codes' ? column.codes.indexOf(0) : column.values.findIndex(Number.isNaN)) === row &&
        keyAt(column, row) === null,
    );
  const isSuspect =
    named ??
    labelled((text) => HAS_TOTAL.test(text)) ??
    (isLast && row > 2 && [...spelt.values()].some((column) => keyAt(column, row) === null) && hasBlank());
  const summed = isSuspect && [...columns].find(([, column]) => isSumOf(column, row, range));
  return summed ? { field: summed[0], sign: `has the sum of the others in ${quote(summed[0])}` } : undefined;
}

function isSumOf(column: Column, total: number, [start, end]: readonly [number, number]): boolean {
  if (column.kind !== 'numbers' || !isNumeric(column.type) || !column.values[total]) return false;
  const { values } = column;
  let [sum, terms] = [0, 0];
  for (let row = start; row < end; row++) {
    if (!values[row]) continue;
    sum += values[row];
    terms++;
  }
  return terms > 1 && Math.abs(sum - values[total]) <= Math.abs(sum) * 1e-6;
}
