import { expose, transfer, wrap, type Remote } from 'comlink';
import { abortedError, disposedError, PivotError, toPivotError } from '../model/errors.js';
import type { UpdateResult, WorkOptions } from '../model/table.js';
import { copyPart, copyWhole } from './copy-part.js';
import { outcomeOf, valueOf, type Outcome, type PageApi, type Part, type WorkerApi } from './protocol.js';
import { locate } from './script-files.js';
import { startEngine, type Engine } from './start-engine.js';

type Call<T> = (api: Remote<WorkerApi>, id: number) => Promise<Outcome<T>>;
export type Parts = AsyncIterator<Part> | Iterator<Part>;

interface JobOptions extends WorkOptions {
  readonly onUpdate?: (result: UpdateResult) => void;
  /** The source, if it is bytes. */
  readonly bytes?: Uint8Array;
}

let shared: Connection | undefined;
let lastId = 0;

/** The page's end of the one worker that all tables share. It lives from the first table to the last. */
export class Connection {
  #engine?: Engine;
  /** The worker's way to call the page. */
  #port?: MessagePort;
  /** Calls that wait for it keep their order. Comlink keeps all of this alive for as long as it is here. */
  #api?: Promise<{ api: Remote<WorkerApi> }>;
  readonly #jobs = new Map<number, JobOptions & { parts?: Parts }>();
  /** A dead worker answers nothing, so each call's way to fail is kept. */
  readonly #waiting = new Set<(error: PivotError) => void>();
  readonly #watchers = new Set<(error: PivotError) => void>();
  #users = 0;
  #ended?: PivotError;

  /** Each call must be paired with one to `leave`. */
  static join(): Connection {
    shared ??= new Connection();
    shared.#users++;
    return shared;
  }

  private constructor() {
    this.#api = new Promise((resolve) => {
      startEngine().then(
        (engine) => (this.#ended ? engine.stop() : resolve({ api: this.#connect(engine) })),
        (error: unknown) => this.#end(toPivotError(error)),
      );
    });
  }

  leave(): void {
    if (--this.#users === 0) this.#end(disposedError('table'));
  }

  /** Hears of a crash, before any call that it makes fail. Returns the way to stop listening. */
  watch(listener: (error: PivotError) => void): () => void {
    this.#watchers.add(listener);
    return () => this.#watchers.delete(listener);
  }

  call<T>(call: (api: Remote<WorkerApi>) => Promise<Outcome<T>>, signal?: AbortSignal): Promise<T> {
    if (this.#ended) return Promise.reject(new PivotError(this.#ended.code, this.#ended.message));
    if (signal?.aborted) return Promise.reject(abortedError());
    let fail: (error: unknown) => void;
    const abort = () => fail(abortedError());
    return new Promise<T>((resolve, reject) => {
      this.#waiting.add((fail = reject));
      signal?.addEventListener('abort', abort);
      this.#api
        ?.then(({ api }) => call(api))
        .then(valueOf)
        .then(resolve, reject);
    }).finally(() => {
      this.#waiting.delete(fail);
      signal?.removeEventListener('abort', abort);
    });
  }

  /** A call under a new id: one that makes a table or a pivot, or pulls parts. */
  async make<T>(call: Call<T>, options: JobOptions, parts?: Parts): Promise<[id: number, result: T]> {
    const id = ++lastId;
    this.#jobs.set(id, { ...options, parts });
    try {
      return [id, await this.call((api) => call(api, id), options.signal)];
    } catch (error) {
      this.release(id);
      throw error;
    } finally {
      this.#jobs.delete(id);
      Promise.resolve(parts?.return?.()).catch(() => undefined);
    }
  }

  release(id: number): void {
    void this.#api?.then(({ api }) => api.release(id));
  }

  #connect(engine: Engine): Remote<WorkerApi> {
    const { endpoint } = (this.#engine = engine);
    const api = wrap<WorkerApi>(endpoint);
    endpoint.addEventListener('error', (event) => {
      event.preventDefault();
      this.#crash((event as ErrorEvent).message || 'no reason was given');
    });
    endpoint.addEventListener('messageerror', () => this.#crash('its answer could not be read'));
    const { port1, port2 } = new MessageChannel();
    expose(this.#pageApi(), (this.#port = port1));
    void api.connect(transfer(port2, [port2])).then((lock) => {
      // A worker that is killed raises no event, but it does let go of its lock.
      if (lock) navigator.locks.request(lock, () => this.#crash('it was stopped')).catch(() => undefined);
    });
    return api;
  }

  #pageApi(): PageApi {
    return {
      locate: (name) => outcomeOf(() => locate(name)),
      progress: (id, progress) => this.#jobs.get(id)?.onProgress?.(progress),
      updated: (id, result) => this.#jobs.get(id)?.onUpdate?.(result),
      whole: async (id) => {
        const outcome = await outcomeOf(() => copyWhole(this.#jobs.get(id)?.bytes, () => this.#jobs.has(id)));
        return transfer(outcome, 'value' in outcome ? [outcome.value.buffer] : []);
      },
      pull: async (id) => {
        const outcome = await outcomeOf(async () => {
          const next = await this.#jobs.get(id)?.parts?.next();
          if (!next) throw abortedError();
          return next.done ? null : next.value;
        });
        if (!('value' in outcome) || !outcome.value) return outcome;
        const buffers: ArrayBuffer[] = [];
        return transfer({ value: copyPart(outcome.value, buffers) }, buffers);
      },
    };
  }

  #crash(reason: string): void {
    if (this.#ended) return;
    const message = `The worker crashed (${reason}), and the data that it held must be loaded again.`;
    const error = new PivotError('worker-failed', message);
    this.#end(error);
    for (const watcher of [...this.#watchers]) watcher(error);
  }

  #end(error: PivotError): void {
    if (this.#ended) return;
    this.#ended = error;
    if (shared === this) shared = undefined;
    this.#engine?.stop();
    this.#port?.close();
    this.#api = this.#engine = this.#port = undefined;
    for (const fail of this.#waiting) fail(error);
  }
}
