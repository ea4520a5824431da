import { LRUCache } from 'lru-cache';
import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { untilAborted } from './deadline.js';

interface Kept {
  readonly bytes: number;
}

interface Running {
  readonly result: Promise<Kept>;
  readonly controller: AbortController;
  waiting: number;
}

const ENTRY_BYTES = 1000;

/** What requests leave for later ones. Losing any of it costs only time. */
export class Cache {
  readonly #kept?: LRUCache<string, Kept>;
  readonly #running = new Map<string, Running>();
  readonly #editions = new Map<string, { readonly number: number; readonly end: number }>();
  #lastEdition = 0;

  constructor(private readonly options: { readonly bytes: number; readonly milliseconds: number }) {
    const { bytes: maxSize, milliseconds } = options;
    const sizeCalculation = ({ bytes }: Kept) => Math.ceil(bytes) + ENTRY_BYTES;
    if (maxSize > 0 && milliseconds > 0)
      this.#kept = new LRUCache({
        maxSize,
        sizeCalculation,
        ttl: Math.min(milliseconds, 2 ** 31 - 2),
        ttlAutopurge: true,
      });
  }

  /** A part of each key. All that is known of a table expires at once, so nothing outlives what it was made from. */
  editionOf(table: string): number {
    const [edition, now] = [this.#editions.get(table), performance.now()];
    if (edition && now < edition.end) return edition.number;
    this.#editions.set(table, { number: ++this.#lastEdition, end: now + this.options.milliseconds });
    return this.#lastEdition;
  }

  expire(table: string): void {
    this.#editions.delete(table);
  }

  /** A result that is not kept would be made again for each window. So one that is larger counts as this much, and leaves room for its pages. */
  get mostForResult(): number {
    return this.options.bytes * 0.6;
  }

  async #remember<Own extends Kept>(hash: string, make: () => Promise<Own>): Promise<Own> {
    const kept = (this.#kept?.get(hash) as Own | undefined) ?? (await make());
    if (!this.#kept?.has(hash)) this.#kept?.set(hash, kept);
    return kept;
  }

  /** What is kept under a key, or else the work's result. Requests share work that is running, and the last to go drops it. */
  async share<Own extends Kept>(
    key: unknown,
    signal: AbortSignal,
    make: (signal: AbortSignal) => Promise<Own>,
  ): Promise<Own> {
    signal.throwIfAborted();
    const hash = hashOf(key);
    let running = this.#running.get(hash);
    if (!running) {
      const controller = new AbortController();
      setMaxListeners(0, controller.signal);
      running = { controller, waiting: 0, result: this.#remember(hash, () => make(controller.signal)) };
      this.#running.set(hash, running);
    }
    running.waiting++;
    try {
      return (await untilAborted(running.result, signal)) as Own;
    } finally {
      if (--running.waiting === 0) {
        this.#running.delete(hash);
        running.controller.abort();
      }
    }
  }
}

function hashOf(key: unknown): string {
  return createHash('sha256').update(JSON.stringify(key)).digest('base64');
}
