import type { CompleteConfig, Config } from '../model/config.js';
import { toPivotError } from '../model/errors.js';
import type { Pivot } from '../model/table.js';
import type { HistoryState, ViewHistory } from './view-history.js';

interface Shelved {
  readonly config: CompleteConfig;
  readonly history: HistoryState;
}

export function isMisfit(error: unknown): boolean {
  return /^(unknown-field|type-mismatch)$/.test(toPivotError(error).code);
}

/**
 * Another sheet, header or type may give fields that the view does not fit. It then waits here, with its history,
 * until its fields are back, or for the page's own view until it fits again. Sets of fields go by their signatures.
 */
export class ViewShelf {
  readonly #views = new Map<string, Shelved>();
  /** The fields of the page's own view, while that is on the shelf. */
  #home?: string;

  constructor(private readonly history: ViewHistory) {}

  /** Whether the view in force only stands in for the page's, and so is not to be stored. */
  get isAway(): boolean {
    return this.#home !== undefined;
  }

  /** A pivot for the fields `to`. If it is not of the view in force, `commit` shelves that, and must be called when it is drawn. */
  async pivotFor(
    config: CompleteConfig,
    from: string,
    to: string,
    make: (config: Config) => Promise<Pivot>,
  ): Promise<{ pivot: Pivot; commit?: () => void }> {
    const attempt = (config: Config) =>
      make(config).catch((error: unknown) => {
        if (!isMisfit(error)) throw error;
      });
    for (const fields of new Set([to, this.#home ?? to])) {
      const shelved = this.#views.get(fields);
      const pivot = shelved && (await attempt(shelved.config));
      if (pivot) return { pivot, commit: () => this.#exchange(config, from, fields, pivot) };
    }
    const same = await attempt(config);
    if (same) return { pivot: same };
    // What the page or the user has filtered out stays out, if it can.
    const { filter, computed, timeZone, fiscalYearStart } =
      this.#views.get(this.#home ?? '')?.config ?? config;
    const calendar = { timeZone, fiscalYearStart };
    const pivot =
      (await attempt({ ...calendar, filter, computed })) ??
      (await attempt({ ...calendar, filter })) ??
      // With no filter of its own, a config would get the attribute's again.
      (await make({ ...calendar, filter: true }));
    return { pivot, commit: () => this.#exchange(config, from, undefined, pivot) };
  }

  clear(): void {
    this.#views.clear();
    this.#home = undefined;
  }

  /** Shelves the view in force, and takes up the one that was shelved for some fields, or else a new one. */
  #exchange(config: CompleteConfig, from: string, taken: string | undefined, pivot: Pivot): void {
    const [{ history }, shelved] = [this, this.#views.get(taken ?? '')];
    this.#views.delete(taken ?? '');
    this.#views.set(from, { config, history: history.state });
    this.#home = taken !== undefined && taken === this.#home ? undefined : (this.#home ?? from);
    if (shelved) history.state = shelved.history;
    else history.start(pivot.config);
  }
}
