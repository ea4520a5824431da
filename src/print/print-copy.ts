import type { Formatter } from '../format/formatter.js';
import type { Snapshot } from '../model/snapshot.js';
import type { Drawable } from '../sheet/drawable.js';
import { Sheet } from '../sheet/sheet.js';

const LIMITS = { rows: 5000, columns: 100, cells: 50_000 };
/** Under updates, the copy is renewed this often at most, and takes a twentieth of the time at most. */
const LEAST_REST_MS = 1000;
const REST_FACTOR = 20;

/** The grid as it is on the screen. `version` rises with each update of the data. */
export interface Printed {
  readonly pivot: Drawable;
  readonly sheet: Sheet;
  readonly version: number;
}

/** The rows to print. A browser waits for nothing once it has started, so they are fetched beforehand. */
export class PrintCopy {
  /** Settles, without failing, when the copy that is on its way has come. */
  pending?: Promise<void>;
  #wanted?: Printed;
  #asked?: Printed;
  #copy?: { readonly pivot: Drawable; readonly snapshot: Snapshot; readonly formatter: Formatter };
  #resting?: ReturnType<typeof setTimeout>;

  /** Without a copy, it is what the screen has. */
  get sheet(): Sheet | undefined {
    const [wanted, copy] = [this.#wanted, this.#copy];
    if (!wanted || isWhole(wanted.sheet) || copy?.pivot !== wanted.pivot) return wanted?.sheet;
    return new Sheet(copy.snapshot, copy.formatter, copy.pivot.config);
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
    const columns = Math.min(sheet.snapshot.columnCount, LIMITS.columns);
    const rows = Math.min(LIMITS.rows, Math.floor(LIMITS.cells / Math.max(1, columns)));
    const start = performance.now();
    clearTimeout(this.#resting);
    this.#resting = undefined;
    this.pending = pivot
      .snapshot({ rows: [0, rows], columns: [0, LIMITS.columns] })
      .then(
        (snapshot) => void (this.#copy = { pivot, snapshot, formatter: sheet.formatter }),
        // The grid meets the same failure, and reports it.
        () => undefined,
      )
      .finally(() => {
        const wake = () => {
          this.#resting = undefined;
          this.follow(this.#wanted);
        };
        this.pending = undefined;
        if (!isNewView)
          this.#resting = setTimeout(
            wake,
            Math.max(LEAST_REST_MS, (performance.now() - start) * REST_FACTOR),
          );
        this.follow(this.#wanted);
      });
  }
}

function isWhole(sheet: Sheet): boolean {
  return sheet.covers([0, Infinity], [0, Infinity]);
}
