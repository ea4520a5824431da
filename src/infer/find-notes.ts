import { columnKinds, contrasts, extentOf, filledCells, isRule, kindsOf, type Line } from './lines.js';

const MARKED =
  /^((notes?|sources?|quelle|hinweis|anmerkung|remarque|fuente|fonte|nota)\s?:|[*#†©]+\s?\p{L}+\s|\(\d+ rows?\b|copyright\s)/iu;
/** Where a statement has its dates. */
const BALANCE =
  /^((closing|ending|final|new|neuer|nouveau)\s|end|schluss)?(balance|saldo|solde|kontostand)\b/i;
const SIGN_OFF =
  /^(\S+\s)?(generated|exported|created|printed|downloaded|erstellt|end of|page \d|confidential\b)/i;

/**
 * How many of a table's last lines are notes. `body` has its first lines, `tail` its last, `width` counts its columns that have values,
 * and `extent` all.
 * A line with little in it may well be data, so notes start only at one that shows itself.
 */
export function countNotes(
  body: readonly Line[],
  tail: readonly Line[],
  width: number,
  extent: number,
): number {
  const filled = (line: Line) => filledCells(line).length;
  const isThin = (line: Line) => width > 1 && filled(line) <= width / 2;
  const full = body.filter((line) => !isThin(line) && !BALANCE.test(filledCells(line)[0]));
  const columns = columnKinds(full.length > 0 ? full : body);
  const isMisfit = (line: Line) => extentOf(line) > extent || contrasts(line, columns);
  const isMarked = (line: Line) => {
    const [text] = filledCells(line);
    if (BALANCE.test(text)) return columns[0] === 'date' && line.cells[0].trim() === text;
    return isRule(line) || (MARKED.test(text) && (filled(line) <= 2 || isMisfit(line)));
  };
  const run = tail.slice(
    tail.findLastIndex((line) => !isThin(line) && !isMisfit(line) && !isMarked(line)) + 1,
  );
  if (run.length === 0) return 0;
  const rows = tail.slice(0, -run.length);
  if (rows.length === 0) return 0;
  const [isDense, hasGaps] = [!rows.some(isThin), rows.slice(1).some(({ afterGap }) => afterGap)];

  const isWorded = (line: Line) => {
    const [text, column] = [filledCells(line)[0], line.cells.findIndex((cell) => cell.trim() !== '')];
    const others = rows.map(({ cells }) => cells.at(column)?.trim() ?? '');
    if (isRule(line)) return true;
    if (others.includes(text) || others.some((other) => MARKED.test(other))) return false;
    if (isMarked(line)) return true;
    if (!isThin(line) || (kindsOf(line)[column] === columns[column] && columns[column] !== 'text'))
      return false;
    if (line.afterGap && !hasGaps && (/[\s:]/.test(text) || line.cells.length < width)) return true;
    const isLong = isSentence(text) && others.every(({ length }) => text.length > 1.5 * length);
    return filled(line) === 1 && (isLong || SIGN_OFF.test(text));
  };
  const isAstray = (line: Line) =>
    isMisfit(line) &&
    ((line.afterGap && !hasGaps && (isThin(line) || width <= 2 || extentOf(line) > extent)) ||
      (isThin(line) &&
        (filled(line) === 1 ||
          (isDense &&
            (/\S[\s:]/.test(filledCells(line)[0]) ||
              columns[0] === 'date' ||
              line.cells[0].trim() === '')))));

  let start = run.findIndex((line) => isWorded(line) || isAstray(line));
  if (start < 0) return 0;
  // Scattered words run on upwards, where no row of the table is so bare.
  if (isDense && width > 2 && run.slice(start).some(isAstray))
    while (start > 0 && !run[start].afterGap && filled(run[start - 1]) === 1) start--;
  return run.length - start;
}

/** Most words of a name have capitals, and most words of a sentence do not. */
function isSentence(text: string): boolean {
  const words = text.split(/\s+/).filter((word) => /^\p{L}/u.test(word));
  return (
    text.length > 80 ||
    (words.length > 2 && words.filter((word) => /^\p{Ll}/u.test(word)).length > words.length / 2)
  );
}
