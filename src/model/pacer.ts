import { abortedError } from './errors.js';
import type { WorkOptions } from './table.js';

export const SLICE_MS = 25;

/** Lets long work share its thread, report progress and be dropped. */
export class Pacer {
  fraction: number | null = null;
  #pausedAt = performance.now();

  constructor(private readonly options: WorkOptions = {}) {
    this.#checkSignal();
  }

  /** Call between steps of work. It gives way to other tasks only when a time slice is used up. */
  async breathe(): Promise<void> {
    if (performance.now() - this.#pausedAt >= SLICE_MS) {
      this.options.onProgress?.({ fraction: this.fraction });
      await nextTask();
      this.#pausedAt = performance.now();
    }
    this.#checkSignal();
  }

  #checkSignal(): void {
    if (this.options.signal?.aborted) throw abortedError();
  }
}

/** A message, since timers are slowed: by 4 ms when nested, and by a second in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.addEventListener('message', () => {
      port1.close();
      resolve();
    });
    port1.start();
    port2.postMessage(null);
  });
}
