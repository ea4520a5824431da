import type { Formatter } from '../format/formatter.js';
import { nextTask } from '../model/pacer.js';
import type { GridWindow, Range } from '../model/snapshot.js';
import type { Pivot } from '../model/table.js';
import { Sheet } from './sheet.js';

export type Window = Required<GridWindow>;

/** Fetched beyond the view on each side. The next window is asked for when half of it is used up. */
const MARGIN = { rows: 48, columns: 8 };

/** Keeps a sheet that covers the view. One request is out at a time, and the next is for the newest view. */
export class SheetLoader {
  sheet: Sheet;
  /** The request that is out, if any. */
  pending?: Promise<void>;
  /** The last view asked for, so that a failure is not tried again until the view moves. */
  #asked?: string;

  static async open(pivot: Pivot, view: Window, formatter: Formatter): Promise<SheetLoader> {
    let sheet = await fetchSheet(pivot, view, formatter);
    // The grid may have shrunk to end before the view does.
    const { rowCount, columnCount } = sheet.snapshot;
    const inside = { rows: slideInto(view.rows, rowCount), columns: slideInto(view.columns, columnCount) };
    if (!sheet.covers(inside.rows, inside.columns))
      sheet = await fetchSheet(pivot, inside, formatter, rowCount);
    // Formatting and drawing each get a task, to keep the page responsive.
    await nextTask();
    return new SheetLoader(pivot, formatter, sheet);
  }

  private constructor(
    readonly pivot: Pivot,
    private readonly formatter: Formatter,
    sheet: Sheet,
  ) {
    this.sheet = sheet;
  }

  /** Starts a request if the view needs one, and returns it. */
  follow(view: Window): Promise<void> | undefined {
    const near = pad(view, 0.5);
    const asked = JSON.stringify(view);
    if (this.pending || asked === this.#asked || this.sheet.covers(near.rows, near.columns)) return undefined;
    this.#asked = asked;
    const request = fetchSheet(this.pivot, view, this.formatter, this.sheet.snapshot.rowCount)
      .then((sheet) => void (this.sheet = sheet))
      .finally(() => (this.pending = undefined));
    this.pending = request.catch(() => undefined);
    return request;
  }
}

async function fetchSheet(
  pivot: Pivot,
  view: Window,
  formatter: Formatter,
  knownRows?: number,
): Promise<Sheet> {
  const window = pad(view, 1);
  const request = pivot.snapshot(window);
  const totalsOf = async (rowCount: number) => {
    const row = pivot.config.totals?.rows?.grand === 'before' ? 0 : Math.max(0, rowCount - 1);
    const { cells } = await pivot.snapshot({ ...window, rows: [row, row + 1] });
    return cells.at(0) ?? [];
  };
  const [snapshot, totals] = await Promise.all([
    request,
    knownRows === undefined ? request.then(({ rowCount }) => totalsOf(rowCount)) : totalsOf(knownRows),
  ]);
  return new Sheet(snapshot, totals, formatter, pivot.config);
}

function pad(view: Window, share: number): Window {
  const padded = ([start, end]: Range, margin: number): Range => [
    Math.max(0, start - margin * share),
    end + margin * share,
  ];
  return { rows: padded(view.rows, MARGIN.rows), columns: padded(view.columns, MARGIN.columns) };
}

/** The range, moved back as far as it takes to lie within a length. */
export function slideInto([start, end]: Range, length: number): Range {
  const first = Math.max(0, Math.min(start, length - (end - start)));
  return [first, Math.min(length, first + end - start)];
}
