import { recompute, sourcesOf } from '../compute/computed-column.js';
import { fieldsIn } from '../plan/fields-in.js';
import { editedIn, type Change } from '../store/change.js';
import { CHUNK_ROWS } from '../store/chunk.js';
import type { Column } from '../store/column.js';
import { hasStaleKeys } from '../store/dictionary.js';
import type { Store } from '../store/store.js';
import { BlinkScan } from './blink-scan.js';
import type { Cube } from './cube.js';
import type { Delta } from './delta.js';
import { FieldStores } from './field-stores.js';
import type { LivePivot } from './live-pivot.js';
import type { Scan } from './scan.js';

/** A table's pivots, as those that must hear of each change. One that the caller has let go of is not kept alive. */
export class Followers {
  readonly #pivots = new Set<WeakRef<LivePivot>>();

  /** Returns the way to take it off again. */
  add(pivot: LivePivot): () => void {
    const reference = new WeakRef(pivot);
    this.#pivots.add(reference);
    return () => this.#pivots.delete(reference);
  }

  dropAll(): void {
    for (const pivot of this.#alive()) pivot.drop();
  }

  /** Takes each pivot through a change, which `write` makes to the table's own columns. Returns the stores that are up to date. */
  follow(change: Change, write: () => void): Set<Store> {
    const pivots = this.#alive();
    for (const pivot of pivots) if (pivot.scan && !canFollow(pivot.scan, change)) pivot.drop();
    const scans = passesOf(pivots);
    try {
      for (const [scan, pass] of scans) scan.retract(change, pass);
      write();
      // A computed field comes after those that it reads, and scans may share it.
      const columns = new Map<Column, number>();
      for (const { source } of scans.keys())
        for (const column of columnsOf(source)) columns.set(column, source.store.rows.extent);
      for (const [column, extent] of columns) recompute(column, change, extent);
      for (const [scan, pass] of scans) scan.include(change, pass);
    } catch (error) {
      this.dropAll();
      throw error;
    }
    return new Set(Array.from(scans.keys(), ({ source }) => source.store));
  }

  /** Gives the pivots of a blink table a batch. */
  async feed(batch: Store, hasNewTypes: boolean): Promise<void> {
    const stores = new FieldStores(batch);
    for (const [scan, pass] of passesOf(this.#alive()))
      if (scan instanceof BlinkScan) await scan.take(stores, hasNewTypes, pass);
  }

  #alive(): LivePivot[] {
    for (const reference of this.#pivots) if (!reference.deref()) this.#pivots.delete(reference);
    return [...this.#pivots].flatMap((reference) => reference.deref() ?? []);
  }
}

/** Each scan once, with the way to pass its rows on to each cube over it. */
function passesOf(pivots: readonly LivePivot[]): Map<Scan, (delta: Delta) => void> {
  const cubes = new Set<Cube>(pivots.flatMap(({ result }) => (result ? [result.whole, result.cube] : [])));
  const scans = pivots.flatMap(({ scan }) => scan ?? []);
  return new Map(
    scans.map((scan) => {
      const own = [...cubes].filter((cube) => cube.scan === scan);
      return [scan, (delta) => own.forEach((cube) => cube.follow(delta))];
    }),
  );
}

function columnsOf({ store, columns }: Scan['source']): Column[] {
  return [...store.columns.values(), ...columns];
}

/** False where it cannot, or a new scan would cost less. */
function canFollow(scan: Scan, change: Change): boolean {
  const { store, plan, reads } = scan.source;
  const { tree } = plan.config;
  const comings = change.added.length + change.removed.length;
  if (tree) {
    const fields = [tree.id, tree.parent, tree.label ?? tree.id, ...fieldsIn(plan.treeFilter)];
    if (comings + editedIn(change, sourcesOf(fields.map((field) => store.column(field)))).length > 0)
      return false;
  }
  const { rowCount } = store;
  const edits = editedIn(change, reads).length;
  if (!scan.finest.isCounted && edits + change.removed.length > 0) return false;
  // Cells that have emptied and keys that no row has are left where they are, until they outweigh the rest.
  const isBloated =
    scan.finest.emptyCount > Math.max(scan.finest.size / 2, rowCount / 8, 1024) ||
    columnsOf(scan.source).some((column) => hasStaleKeys(column, rowCount));
  return !isBloated && comings + edits < Math.max(CHUNK_ROWS, rowCount / 4);
}
