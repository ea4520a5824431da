import { toPivotError, type PivotError } from '../model/errors.js';
import type { WorkOptions } from '../model/table.js';

/** Work of which only the newest counts: starting it drops what ran before. */
export class LatestTask {
  /** Settles, without failing, when the work ends. Undefined while there is none. */
  running?: Promise<void>;
  fraction: number | null = null;
  #controller?: AbortController;

  constructor(
    private readonly onChange: () => void,
    private readonly onFailure: (error: PivotError) => void,
  ) {}

  /** The work must check its signal before it changes anything. */
  start(work: (options: Required<WorkOptions>) => Promise<void>): void {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    const onProgress: WorkOptions['onProgress'] = ({ fraction }) => {
      if (signal.aborted || (fraction !== null && Math.abs(fraction - (this.fraction ?? -1)) < 0.01)) return;
      this.fraction = fraction;
      this.onChange();
    };
    const finish = (error?: PivotError) => {
      if (signal.aborted) return;
      this.running = this.#controller = undefined;
      this.onChange();
      if (error) this.onFailure(error);
    };
    this.running = new Promise((resolve) => {
      signal.addEventListener('abort', () => resolve());
      void work({ signal, onProgress })
        .then(
          () => finish(),
          (error: unknown) => finish(toPivotError(error)),
        )
        .finally(resolve);
    });
  }

  cancel(): void {
    this.#controller?.abort();
    this.running = this.#controller = undefined;
    this.fraction = null;
  }
}
