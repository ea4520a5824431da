import { checkConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type CompleteConfig, type Config } from '../model/config.js';
import { isObject } from '../model/shape.js';
import { expandShorthand, parseJson, type Shorthand } from './shorthand.js';
import { withoutLeftovers } from './without-leftovers.js';

/** What the page and the user have said about the view. The shorthands fill in what `config` leaves out. */
export class ConfigInputs {
  /** Rises with each change. */
  version = 0;
  /** Whether the last change was the user's. */
  isUsers = false;
  #config: unknown;
  readonly #shorthands = new Map<Shorthand, unknown>();
  /** Shorthands that were set after `config`, and so win over it. */
  readonly #newer = new Set<Shorthand>();
  /** Those of them that changed a view which had been shown, and so may have been sorted or expanded. */
  readonly #replaced = new Set<Shorthand>();
  #wasShown = false;
  #shownVersion = -1;
  /** The view that the first of them changed. */
  #lastShown: Config = {};
  /** While the user works on a layout that was picked from the data: the config that the page had left. */
  #beforePicks?: { config: unknown };
  #current?: Config;
  /** The last shorthand that went from unset to empty, and the sets that it was not in. */
  #emptied?: { name: Shorthand; version: number; lacking: Set<Shorthand>[] };

  /** The config as the page should see it: once drawn, with whatever was picked from the data. */
  get current(): Config {
    try {
      return (this.#current ??= this.resolve());
    } catch {
      // The fault is reported when the element next draws. Until then the page gets back what it gave.
      return isObject(this.#config) ? this.#config : {};
    }
  }

  get hasConfig(): boolean {
    return !!this.#config;
  }

  shorthand(name: Shorthand): string {
    const value = this.#shorthands.get(name);
    return typeof value === 'string' ? value : '';
  }

  /** Whether the inputs are those of the view that is drawn, or come from it by the user's actions. */
  get isShown(): boolean {
    return this.#shownVersion === this.version;
  }

  setConfig(config: unknown): void {
    this.#config = config;
    this.#wasShown = false;
    this.#beforePicks = undefined;
    this.#replaced.clear();
    this.#newer.clear();
    this.#changed();
  }

  setUsersConfig(config: CompleteConfig): void {
    const beforePicks =
      this.#beforePicks ?? (this.#leavesLayoutOpen() ? { config: this.#config } : undefined);
    this.setConfig(config);
    this.#beforePicks = beforePicks;
    this.isUsers = true;
    this.markDrawn(config);
  }

  /** Lets the layout be picked anew. False if the page chose it. */
  forgetPicks(): boolean {
    if (!this.#beforePicks) return false;
    this.setConfig(this.#beforePicks.config);
    return true;
  }

  setShorthand(name: Shorthand, value: unknown): void {
    const isRemoved = value === null || value === undefined;
    const [had, sets] = [this.#shorthands.has(name), [this.#newer, this.#replaced]];
    const lacking = sets.filter((set) => !set.has(name));
    if (value === '' && !had) this.#emptied = { name, version: this.version + 1, lacking };
    if (!isRemoved) this.#shorthands.set(name, value);
    else if (!this.#shorthands.delete(name)) return;
    this.#beforePicks = undefined;
    if (!isRemoved || this.#wasShown) this.#newer.add(name);
    if (this.#wasShown && this.#replaced.size === 0) this.#lastShown = this.current;
    if (this.#wasShown) this.#replaced.add(name);
    this.#changed();
  }

  /** Clears a shorthand that is empty. If it has only just been set, that is as if it never had been. */
  clearEmpty(name: Shorthand): void {
    const emptied = this.#emptied;
    if (this.#shorthands.get(name) !== '') return;
    if (emptied?.name !== name || emptied.version !== this.version) return this.setShorthand(name, null);
    for (const set of [this.#shorthands, ...emptied.lacking]) set.delete(name);
    this.#changed();
  }

  markDrawn(config: CompleteConfig): void {
    this.#shownVersion = this.version;
    this.#wasShown = true;
    this.#current = checkConfig(config);
  }

  /** A view with the parts that shorthands have replaced since the last drawing; undefined if they have replaced none. */
  replacedIn(view: Config): Config | undefined {
    if (this.#replaced.size === 0) return undefined;
    const [config, current] = [{ ...view }, this.resolve()];
    for (const name of this.#replaced) Object.assign(config, { [name]: current[name] });
    return withoutLeftovers(view, config.tree && config.rows?.length ? current : config, this.#replaced);
  }

  /** Throws if the inputs do not make a config. */
  resolve(): Config {
    const given =
      typeof this.#config === 'string'
        ? parseJson(this.#config.trim() || '{}', 'config', '{"rows": ["Region"]}')
        : (this.#config ?? {});
    if (!isObject(given)) return checkConfig(given);
    const config = { ...given };
    for (const name of this.#newer) delete config[name];
    for (const [name, value] of this.#shorthands) config[name] ??= expandShorthand(name, value);
    return withoutLeftovers(this.#lastShown, checkConfig(config), this.#replaced);
  }

  #leavesLayoutOpen(): boolean {
    try {
      return leavesLayoutOpen(this.resolve());
    } catch {
      return false;
    }
  }

  #changed(): void {
    this.version++;
    this.isUsers = false;
    this.#current = undefined;
  }
}
