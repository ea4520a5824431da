import { sameConfig } from '../model/check-config.js';
import type { CompleteConfig, Config } from '../model/config.js';

const MAX_STEPS = 100;

/** The views that the user has been through since the page last chose one. */
export class ViewHistory {
  /** The page's own view; once that has been drawn, with its short forms spelt out. */
  home: Config = {};
  /** The same as the page gave it, which may leave the fields to be picked. */
  given: Config = {};
  #steps = { undo: [] as CompleteConfig[], redo: [] as CompleteConfig[] };

  start(config: Config): void {
    this.home = this.given = config;
    this.#steps = { undo: [], redo: [] };
  }

  /** A page may write a config back late, when the user has gone on. That makes it no new start. */
  knows(config: Config): boolean {
    return this.#steps.undo.some((step) => sameConfig(step, config));
  }

  next(way: 'undo' | 'redo'): CompleteConfig | undefined {
    return this.#steps[way].at(-1);
  }

  /** Notes the view that the user leaves, by an action or by a step. */
  leave(config: CompleteConfig, way?: 'undo' | 'redo'): void {
    if (way) this.#steps[way].pop();
    else this.#steps.redo = [];
    const back = way === 'undo' ? 'redo' : 'undo';
    this.#steps[back] = [...this.#steps[back].slice(1 - MAX_STEPS), config];
  }

  /** Goes back to a view, as if those after it had never been. */
  returnTo(config: CompleteConfig): void {
    const index = this.#steps.undo.findLastIndex((step) => sameConfig(step, config));
    if (index >= 0) this.#steps.undo.length = index;
  }
}
