import { disposedError, PivotError } from './errors.js';
import { passing } from './shape.js';
import type { UpdateResult } from './table.js';

type Listener = (result: UpdateResult) => void;

/** What goes on for as long as a table does: those who listen to it, and the streams that it consumes. */
export class Subscribers {
  readonly #listeners = new Set<Listener>();
  readonly #streams = new Set<AbortController>();

  add(listener: Listener): () => void {
    passing('a function', (value) => typeof value === 'function')(listener, 'listener');
    const own: Listener = (result) => listener(result);
    this.#listeners.add(own);
    return () => void this.#listeners.delete(own);
  }

  /** A listener's own error is reported as uncaught, as with events: the update has been applied all the same. */
  tell(result: UpdateResult): UpdateResult {
    for (const listener of result.added + result.changed + result.removed > 0 ? [...this.#listeners] : []) {
      try {
        listener({ ...result });
      } catch (error) {
        queueMicrotask(() => {
          throw error;
        });
      }
    }
    return result;
  }

  /** Runs work that ends with the caller's signal, or with the table. */
  async whileOpen<T>(given: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    const abort = () => controller.abort();
    if (given?.aborted) abort();
    given?.addEventListener('abort', abort);
    this.#streams.add(controller);
    try {
      return await work(controller.signal);
    } catch (error) {
      throw controller.signal.reason instanceof PivotError ? controller.signal.reason : error;
    } finally {
      given?.removeEventListener('abort', abort);
      this.#streams.delete(controller);
      abort();
    }
  }

  close(reason = disposedError('table')): void {
    this.#listeners.clear();
    for (const controller of this.#streams) controller.abort(reason);
  }
}
