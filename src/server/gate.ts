import { PivotError } from '../model/errors.js';
import { untilAborted } from './deadline.js';

/** Lets only so many queries run at once. The others wait in order, or are refused if too many do. */
export class Gate {
  readonly #waiting = new Set<() => void>();
  #running = 0;

  constructor(private readonly limits: { readonly queries: number; readonly waiting: number }) {}

  async pass<Result>(signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    if (this.#running < this.limits.queries) this.#running++;
    else await this.#wait(signal);
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      const [next] = this.#waiting;
      this.#waiting.delete(next);
      if (next) next();
      else this.#running--;
    }
  }

  async #wait(signal: AbortSignal): Promise<void> {
    if (this.#waiting.size >= this.limits.waiting)
      throw new PivotError(
        'server-failed',
        'The server is too busy to take this request. Try again in a moment.',
      );
    let start!: () => void;
    const turn = new Promise<void>((resolve) => this.#waiting.add((start = resolve)));
    await untilAborted(turn, signal).catch((error: unknown) => {
      // If its turn has come in the same moment, it must take it, to pass it on.
      if (this.#waiting.delete(start)) throw error;
    });
  }
}
