import { arrowStream } from '../ingest/read-arrow.js';
import { readFeed, type ReadFeed } from '../ingest/read-feed.js';
import {
  checkConsumeOptions,
  checkDistinctQuery,
  checkRecordQuery,
  checkWorkOptions,
} from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import type { Config } from '../model/config.js';
import { disposedError, guarded, needsRowsError } from '../model/errors.js';
import { nextTask, Pacer, SLICE_MS } from '../model/pacer.js';
import type { Description, Key, Value } from '../model/schema.js';
import { Subscribers } from '../model/subscribers.js';
import type {
  ConsumeOptions,
  DistinctQuery,
  DistinctValues,
  LoadOptions,
  Operation,
  Pivot,
  RecordQuery,
  Table,
  Update,
  UpdateResult,
  UpdateStream,
  WorkOptions,
} from '../model/table.js';

import { matchFilter } from '../plan/match-fields.js';
import { planFilter } from '../plan/plan-filter.js';
import type { Feed } from '../source/feed.js';
import { readAhead, updateParts, type UpdatePart } from '../source/update-parts.js';
import { applyEach, consumeStream, rowOperation, type StreamSink } from '../source/update-stream.js';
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

/** A table in this thread. */
export class LocalTable implements Table {
  /** Null once disposed. */
  #open: Open | null;

  readonly #key: readonly string[];
  readonly #workbook: ReadFeed['workbook'];
  readonly #turns = new Turns();
  readonly #subscribers = new Subscribers();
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

    this.#key = contents.live.key;
    this.#workbook = workbook;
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

  records(given?: RecordQuery): Promise<Record<string, Key>[]> {
    return this.#readRows(
      'list records',
      () => checkRecordQuery(given),
      async ({ contents }, query) => {
        const [{ offset = 0, limit = Infinity, filter = true }, pacer] = [query, new Pacer()];
        const { store, fields } = await contents.stores.open(query, 'query', pacer);
        const condition = planFilter(matchFilter(filter, fields.find), fields, 'query.filter');
        const sort = query.sort?.map((by) =>
          typeof by === 'string' ? fields.find(by) : { ...by, field: fields.find(by.field) },
        );
        const rows = await selectRows(store, { condition, sort, enough: offset + limit }, pacer);
        return toRecords(store, pageOf(rows, query));
      },
    );
  }

  distinct(given: DistinctQuery): Promise<DistinctValues> {
    return this.#readRows(
      'list distinct values',
      () => checkDistinctQuery(given),
      async (open, query) => {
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
      },
    );
  }

  pivot<V extends Value>(config?: Config, options?: WorkOptions): Promise<Pivot<V>> {
    return guarded(() => this.#makePivot(config, options) as Promise<Pivot<V>>);
  }

  update(update: Update): Promise<UpdateResult> {
    return guarded(() => {
      const { first, rest } = readAhead(updateParts(update, this.#key));
      return this.apply(first, rest);
    });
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
        return this.#subscribers.tell(result);
      });
    });
  }

  consume(stream: UpdateStream, options?: ConsumeOptions): Promise<UpdateResult> {
    return guarded(() => {
      const { signal, as = rowOperation(this.#use().contents.live.key) } = checkConsumeOptions(options);
      const sink: StreamSink = {
        update: (update) => this.update(update),
        drain: (bytes, signal) => this.drain(bytes, as, signal),
      };
      return this.#subscribers.whileOpen(signal, (signal) => consumeStream(stream, as, sink, signal));
    });
  }

  /** Applies an Arrow IPC stream. It waits for `after` before it takes the next batch. */
  drain(
    bytes: AsyncIterable<Uint8Array>,
    operation: Operation,
    signal?: AbortSignal,
    after?: (result: UpdateResult) => Promise<void>,
  ): Promise<UpdateResult> {
    const apply = async (rows: object) => {
      const result = await this.update({ [operation]: rows });
      await after?.(result);
      return result;
    };
    return applyEach(arrowStream(bytes, this.#use().contents.live.limits), apply, this, signal);
  }

  subscribe(listener: (result: UpdateResult) => void): () => void {
    return this.#subscribers.add(listener);
  }

  dispose(): Promise<void> {
    this.#open = null;
    this.#subscribers.close();
    return Promise.resolve();
  }

  #makePivot(given?: Config, options?: WorkOptions, from?: LivePivot): Promise<Pivot> {
    this.#use();
    const [pacer, config] = [new Pacer(checkWorkOptions(options)), checkConfig(given)];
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

  #readRows<Query, T>(
    action: string,
    check: () => Query,
    work: (open: Open, query: Query) => Promise<T>,
  ): Promise<T> {
    return guarded(() => {
      if (this.#use().contents.isBlink) throw needsRowsError(action);
      const query = check();
      return this.#read((open) => work(open, query));
    });
  }

  #use(): Open {
    if (!this.#open) throw disposedError('table');
    return this.#open;
  }
}
