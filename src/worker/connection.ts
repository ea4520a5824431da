import { proxy, transfer, wrap, type Remote } from 'comlink';
import { abortedError, disposedError, messageOf, PivotError } from '../model/errors.js';
import type { UpdateResult, WorkOptions } from '../model/table.js';
import { copyPart } from './copy-part.js';
import { outcomeOf, valueOf, type Outcome, type PageApi, type Part, type WorkerApi } from './protocol.js';
import { startWorker } from './start-worker.js';

type Call<T> = (api: Remote<WorkerApi>, id: number) => Promise<Outcome<T>>;
export type Parts = AsyncIterator<Part> | Iterator<Part>;

type JobOptions = WorkOptions & { readonly onUpdate?: (result: UpdateResult) => void };

const START_REMEDY =
  'Check that worker.js is served beside the script, and that the content security policy allows it.';

let shared: Connection | undefined;
let lastId = 0;

/** The page's end of the one worker that all tables share. It lives from the first table to the last. */
export class Connection {
  readonly #worker: Worker;
  readonly #api: Remote<WorkerApi>;
  readonly #jobs = new Map<number, JobOptions & { parts?: Parts }>();
  /** A dead worker answers nothing, so each call's way to fail is kept. */
  readonly #waiting = new Set<(error: PivotError) => void>();
  readonly #watchers = new Set<(error: PivotError) => void>();
  #users = 0;
  #started = false;
  #ended?: PivotError;

  /** Each call must be paired with one to `leave`. */
  static join(): Connection {
    shared ??= new Connection();
    shared.#users++;
    return shared;
  }

  private constructor() {
    try {
      this.#worker = startWorker();
    } catch (error) {
      const remedy =
        typeof document === 'undefined'
          ? 'Outside a browser, import "pivot-table-element/engine".'
          : START_REMEDY;
      throw new PivotError('worker-failed', `The worker could not start (${messageOf(error)}). ${remedy}`, {
        cause: error,
      });
    }
    this.#api = wrap<WorkerApi>(this.#worker);
    this.#worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.#crash(event.message);
    });
    this.#worker.addEventListener('messageerror', () => this.#crash('its answer could not be read'));
    void this.#api.connect(proxy(this.#pageApi())).then((lock) => {
      this.#started = true;
      // A worker that is killed raises no event, but it does let go of its lock.
      if (lock) navigator.locks.request(lock, () => this.#crash('it was stopped')).catch(() => undefined);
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
      call(this.#api).then(valueOf).then(resolve, reject);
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
    if (!this.#ended) void this.#api.release(id);
  }

  #pageApi(): PageApi {
    return {
      progress: (id, progress) => this.#jobs.get(id)?.onProgress?.(progress),
      updated: (id, result) => this.#jobs.get(id)?.onUpdate?.(result),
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

  #crash(reason: string | undefined): void {
    if (this.#ended) return;
    const message =
      this.#started || reason
        ? `The worker crashed (${reason || 'no reason was given'}), and the data that it held must be loaded again.`
        : `The worker could not start. ${START_REMEDY}`;
    const error = new PivotError('worker-failed', message);
    this.#end(error);
    for (const watcher of [...this.#watchers]) watcher(error);
  }

  #end(error: PivotError): void {
    if (this.#ended) return;
    this.#ended = error;
    if (shared === this) shared = undefined;
    this.#worker.terminate();
    for (const fail of this.#waiting) fail(error);
  }
}
