import { explainType } from '../ingest/doubtful-text.js';
import { readFeed } from '../ingest/read-feed.js';
import { checkRecordQuery, checkWindow, checkWorkOptions } from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import type { CompleteConfig, Config } from '../model/config.js';
import { disposedError, guarded } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import { makePlan } from '../model/plan.js';
import type { Description, Key, Warning } from '../model/schema.js';
import type { Cell, GridWindow, Snapshot } from '../model/snapshot.js';
import type { LoadOptions, Pivot, RecordQuery, Table, WorkOptions } from '../model/table.js';
import { PivotView } from '../pivot/pivot-view.js';
import type { Feed } from '../source/feed.js';
import type { Store } from '../store/store.js';
import { Cube, cubeSignature } from './cube.js';
import { completeConfig } from './pick-layout.js';
import { selectRecords } from './select-records.js';

interface Result {
  readonly cube: Cube;
  readonly view: PivotView;
}

/** A table in this thread. */
export class LocalTable implements Table {
  /** Null once disposed. Each pivot's result is kept here, so that it is freed with the table. */
  #live: { store: Store; results: WeakMap<Pivot, Result> } | null;
  readonly #warnings: readonly Warning[];

  static async read(feed: Feed, options: LoadOptions): Promise<Table> {
    const { store, warnings } = await readFeed(feed, options);
    return new LocalTable(store, warnings);
  }

  private constructor(store: Store, warnings: readonly Warning[]) {
    this.#live = { store, results: new WeakMap() };
    this.#warnings = warnings;
  }

  describe(): Promise<Description> {
    return guarded(() => {
      const { rowCount, columns } = this.#use().store;
      const fields = Array.from(columns, ([name, { type }]) => ({ name, type }));
      return { rowCount, fields, warnings: [...this.#warnings] };
    });
  }

  records(query?: RecordQuery): Promise<Record<string, Key>[]> {
    return guarded(() => selectRecords(this.#use().store, checkRecordQuery(query), new Pacer()));
  }

  pivot(config?: Config, options?: WorkOptions): Promise<Pivot> {
    return guarded(() => this.#makePivot(config, options));
  }

  dispose(): Promise<void> {
    this.#live = null;
    return Promise.resolve();
  }

  async #makePivot(given?: Config, options?: WorkOptions, earlier?: Result): Promise<Pivot> {
    const { store } = this.#use();
    const pacer = new Pacer(checkWorkOptions(options));
    const plan = makePlan(completeConfig(checkConfig(given), store), {
      typeOf: (field) => store.column(field).type,
      explain: (field, expected) => explainType(store.column(field), expected),
    });
    const cube =
      earlier?.cube.signature === cubeSignature(plan) ? earlier.cube : await Cube.build(store, plan, pacer);
    const pivot = this.#handle(structuredClone(plan.config));
    this.#use().results.set(pivot, { cube, view: new PivotView(cube, plan, earlier?.view) });
    return pivot;
  }

  /** Made apart from the result, so that holding on to a disposed pivot keeps nothing large alive. */
  #handle(config: CompleteConfig): Pivot {
    const result = (): Result => {
      const found = this.#use().results.get(pivot);
      if (!found) throw disposedError('pivot');
      return found;
    };
    const pivot: Pivot = {
      config,
      snapshot: (window?: GridWindow): Promise<Snapshot> =>
        guarded(() => result().view.snapshot(checkWindow(window))),
      cells: (): Promise<Cell[]> => guarded(() => result().view.cells(new Pacer())),
      derive: (next, options) => guarded(() => this.#makePivot(next, options, result())),
      dispose: () => guarded(() => void this.#live?.results.delete(pivot)),
    };
    return pivot;
  }

  #use(): { store: Store; results: WeakMap<Pivot, Result> } {
    if (!this.#live) throw disposedError('table');
    return this.#live;
  }
}
