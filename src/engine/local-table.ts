import { readFeed } from '../ingest/read-feed.js';
import {
  checkDistinctQuery,
  checkDrillQuery,
  checkRecordQuery,
  checkWindow,
  checkWorkOptions,
} from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import type { CompleteConfig, Config } from '../model/config.js';
import { disposedError, guarded } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import type { Description, Key, Value, Warning } from '../model/schema.js';
import type {
  DistinctQuery,
  DistinctValues,
  LoadOptions,
  Pivot,
  RecordQuery,
  Table,
  WorkOptions,
} from '../model/table.js';
import { listCells } from '../pivot/list-cells.js';
import { expandCalls } from '../plan/expand-calls.js';
import { makePlan } from '../plan/make-plan.js';
import { planFilter } from '../plan/plan-filter.js';
import type { Feed } from '../source/feed.js';
import type { Store } from '../store/store.js';
import { distinctConfig, DistinctList } from './distinct-list.js';
import { drill } from './drill.js';
import { FieldStores } from './field-stores.js';
import { completeConfig } from './pick-layout.js';
import { resultOf, warningsOf, type Result } from './result.js';
import { pageOf, selectRows, toRecords } from './select-records.js';

interface Contents {
  readonly stores: FieldStores;
  /** Each pivot's result is kept here, so that it is freed with the table. */
  readonly results: WeakMap<Pivot, Result>;
  /** The last list of distinct values, so that searching and paging it read no source row. */
  distinct?: { readonly signature: string; readonly list: DistinctList };
}

/** A table in this thread. */
export class LocalTable implements Table {
  /** Null once disposed. */
  #contents: Contents | null;
  readonly #warnings: readonly Warning[];

  static async read(feed: Feed, options: LoadOptions): Promise<Table> {
    const { store, warnings } = await readFeed(feed, options);
    return new LocalTable(store, warnings);
  }

  private constructor(store: Store, warnings: readonly Warning[]) {
    this.#contents = { stores: new FieldStores(store), results: new WeakMap() };
    this.#warnings = warnings;
  }

  describe(): Promise<Description> {
    return guarded(() => {
      const { rowCount, columns } = this.#use().stores.source;
      const fields = Array.from(columns, ([name, { type }]) => ({ name, type }));
      return { rowCount, fields, warnings: [...this.#warnings] };
    });
  }

  records(given?: RecordQuery): Promise<Record<string, Key>[]> {
    return guarded(async () => {
      const [{ stores }, query, pacer] = [this.#use(), checkRecordQuery(given), new Pacer()];
      const { offset = 0, limit = Infinity, filter = true, sort } = query;
      const { store, fields } = await stores.open(query, 'query', pacer);
      const condition = planFilter(filter, fields, 'query.filter');
      return toRecords(
        store,
        pageOf(await selectRows(store, { condition, sort, enough: offset + limit }, pacer), query),
      );
    });
  }

  distinct(given: DistinctQuery): Promise<DistinctValues> {
    return guarded(async () => {
      const [contents, query, pacer] = [this.#use(), checkDistinctQuery(given), new Pacer()];
      const { store, fields } = await contents.stores.open(query, 'query', pacer);
      // A fault in the filter is named as the query's, not as the config's.
      const condition = planFilter(query.filter ?? true, fields, 'query.filter');
      const config = distinctConfig(query);
      const signature = JSON.stringify([config, condition]);
      let { distinct } = contents;
      if (distinct?.signature !== signature) {
        const { view } = await resultOf(store, makePlan(expandCalls(config, fields.names), fields), pacer);
        distinct = contents.distinct = { signature, list: new DistinctList(view.arrangement) };
      }
      return distinct.list.page(query);
    });
  }

  pivot<V extends Value>(config?: Config, options?: WorkOptions): Promise<Pivot<V>> {
    return guarded(() => this.#makePivot(config, options) as Promise<Pivot<V>>);
  }

  dispose(): Promise<void> {
    this.#contents = null;
    return Promise.resolve();
  }

  async #makePivot(given?: Config, options?: WorkOptions, earlier?: Result): Promise<Pivot> {
    const [{ stores }, pacer, config] = [
      this.#use(),
      new Pacer(checkWorkOptions(options)),
      checkConfig(given),
    ];
    const { store, fields } = await stores.open(config, 'config', pacer);
    const plan = makePlan(completeConfig(expandCalls(config, fields.names), stores.source), fields);
    const result = await resultOf(store, plan, pacer, earlier);
    const pivot = this.#handle(structuredClone(plan.config), warningsOf(result));
    this.#use().results.set(pivot, result);
    return pivot;
  }

  /** Made apart from the result, so that holding on to a disposed pivot keeps nothing large alive. */
  #handle(config: CompleteConfig, warnings: Warning[]): Pivot {
    const result = (): Result => {
      const found = this.#use().results.get(pivot);
      if (!found) throw disposedError('pivot');
      return found;
    };
    const pivot: Pivot = {
      config,
      warnings,
      snapshot: (window) => guarded(() => result().view.snapshot(checkWindow(window))),
      cells: () => guarded(() => listCells(result().view.arrangement, new Pacer())),
      drill: (query) => guarded(() => drill(result(), checkDrillQuery(query), new Pacer())),
      derive: (next, options) => guarded(() => this.#makePivot(next, options, result())),
      dispose: () => guarded(() => void this.#contents?.results.delete(pivot)),
    };
    return pivot;
  }

  #use(): Contents {
    if (!this.#contents) throw disposedError('table');
    return this.#contents;
  }
}
