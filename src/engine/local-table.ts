import { readFeed, type ReadFeed } from '../ingest/read-feed.js';
import type { Config } from '../model/config.js';
import { disposedError, guarded, needsRowsError } from '../model/errors.js';
import { nextTask, Pacer, SLICE_MS } from '../model/pacer.js';
import type { Description, Key, Value } from '../model/schema.js';
import { Subscribers } from '../model/subscribers.js';
import type {
  DistinctQuery,
  DistinctValues,
  LoadOptions,
  Pivot,
  RecordQuery,
  Table,
  UpdateResult,
  WorkOptions,
} from '../model/table.js';
import { matchFilter } from '../plan/match-fields.js';
import { planFilter } from '../plan/plan-filter.js';
import type { Feed } from '../source/feed.js';
import type { UpdatePart } from '../source/update-parts.js';
import { Contents } from './contents.js';
import { distinctConfig, DistinctList } from './distinct-list.js';
import { LivePivot } from './live-pivot.js';
import { pivotHandle, type PivotOwner } from './pivot-handle.js';
import { pageOf, selectRows, toRecords } from './select-records.js';
import { Turns } from './turns.js';

/** All that is freed with the table. */
interface Open {
  readonly contents: Contents;
  readonly pivots: WeakMap<Pivot, LivePivot>;
  /** The last list of distinct values, so that searching and paging it read no source row. */
  distinct?: { readonly signature: string; readonly list: DistinctList };
}

/** A table in this thread. Its arguments are checked before they come here: by `ThreadTable`, or on the page. */
export class LocalTable implements Omit<Table, 'update' | 'consume' | 'subscribe'> {
  /** Null once disposed. */
  #open: Open | null;

  readonly #workbook: ReadFeed['workbook'];
  readonly #turns = new Turns();
  readonly subscribers = new Subscribers();
  /** How long updates have kept the thread since they last gave way. */
  #busyMs = 0;

  static async read(feed: Feed, options: LoadOptions): Promise<LocalTable> {
    const { store, warnings, types, workbook, format } = await readFeed(feed, options);
    const contents = await Contents.of(store, { ...options, types });
    contents.live.warnings.push(...warnings);
    return new LocalTable(contents, workbook, format);
  }

  private constructor(
    contents: Contents,
    workbook: ReadFeed['workbook'],
    readonly format: ReadFeed['format'],
  ) {
    this.#open = { contents, pivots: new WeakMap() };

    this.#workbook = workbook;
  }

  /** Throws once the table is disposed. */
  get rules(): Pick<Contents['live'], 'key' | 'limits'> {
    return this.#use().contents.live;
  }

  describe(): Promise<Description> {
    return this.#read(({ contents: { live } }) => ({
      rowCount: live.store.rowCount,
      fields: Array.from(live.store.columns, ([name, { type }]) => ({ name, type })),
      warnings: structuredClone(live.warnings),
      ...structuredClone(this.#workbook),
      ...(live.key.length > 0 && { key: [...live.key] }),
      ...(live.window < Infinity && { window: live.window }),
      ...(live.isBlink && { blink: true }),
    }));
  }

  records(query: RecordQuery = {}): Promise<Record<string, Key>[]> {
    return this.#readRows('list records', async ({ contents }) => {
      const [{ offset = 0, limit = Infinity, filter = true }, pacer] = [query, new Pacer()];
      const { store, fields } = await contents.stores.open(query, 'query', pacer);
      const condition = planFilter(matchFilter(filter, fields.find), fields, 'query.filter');
      const sort = query.sort?.map((by) =>
        typeof by === 'string' ? fields.find(by) : { ...by, field: fields.find(by.field) },
      );
      const rows = await selectRows(store, { condition, sort, enough: offset + limit }, pacer);
      return toRecords(store, pageOf(rows, query));
    });
  }

  distinct(query: DistinctQuery): Promise<DistinctValues> {
    return this.#readRows('list distinct values', async (open) => {
      const [{ contents }, pacer] = [open, new Pacer()];
      const { fields } = await contents.stores.open(query, 'query', pacer);
      // A fault in the filter is named as the query's, not as the config's.
      const condition = planFilter(matchFilter(query.filter ?? true, fields.find), fields, 'query.filter');
      const config = distinctConfig(query);
      const signature = JSON.stringify([config, condition]);
      let { distinct } = open;
      if (distinct?.signature !== signature) {
        const { view } = await (await LivePivot.make(contents, config, pacer)).current();
        distinct = open.distinct = { signature, list: new DistinctList(view.arrangement) };
      }
      return distinct.list.page(query);
    });
  }

  pivot<V extends Value>(config?: Config, options?: WorkOptions): Promise<Pivot<V>> {
    return guarded(() => this.#makePivot(config, options) as Promise<Pivot<V>>);
  }

  /** An update, in the form in which it reaches a worker. */
  apply(
    first: readonly UpdatePart[],
    rest: AsyncIterable<UpdatePart> | Iterable<UpdatePart> = [],
  ): Promise<UpdateResult> {
    const parts = async function* () {
      yield* first;
      yield* rest;
    };
    return guarded(() => {
      const open = this.#use();
      return this.#turns.write(async () => {
        const start = performance.now();
        open.distinct = undefined;
        const result = await open.contents.apply(parts());
        // A loop of updates would otherwise starve timers and the collector.
        if ((this.#busyMs += performance.now() - start) > SLICE_MS) {
          this.#busyMs = 0;
          await nextTask();
        }
        return this.subscribers.tell(result);
      });
    });
  }

  dispose(): Promise<void> {
    this.#open = null;
    this.subscribers.close();
    return Promise.resolve();
  }

  #makePivot(config: Config = {}, options?: WorkOptions, from?: LivePivot): Promise<Pivot> {
    const pacer = new Pacer(options);
    return this.#read(async ({ contents }) => {
      const live = await LivePivot.make(contents, config, pacer, from);
      const pivot = pivotHandle(
        structuredClone(live.plan.config),
        live.warnings,
        this.#ownerFor(contents.followers.add(live)),
      );
      this.#use().pivots.set(pivot, live);
      return pivot;
    });
  }

  /** Made apart from the result, so that holding on to a disposed pivot keeps nothing large alive. */
  #ownerFor(unfollow: () => void): PivotOwner {
    return {
      liveOf: (pivot) => this.#use().pivots.get(pivot),
      read: (work) => this.#read(({ contents }) => work(contents)),
      derive: (config, options, from) => this.#makePivot(config, options, from),
      release: (pivot) => {
        this.#open?.pivots.delete(pivot);
        // Reads that were asked for before may be waiting behind an update, which it must still follow.
        void this.#turns.read(unfollow);
      },
    };
  }

  #read<T>(work: (open: Open) => T | Promise<T>): Promise<T> {
    return guarded(() => {
      const open = this.#use();
      return this.#turns.read(() => work(open));
    });
  }

  #readRows<T>(action: string, work: (open: Open) => Promise<T>): Promise<T> {
    return guarded(() => {
      if (this.#use().contents.isBlink) throw needsRowsError(action);
      return this.#read(work);
    });
  }

  #use(): Open {
    if (!this.#open) throw disposedError('table');
    return this.#open;
  }
}
