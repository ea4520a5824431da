import {
  checkConsumeOptions,
  checkDistinctQuery,
  checkDrillQuery,
  checkRecordQuery,
  checkWindow,
  checkWorkOptions,
} from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import type { Config } from '../model/config.js';
import { guarded } from '../model/errors.js';
import type { Description, Key, Value } from '../model/schema.js';
import type {
  ConsumeOptions,
  DistinctQuery,
  DistinctValues,
  Pivot,
  RecordQuery,
  Table,
  Update,
  UpdateResult,
  UpdateStream,
  WorkOptions,
} from '../model/table.js';
import { consumeStream, rowOperation, type StreamSink } from '../source/update-stream.js';
import { applyUpdate, drain } from './drain.js';
import type { LocalTable } from './local-table.js';

/** A local table, as a program has it. The checks are here so that the worker need not carry them. */
export class ThreadTable implements Table {
  readonly #table: LocalTable;

  constructor(table: LocalTable) {
    this.#table = table;
    // Frameworks leave a sealed object alone; a reactive proxy of it could not reach its private fields.
    Object.seal(this);
  }

  describe(): Promise<Description> {
    return this.#table.describe();
  }

  records(query?: RecordQuery): Promise<Record<string, Key>[]> {
    return guarded(() => this.#table.records(checkRecordQuery(query)));
  }

  distinct(query: DistinctQuery): Promise<DistinctValues> {
    return guarded(() => this.#table.distinct(checkDistinctQuery(query)));
  }

  pivot<V extends Value>(config?: Config, options?: WorkOptions): Promise<Pivot<V>> {
    return guarded(async () =>
      checking(await this.#table.pivot<V>(checkConfig(config), checkWorkOptions(options))),
    );
  }

  update(update: Update): Promise<UpdateResult> {
    return applyUpdate(this.#table, update);
  }

  consume(stream: UpdateStream, options?: ConsumeOptions): Promise<UpdateResult> {
    return guarded(() => {
      const table = this.#table;
      const { signal, as = rowOperation(table.rules.key) } = checkConsumeOptions(options);
      const sink: StreamSink = {
        update: (update) => this.update(update),
        drain: (bytes, signal) => drain(table, bytes, as, signal),
      };
      return table.subscribers.whileOpen(signal, (signal) => consumeStream(stream, as, sink, signal));
    });
  }

  subscribe(listener: (result: UpdateResult) => void): () => void {
    return this.#table.subscribers.add(listener);
  }

  dispose(): Promise<void> {
    return this.#table.dispose();
  }
}

/** In place, as the table knows a pivot by its identity, and keeps its warnings up to date. */
function checking<V extends Value>(pivot: Pivot<V>): Pivot<V> {
  const bare = { ...pivot };
  const checked: Pick<Pivot<V>, 'snapshot' | 'drill' | 'derive'> = {
    snapshot: (window) => guarded(() => bare.snapshot(checkWindow(window))),
    drill: (query) => guarded(() => bare.drill(checkDrillQuery(query))),
    derive: (config, options) =>
      guarded(async () => checking(await bare.derive(checkConfig(config), checkWorkOptions(options)))),
  };
  return Object.assign(pivot, checked);
}
