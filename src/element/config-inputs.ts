import { checkConfig } from '../model/check-config.js';
import type { CompleteConfig, Config } from '../model/config.js';
import { isObject } from '../model/shape.js';
import { expandShorthand, parseJson, type Shorthand } from './shorthand.js';

/** What the page and the user have said about the view. The shorthands fill in what `config` leaves out. */
export class ConfigInputs {
  /** Rises with each change. */
  version = 0;
  #config: unknown;
  readonly #shorthands = new Map<Shorthand, unknown>();
  /** Shorthands that were set after `config`, and so win over it. */
  readonly #newer = new Set<Shorthand>();
  /** Those of them that changed a view which had been shown, and so may have been sorted or expanded. */
  readonly #replaced = new Set<Shorthand>();
  #wasShown = false;
  #current?: Config;

  /** The config as the page should see it: once drawn, with whatever was picked from the data. */
  get current(): Config {
    try {
      return (this.#current ??= this.resolve());
    } catch {
      // The fault is reported when the element next draws. Until then the page gets back what it gave.
      return isObject(this.#config) ? this.#config : {};
    }
  }

  shorthand(name: Shorthand): string {
    const value = this.#shorthands.get(name);
    return typeof value === 'string' ? value : '';
  }

  setConfig(config: unknown, isShown = false): void {
    this.#config = config;
    this.#wasShown = isShown;
    this.#replaced.clear();
    this.#newer.clear();
    this.#changed();
  }

  setShorthand(name: Shorthand, value: unknown): void {
    const isRemoved = value === null || value === undefined;
    if (!isRemoved) this.#shorthands.set(name, value);
    else if (!this.#shorthands.delete(name)) return;
    if (!isRemoved || this.#wasShown) this.#newer.add(name);
    if (this.#wasShown) this.#replaced.add(name);
    this.#changed();
  }

  markDrawn(config: CompleteConfig): void {
    this.#wasShown = true;
    this.#current = checkConfig(config);
  }

  /** Throws if the inputs do not make a config. */
  resolve(): Config {
    const given =
      typeof this.#config === 'string'
        ? parseJson(this.#config.trim() || '{}', 'config')
        : (this.#config ?? {});
    if (!isObject(given)) return checkConfig(given);
    const config = { ...given };
    for (const name of this.#newer) delete config[name];
    for (const [name, value] of this.#shorthands) config[name] ??= expandShorthand(name, value);
    return withoutLeftovers(checkConfig(config), this.#replaced);
  }

  #changed(): void {
    this.version++;
    this.#current = undefined;
  }
}

/** Drops what referred to a part that a shorthand has replaced since: a user's sort must not break the page's next view. */
function withoutLeftovers(config: Config, replaced: ReadonlySet<Shorthand>): Config {
  const result = { ...config };
  for (const [axis, other] of [
    ['rows', 'columns'],
    ['columns', 'rows'],
  ] as const) {
    result[axis] &&= result[axis].map((entry) => {
      if (typeof entry === 'string' || !entry.sort?.by || entry.sort.by === 'key') return entry;
      return replaced.has('values') || (replaced.has(other) && entry.sort.within)
        ? { ...entry, sort: undefined }
        : entry;
    });
    if (replaced.has(axis) && result.expansion?.[axis]) {
      result.expansion = { ...result.expansion, [axis]: { depth: result.expansion[axis].depth } };
    }
  }
  return checkConfig(result);
}
