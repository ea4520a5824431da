import { transfer, type Remote } from 'comlink';
import {
  checkConsumeOptions,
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
import type { Format } from '../model/read-options.js';
import type { Description, Key, Value } from '../model/schema.js';
import type { Snapshot } from '../model/snapshot.js';
import { Subscribers } from '../model/subscribers.js';
import type {
  ConsumeOptions,
  DistinctQuery,
  DistinctValues,
  LoadOptions,
  Pivot,
  RecordQuery,
  Source,
  Table,
  Update,
  UpdateResult,
  UpdateStream,
  WorkOptions,
} from '../model/table.js';
import { keyFields } from '../model/table.js';
import { bytesOf, kindOf, openSource } from '../source/open-source.js';
import { readAhead, updateParts } from '../source/update-parts.js';
import { consumeStream, rowOperation, type StreamSink } from '../source/update-stream.js';
import { Connection, type Parts } from './connection.js';
import { copyPart } from './copy-part.js';
import type { LoadRequest, Read, WorkerApi } from './protocol.js';

/** Reads data into a table that lives in the worker. Dispose of the table when it is no longer needed. */
export function loadTable(source: Source, options?: LoadOptions): Promise<Table> {
  return guarded(async () => {
    const { signal, onProgress, ...reading } = checkLoadOptions(options);
    const [request, parts] = await requestFor(source, { signal, ...reading });
    const connection = Connection.join();
    try {
      const [id, format] = await connection.make(
        (api, id) => api.load(id, request, reading),
        { signal, onProgress, bytes: bytesOf(source) },
        parts,
      );
      const table = new WorkerTable(connection, id, keyFields(reading));
      formats.set(table, format);
      return table;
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

/** Of the file that a table was read from. */
export function formatOf(table: Table): Format | undefined {
  return formats.get(table);
}

const formats = new WeakMap<Table, Format | undefined>();
const connections = new WeakMap<Table, Connection>();

async function requestFor(source: Source, options: LoadOptions): Promise<[LoadRequest, Parts?]> {
  const kind = kindOf(source);
  if (kind === 'URL') return [{ href: (source as URL).href }];
  if (kind === 'Blob' || kind === 'File') return [{ blob: source as Blob }];
  const { parts, ...feed } = await openSource(source, options);
  const request = { feed: { ...feed, whole: undefined }, hasWhole: 'whole' in feed };
  return [request, Symbol.asyncIterator in parts ? parts[Symbol.asyncIterator]() : parts[Symbol.iterator]()];
}

class WorkerTable implements Table {
  readonly #connection: Connection;
  readonly #id: number;
  readonly #key: readonly string[];
  readonly #subscribers = new Subscribers();
  #disposed = false;

  constructor(connection: Connection, id: number, key: readonly string[]) {
    this.#key = key;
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

  update(update: Update): Promise<UpdateResult> {
    return guarded(async () => {
      const connection = this.#use();
      const { first, rest } = readAhead(updateParts(update, this.#key));
      const buffers: ArrayBuffer[] = [];
      const parts = transfer(
        first.map((part) => copyPart(part, buffers)),
        buffers,
      );
      const [, result] = await connection.make(
        (api, id) => api.update(id, this.#id, parts, !!rest),
        {},
        rest,
      );
      return this.#subscribers.tell(result);
    });
  }

  consume(stream: UpdateStream, options?: ConsumeOptions): Promise<UpdateResult> {
    return guarded(() => {
      const [connection, { signal, as = rowOperation(this.#key) }] = [
        this.#use(),
        checkConsumeOptions(options),
      ];
      const onUpdate = (result: UpdateResult) => this.#subscribers.tell(result);
      const sink: StreamSink = {
        update: (update) => this.update(update),
        drain: async (bytes, signal) => {
          // It ends when the worker has stopped, so that no batch comes unheard after that.
          const [, result] = await connection.make(
            (api, id) => {
              signal.addEventListener('abort', () => connection.release(id));
              return api.drain(id, this.#id, as);
            },
            { onUpdate },
            bytes,
          );
          return result;
        },
      };
      return this.#subscribers.whileOpen(signal, (signal) => {
        signal.addEventListener(
          'abort',
          connection.watch((error) => this.#subscribers.close(error)),
        );
        return consumeStream(stream, as, sink, signal);
      });
    });
  }

  subscribe(listener: (result: UpdateResult) => void): () => void {
    return this.#subscribers.add(listener);
  }

  dispose(): Promise<void> {
    if (!this.#disposed) {
      this.#disposed = true;
      this.#subscribers.close();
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
    const read = <T>(call: (api: Remote<WorkerApi>) => Promise<Read<T>>) =>
      guarded(async () => {
        const answer = await this.#use().call(call);
        pivot.warnings = answer.warnings;
        return answer.read;
      });
    const pivot: Pivot & { warnings: Pivot['warnings'] } = {
      ...made,
      snapshot: (window) => read((api) => api.snapshot(id, checkWindow(window))),
      snapshots: () => this.#snapshots(id),
      cells: () => read((api) => api.cells(id)),
      drill: (query) => read((api) => api.drill(id, checkDrillQuery(query))),
      derive: (next, work) => guarded(() => this.#makePivot(next, work, id)),
      dispose: () => guarded(() => this.#connection.release(id)),
    };
    return pivot;
  }

  async *#snapshots(pivot: number): AsyncGenerator<Snapshot, void> {
    const [id, first] = await this.#use().make((api, id) => api.nextSnapshot(id, pivot), {});
    try {
      for (
        let part = first;
        first && part;
        part = await this.#use().call((api) => api.nextSnapshot(id, pivot))
      )
        yield { ...part, columns: first.columns };
    } finally {
      this.#connection.release(id);
    }
  }

  #use(): Connection {
    if (this.#disposed) throw disposedError('table');
    return this.#connection;
  }
}
