import type { GridWindow, Snapshot } from '../model/snapshot.js';
import type { Drawable } from '../sheet/drawable.js';
import { Sheet } from '../sheet/sheet.js';

const LIMITS = { rows: 5000, columns: 100, cells: 50_000 };
/** From a server these travel with each view, whether or not it is printed. */
const REMOTE_LIMITS = { rows: 500, columns: 100, cells: 5000 };
const CELLS_PER_PART = 10_000;
/** What a row's header takes to pass between threads, in cells. */
const ROW_COST = 16;
/** Under updates, the copy is renewed this often at most, and takes a twentieth of the time at most. */
const LEAST_REST_MS = 1000;
const REST_FACTOR = 20;

/** The grid as it is on the screen. `version` rises with each update of the data. */
export interface Printed {
  readonly pivot: Drawable;
  readonly sheet: Sheet;
  readonly version: number;
  readonly isRemote: boolean;
}

/** The rows to print. A browser waits for nothing once it has started, so they are fetched beforehand. */
export class PrintCopy {
  /** Settles, without failing, when the copy that is on its way has come. */
  pending?: Promise<void>;
  #wanted?: Printed;
  #asked?: Printed;
  #copy?: { readonly pivot: Drawable; readonly snapshot: Snapshot };
  #resting?: ReturnType<typeof setTimeout>;

  constructor(private readonly onCopy: () => void) {}

  /** Without a copy, it is what the screen has. */
  sheetFor({ sheet, pivot }: Printed): Sheet {
    const copy = this.#copy;
    if (isWhole(sheet) || copy?.pivot !== pivot) return sheet;
    return new Sheet(copy.snapshot, sheet.formatter, pivot.config);
  }

  follow(wanted: Printed | undefined): void {
    this.#wanted = wanted;
    if (wanted?.pivot !== this.#copy?.pivot) this.#copy = undefined;
    if (!wanted) this.#asked = undefined;
    if (!wanted || this.pending || isWhole(wanted.sheet)) return;
    const isNewView = wanted.pivot !== this.#asked?.pivot;
    if (isNewView || (wanted.version !== this.#asked?.version && !this.#resting))
      this.#fetch(wanted, isNewView);
  }

  #fetch(wanted: Printed, isNewView: boolean): void {
    const { pivot, sheet } = (this.#asked = wanted);
    const limits = wanted.isRemote ? REMOTE_LIMITS : LIMITS;
    const columns = Math.min(sheet.snapshot.columnCount, limits.columns);
    const rows = Math.min(limits.rows, Math.floor(limits.cells / Math.max(1, columns)));
    const start = performance.now();
    clearTimeout(this.#resting);
    this.#resting = undefined;
    this.pending = topRows(pivot, rows, columns)
      .then(
        (snapshot) => void (this.#copy = { pivot, snapshot }),
        // The grid meets the same failure, and reports it.
        () => undefined,
      )
      .finally(() => {
        const wake = () => {
          this.#resting = undefined;
          this.follow(this.#wanted);
        };
        this.pending = undefined;
        this.onCopy();
        if (!isNewView)
          this.#resting = setTimeout(
            wake,
            Math.max(LEAST_REST_MS, (performance.now() - start) * REST_FACTOR),
          );
        this.follow(this.#wanted);
      });
  }
}

/** In parts, each of which the page takes in by itself. They are asked for together, so no `update` comes between. */
async function topRows(pivot: Drawable, rows: number, columns: number): Promise<Snapshot> {
  const step = Math.ceil(CELLS_PER_PART / (columns + ROW_COST));
  const windows = Array.from({ length: Math.ceil(rows / step) }, (_, at): GridWindow => ({
    rows: [at * step, Math.min(rows, (at + 1) * step)],
    columns: [0, columns],
  }));
  const parts = await Promise.all(windows.map((window) => pivot.snapshot(window)));
  const extents = parts.flatMap((part) => part.extents ?? []);
  return {
    ...parts[0],
    rows: parts.flatMap((part) => part.rows),
    cells: parts.flatMap((part) => part.cells),
    extents,
  };
}

function isWhole(sheet: Sheet): boolean {
  return sheet.covers([0, Infinity], [0, Infinity]);
}
