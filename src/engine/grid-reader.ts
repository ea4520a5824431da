import { Pacer } from '../model/pacer.js';
import type { Snapshot } from '../model/snapshot.js';
import { CORNER, rowsPerPart } from '../model/whole-grid.js';
import type { PivotView } from '../pivot/pivot-view.js';

/** Reads a whole grid in parts, as of one moment. Nothing is copied, unless an update is about to change it. */
export class GridReader {
  /** Absent once all has been read. */
  #view?: PivotView;
  readonly #step: number;
  #row = 0;
  #columns?: Snapshot['columns'];
  /** Last to first. */
  #kept: Snapshot[] = [];

  constructor(view: PivotView) {
    this.#step = rowsPerPart(view.snapshot(CORNER));
    this.#view = view;
  }

  async next(pacer = new Pacer()): Promise<Snapshot | undefined> {
    if (!this.#view) return this.#kept.pop();
    const part = await this.#view.read({ rows: [this.#row, (this.#row += this.#step)] }, pacer);
    if (this.#row >= part.rowCount) this.#view = undefined;
    return { ...part, columns: (this.#columns ??= part.columns) };
  }

  async keepRest(): Promise<void> {
    const [rest, pacer] = [[] as Snapshot[], new Pacer()];
    for (let part; (part = await this.next(pacer)); await pacer.breathe()) rest.push(part);
    this.#kept = rest.reverse();
  }
}
