import { checkConfig, sameConfig } from '../model/check-config.js';
import type { CompleteConfig, Config } from '../model/config.js';

const MAX_STEPS = 100;

export interface HistoryState {
  readonly home: Config;
  readonly given: Config;
  readonly steps: Record<'undo' | 'redo', CompleteConfig[]>;
}

/** The views that the user has been through since the page last chose one. */
export class ViewHistory {
  /** The page's own view; once that has been drawn, with its short forms spelt out. */
  home: Config = {};
  /** The same as the page gave it, which may leave the fields to be picked. */
  given: Config = {};
  #steps = { undo: [] as CompleteConfig[], redo: [] as CompleteConfig[] };
  /** What the page has been told of, and has not written back. */
  #told: string[] = [];

  get state(): HistoryState {
    return { home: this.home, given: this.given, steps: this.#steps };
  }
  set state(state: HistoryState) {
    ({ home: this.home, given: this.given, steps: this.#steps } = state);
  }

  start(config: Config): void {
    this.home = this.given = config;
    this.#steps = { undo: [], redo: [] };
    this.#told = [];
  }

  tell(config: CompleteConfig): void {
    this.#told = [...this.#told.slice(1 - MAX_STEPS), JSON.stringify(checkConfig(config))];
  }

  /** A page may write a config back late, when the user has gone on. That makes it no new start. */
  takeEcho(config: Config): boolean {
    const index = this.#told.indexOf(JSON.stringify(checkConfig(config)));
    this.#told.splice(0, index + 1);
    return index >= 0;
  }

  /** Steps to the view in force, which a page that has refused a change leaves behind, do not count. */
  next(way: 'undo' | 'redo', current?: Config): CompleteConfig | undefined {
    const steps = this.#steps[way];
    while (current && steps.length > 0 && sameConfig(steps[steps.length - 1], current)) steps.pop();
    return steps.at(-1);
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
