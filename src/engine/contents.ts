import type { CompleteConfig, Config } from '../model/config.js';
import type { LoadOptions, UpdateResult } from '../model/table.js';
import type { UpdatePart } from '../source/update-parts.js';
import type { Store } from '../store/store.js';
import { LiveStore, type Step } from '../update/live-store.js';
import { matchRows } from '../update/match-rows.js';
import type { RowKeys } from '../update/row-keys.js';
import { stage } from '../update/stage.js';
import { FieldStores } from './field-stores.js';
import { Followers } from './followers.js';
import type { GridReader } from './grid-reader.js';
import { completeConfig, pickLayout, type Layout } from './pick-layout.js';

/** All that a local table holds, and what an update does to it. */
export class Contents {
  readonly followers = new Followers();
  /** Those that are under way, and must not see the next update. */
  readonly readers = new Set<GridReader>();
  stores: FieldStores;
  /** Rises with each update that changes anything. */
  version = 0;
  /** Rises when a field comes, or changes its type. */
  typesVersion = 0;
  /** For a blink table: what was picked from the first rows that it saw. */
  #layout?: Layout;

  static async of(loaded: Store, options: LoadOptions): Promise<Contents> {
    const contents = new Contents(await LiveStore.open(loaded, options));
    if (options.blink && loaded.rowCount > 0) contents.#layout = pickLayout(loaded);
    return contents;
  }

  private constructor(readonly live: LiveStore) {
    this.stores = new FieldStores(live.store);
  }

  get isBlink(): boolean {
    return this.live.isBlink;
  }

  /** Whether to expect that rows will leave their cells. */
  get mayShrink(): boolean {
    return this.live.key.length > 0 || this.live.window < Infinity || this.version > 0;
  }

  get keys(): RowKeys {
    return this.live.keys;
  }

  complete(config: Config): CompleteConfig {
    return completeConfig(config, () => this.#layout ?? pickLayout(this.live.store));
  }

  /** All checks come before the first change. */
  async apply(parts: AsyncIterable<UpdatePart>): Promise<UpdateResult> {
    const { live } = this;
    for (const reader of this.readers) await reader.keepRest();
    this.readers.clear();
    const { rows, rules, warnings } = await stage(parts, live);
    live.checkOperations(rows);
    const matches = matchRows(rows, live.keys);
    const added = matches.added.length;
    const hasNewTypes = rules.size > 0 || (live.takesNewFields && added > 0);
    live.warnings.push(...warnings);
    if (hasNewTypes) {
      await live.retype(rules, added > 0);
      this.typesVersion++;
      this.version++;
      this.#noteStore();
    }
    if (this.isBlink) {
      if (added > 0) await this.#feed(live.batchOf(rows), hasNewTypes);
      return { added, changed: 0, removed: 0, rowCount: 0 };
    }
    const step = live.step(rows, matches);
    this.#take(step);
    const overflow = live.overflow();
    if (overflow) this.#take(overflow);
    await live.compact();
    this.#noteStore();
    const removed = matches.removed.size + (overflow?.change.removed.length ?? 0);
    return { added, changed: step.editCount, removed, rowCount: live.store.rowCount };
  }

  #take({ change, editCount, write }: Step): void {
    if (change.added.length + change.removed.length + editCount === 0) return;
    this.version++;
    let current = new Set<Store>();
    try {
      current = this.followers.follow(change, write);
    } finally {
      this.stores.keepOnly((store) => current.has(store));
    }
  }

  async #feed(batch: Store, hasNewTypes: boolean): Promise<void> {
    this.version++;
    this.#layout ??= pickLayout(batch);
    await this.followers.feed(batch, hasNewTypes);
  }

  /** What was made of one store is of no use for the next. */
  #noteStore(): void {
    if (this.stores.source === this.live.store) return;
    this.stores = new FieldStores(this.live.store);
    if (!this.isBlink) this.followers.dropAll();
  }
}
