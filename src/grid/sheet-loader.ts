import type { Formatter } from '../format/formatter.js';
import { valueAxis } from '../model/layout.js';
import { nextTask } from '../model/pacer.js';
import type { GridWindow, Range } from '../model/snapshot.js';
import type { Drawable } from '../sheet/drawable.js';
import { Sheet } from '../sheet/sheet.js';

export type Window = Required<Pick<GridWindow, 'rows' | 'columns'>>;

/** Fetched beyond the view on each side. The next window is asked for when half of it is used up. */
const MARGIN = { rows: 48, columns: 8 };
/** While the view moves, more is fetched ahead of it and less behind: taking a window in makes the longest frames. */
const SHARES = { ahead: 2.5, behind: 0.5 };

/**
 * Keeps a sheet that covers the view, and is as new as the data. One request is out at a time, and the
 * next is for the newest of both.
 */
export class SheetLoader {
  sheet: Sheet;
  #request?: { readonly done: Promise<void>; readonly isForView: boolean };
  /** The last that was asked for, so that a failure is not tried again until the view moves or the data changes. */
  #asked?: string;

  /** `version` rises with each update of the data. */
  static async open(
    pivot: Drawable,
    view: Window,
    formatter: Formatter,
    version: number,
  ): Promise<SheetLoader> {
    let sheet = await fetchSheet(pivot, pad(view, 1), formatter);
    // The grid may have shrunk to end before the view does.
    const { rowCount, columnCount } = sheet.snapshot;
    const inside = { rows: slideInto(view.rows, rowCount), columns: slideInto(view.columns, columnCount) };
    if (!sheet.covers(inside.rows, inside.columns))
      sheet = await fetchSheet(pivot, pad(inside, 1), formatter, rowCount);
    // Formatting and drawing each get a task, to keep the page responsive.
    await nextTask();
    return new SheetLoader(pivot, formatter, sheet, version);
  }

  private constructor(
    readonly pivot: Drawable,
    readonly formatter: Formatter,
    sheet: Sheet,
    private version: number,
  ) {
    this.sheet = sheet;
  }

  /** The request that is out, unless it is only for data that is newer than a version: those may never end. */
  pending(version = 0): Promise<void> | undefined {
    return this.#request?.isForView || this.version < version ? this.#request?.done : undefined;
  }

  /** Starts a request if one is needed. `then` runs when it ends: for new data, at the start of a frame. */
  follow(view: Window, version: number, then: (failure?: { error: unknown }) => void): void {
    const near = pad(view, 0.5);
    const asked = JSON.stringify([view, version]);
    const [isForView, isForData] = [!this.sheet.covers(near.rows, near.columns), this.version < version];
    if (this.#request || asked === this.#asked || !(isForView || isForData)) return;
    this.#asked = asked;
    const load = async () => {
      const [window, { rowCount }] = [
        isForView ? padAhead(view, this.sheet) : pad(view, 1),
        this.sheet.snapshot,
      ];
      const sheet = await fetchSheet(this.pivot, window, this.formatter, rowCount).finally(
        () => isForData && nextFrame(),
      );
      if (isForView || !sheet.equals(this.sheet)) this.sheet = sheet;
    };
    const end = (failure?: { error: unknown }) => {
      [this.#request, this.version] = [undefined, version];
      then(failure);
    };
    this.#request = {
      isForView,
      done: load().then(
        () => end(),
        (error: unknown) => end({ error }),
      ),
    };
  }
}

/** How long to wait for a frame. A hidden page draws none. */
const NO_FRAME_MS = 250;
let frame: Promise<void> | undefined;

/** One for all grids, so that two in an element share a drawing. */
function nextFrame(): Promise<void> {
  return (frame ??= new Promise((resolve) => {
    const start = () => {
      cancelAnimationFrame(request);
      clearTimeout(timer);
      frame = undefined;
      resolve();
    };
    const [request, timer] = [requestAnimationFrame(start), setTimeout(start, NO_FRAME_MS)];
  }));
}

async function fetchSheet(
  pivot: Drawable,
  padded: Window,
  formatter: Formatter,
  knownRows?: number,
): Promise<Sheet> {
  const { config } = pivot;
  const window = { ...padded, ...(config.lines && { pinned: true }) };
  const request = pivot.snapshot(window);
  const totalsOf = (rowCount: number) => {
    const length = valueAxis(config) === 'rows' ? config.values.length : 1;
    const row = config.totals?.rows?.grand === 'before' ? 0 : Math.max(0, rowCount - length);
    return pivot.snapshot({ ...window, rows: [row, row + length] });
  };
  const [snapshot, totals] = await Promise.all([
    request,
    knownRows === undefined ? request.then(({ rowCount }) => totalsOf(rowCount)) : totalsOf(knownRows),
  ]);
  return new Sheet(snapshot, formatter, config, totals);
}

function pad(view: Window, share: number): Window {
  const padded = ([start, end]: Range, margin: number): Range => [
    Math.max(0, start - margin * share),
    end + margin * share,
  ];
  return { rows: padded(view.rows, MARGIN.rows), columns: padded(view.columns, MARGIN.columns) };
}

/** Leans each axis the way that the view is about to leave a sheet. After a jump, there is no telling. */
function padAhead(view: Window, sheet: Sheet): Window {
  const [near, even, ahead, behind] = [0.5, 1, SHARES.ahead, SHARES.behind].map((share) => pad(view, share));
  const lean = (axis: keyof Window): Range => {
    const has = (range: Range) =>
      axis === 'rows' ? sheet.covers(range, [0, 0]) : sheet.covers([0, 0], range);
    const [hasStart, hasEnd] = [
      has([near[axis][0], view[axis][0] + 1]),
      has([view[axis][1] - 1, near[axis][1]]),
    ];
    if (hasStart === hasEnd) return even[axis];
    return hasStart ? [behind[axis][0], ahead[axis][1]] : [ahead[axis][0], behind[axis][1]];
  };
  return { rows: lean('rows'), columns: lean('columns') };
}

/** The range, moved back as far as it takes to lie within a length. */
export function slideInto([start, end]: Range, length: number): Range {
  const first = Math.max(0, Math.min(start, length - (end - start)));
  return [first, Math.min(length, first + end - start)];
}
