import {
  checkDistinctQuery,
  checkDrillQuery,
  checkLoadOptions,
  checkRecordQuery,
  checkWindow,
  checkWorkOptions,
} from '../model/check-arguments.js';
import { checkConfig } from '../model/check-config.js';
import type { Config } from '../model/config.js';
import { disposedError, guarded, type PivotError } from '../model/errors.js';
import type { Description, Key, Value } from '../model/schema.js';
import type {
  DistinctQuery,
  DistinctValues,
  LoadOptions,
  Pivot,
  RecordQuery,
  Source,
  Table,
  WorkOptions,
} from '../model/table.js';
import { kindOf, openSource } from '../source/open-source.js';
import { Connection, type Parts } from './connection.js';
import type { LoadRequest } from './protocol.js';

/** Reads data into a table that lives in the worker. Dispose of the table when it is no longer needed. */
export function loadTable(source: Source, options?: LoadOptions): Promise<Table> {
  return guarded(async () => {
    const { signal, onProgress, ...reading } = checkLoadOptions(options);
    const [request, parts] = await requestFor(source, { signal, ...reading });
    const connection = Connection.join();
    try {
      const [id] = await connection.make(
        (api, id) => api.load(id, request, reading),
        { signal, onProgress },
        parts,
      );
      return new WorkerTable(connection, id);
    } catch (error) {
      connection.leave();
      throw error;
    }
  });
}

/** Tells when a table is lost with its worker. Returns the way to stop listening. */
export function watchForLoss(table: Table, listener: (error: PivotError) => void): (() => void) | undefined {
  return connections.get(table)?.watch(listener);
}

const connections = new WeakMap<Table, Connection>();

async function requestFor(source: Source, options: LoadOptions): Promise<[LoadRequest, Parts?]> {
  const kind = kindOf(source);
  if (kind === 'URL') return [{ href: (source as URL).href }];
  if (kind === 'Blob' || kind === 'File') return [{ blob: source as Blob }];
  const { parts, ...feed } = await openSource(source, options);
  return [{ feed }, Symbol.asyncIterator in parts ? parts[Symbol.asyncIterator]() : parts[Symbol.iterator]()];
}

class WorkerTable implements Table {
  readonly #connection: Connection;
  readonly #id: number;
  #disposed = false;

  constructor(connection: Connection, id: number) {
    this.#connection = connection;
    this.#id = id;
    connections.set(this, connection);
    // Frameworks leave a sealed object alone; a reactive proxy of it could not reach its private fields.
    Object.seal(this);
  }

  describe(): Promise<Description> {
    return guarded(() => this.#use().call((api) => api.describe(this.#id)));
  }

  records(query?: RecordQuery): Promise<Record<string, Key>[]> {
    return guarded(() => this.#use().call((api) => api.records(this.#id, checkRecordQuery(query))));
  }

  distinct(query: DistinctQuery): Promise<DistinctValues> {
    return guarded(() => this.#use().call((api) => api.distinct(this.#id, checkDistinctQuery(query))));
  }

  pivot<V extends Value>(config?: Config, options?: WorkOptions): Promise<Pivot<V>> {
    return guarded(() => this.#makePivot(config, options) as Promise<Pivot<V>>);
  }

  dispose(): Promise<void> {
    if (!this.#disposed) {
      this.#disposed = true;
      this.#connection.release(this.#id);
      this.#connection.leave();
    }
    return Promise.resolve();
  }

  async #makePivot(given?: Config, options?: WorkOptions, from?: number): Promise<Pivot> {
    const plain = checkConfig(given);
    const [id, made] = await this.#use().make(
      (api, id) => api.pivot(id, this.#id, plain, from),
      checkWorkOptions(options),
    );
    return {
      ...made,
      snapshot: (window) => guarded(() => this.#use().call((api) => api.snapshot(id, checkWindow(window)))),
      cells: () => guarded(() => this.#use().call((api) => api.cells(id))),
      drill: (query) => guarded(() => this.#use().call((api) => api.drill(id, checkDrillQuery(query)))),
      derive: (next, work) => guarded(() => this.#makePivot(next, work, id)),
      dispose: () => guarded(() => this.#connection.release(id)),
    };
  }

  #use(): Connection {
    if (this.#disposed) throw disposedError('table');
    return this.#connection;
  }
}
