import { columnKinds, contrasts, extentOf, filledCells, kindsOf, type Line } from './lines.js';

const MARKED =
  /^((notes?|sources?|quelle|hinweis|anmerkung|remarque|fuente|fonte|nota)\s?:|[*#†©]+\s?\p{L}+\s|\(\d+ rows?\b|copyright\s)/iu;
const SIGN_OFF =
  /^(\S+\s)?(generated|exported|created|printed|downloaded|erstellt|end of|page \d|confidential\b)/i;

/**
 * How many of a table's last lines are notes. `body` has its first lines, `tail` its last, and `width` counts its
 * columns. A line with little in it may well be data, so notes start only at one that shows itself.
 */
export function countNotes(body: readonly Line[], tail: readonly Line[], width: number): number {
  const filled = (line: Line) => filledCells(line).length;
  const isThin = (line: Line) => width > 1 && filled(line) <= width / 2;
  const full = body.filter((line) => !isThin(line));
  const columns = columnKinds(full.length > 0 ? full : body);
  const isMisfit = (line: Line) =>
    extentOf(line) > Math.max(width, body[0].cells.length) || contrasts(line, columns);
  const isMarked = (line: Line) => MARKED.test(filledCells(line)[0]) && (filled(line) <= 2 || isMisfit(line));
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
    if (others.includes(text) || others.some((other) => MARKED.test(other))) return false;
    if (isMarked(line)) return true;
    if (!isThin(line) || (kindsOf(line)[column] === columns[column] && columns[column] !== 'text'))
      return false;
    if (line.afterGap && !hasGaps && (/[\s:]/.test(text) || line.cells.length < width)) return true;
    const isLong = /\S\s+\S+\s+\S/.test(text) && others.every(({ length }) => text.length > 1.5 * length);
    return filled(line) === 1 && (isLong || SIGN_OFF.test(text));
  };
  const isAstray = (line: Line) =>
    isMisfit(line) &&
    ((line.afterGap && !hasGaps && (isThin(line) || width <= 2 || extentOf(line) > width)) ||
      (isThin(line) && (isDense || filled(line) === 1)));

  let start = run.findIndex((line) => isWorded(line) || isAstray(line));
  if (start < 0) return 0;
  // Scattered words run on upwards, where no row of the table is so bare.
  if (isDense && width > 2 && run.slice(start).some(isAstray))
    while (start > 0 && !run[start].afterGap && filled(run[start - 1]) === 1) start--;
  return run.length - start;
}
