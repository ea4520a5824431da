import { columnKinds, contrasts, extentOf, isNames, isTyped, kindsOf, type Line } from '../infer/lines.js';

// A row with more cells than the header is an error, since a delimiter within a cell has shifted the rest. These are not.

/** R leaves the name of its row names out, with no delimiter in its place. `isQuoted` tells of the first line. */
export function withRowNames<L extends Line>(
  lines: readonly L[],
  delimiter: string,
  isQuoted: boolean,
): readonly L[] {
  const [header, ...rows] = lines;
  const width = header.cells.length + 1;
  const areNamed =
    (isQuoted || delimiter === '\t') &&
    width > 2 &&
    rows.length > 0 &&
    isNames(header) &&
    !rows[0].afterGap &&
    rows.every(({ cells }) => cells.length === width) &&
    rows.some((row) => extentOf(row) === width) &&
    new Set(rows.map(({ cells }) => cells[0])).size === rows.length &&
    !contrasts(rows[0], columnKinds(rows));
  return areNamed ? [{ ...header, cells: ['', ...header.cells] }, ...rows] : lines;
}

/** The header's width; or more, where the first rows have a remark after a last column of numbers or dates. */
export function widthWithRemarks({ cells: { length: width } }: Line, rows: readonly Line[]): number {
  const long = rows.filter((row) => extentOf(row) > width);
  const columns = long.length > 0 ? columnKinds(rows.filter((row) => !long.includes(row))) : [];
  const remarked = long.filter(
    (row) =>
      isTyped(columns[width - 1]) &&
      kindsOf(row)[width - 1] === columns[width - 1] &&
      kindsOf(row)[width] === 'text' &&
      !contrasts(row, columns),
  );
  return Math.max(width, ...remarked.map(extentOf));
}
