import { PivotError } from './errors.js';
import type { Snapshot } from './snapshot.js';
import { count } from './wording.js';

const MAX_CELLS = 20_000_000;
/** Few enough for a page to take in, and write out, within a frame or two. */
const CELLS_PER_PART = 5000;

/** How many rows of a grid to read at a time, if all of it can be read. */
export function rowsPerPart({ rowCount, columnCount, dimensions }: Snapshot): number {
  if (rowCount * columnCount > MAX_CELLS) {
    const problem = `The table has ${count(rowCount * columnCount, 'cell')}, and an export holds ${count(MAX_CELLS, 'cell')} at most.`;
    throw new PivotError('too-large', `${problem} Filter it, or use fewer fields.`);
  }
  // A label costs about as much as four numbers.
  return Math.ceil(CELLS_PER_PART / (columnCount + 4 * Math.max(1, dimensions.rows.length)));
}

/** A window with no cells, for the size of a grid. */
export const CORNER = { rows: [0, 0], columns: [0, 0] } as const;
