import type { Say } from '../messages/messages.js';
import { checkConfig, sameConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type Config } from '../model/config.js';
import { messageOf } from '../model/errors.js';
import { isObject } from '../model/shape.js';

/** Keeps the user's view in the browser's storage. What is there and cannot be opened is never written over. */
export class ViewStore {
  /** Rises when the key or the storage changes. */
  version = 0;
  /** The stored view, until it has been shown or refused. */
  waiting?: Config;
  /** Why the stored view was not opened. */
  problem?: { reason(say: Say): string };
  #key = '';
  /** The page's own view, as it was before the user's first change. */
  #firstOwn?: readonly Config[];
  #refusedFor?: string;
  #area: 'localStorage' | 'sessionStorage' = 'localStorage';

  open(key: string, isSession: boolean): void {
    const area = isSession ? 'sessionStorage' : 'localStorage';
    if (key === this.#key && (area === this.#area || key === '')) return;
    [this.#key, this.#area, this.problem] = [key, area, undefined];
    this.waiting = this.#read();
    this.#refusedFor = this.#firstOwn = undefined;
    this.version++;
  }

  /** `fields` stands for the table's, which may be the cause. */
  refuse(reason: string, fields: string): void {
    [this.#refusedFor, this.waiting, this.problem] = [fields, undefined, { reason: () => reason }];
  }

  /** Gives a view that did not fit other fields another try. */
  meet(fields: string): void {
    if (this.#refusedFor === undefined || this.#refusedFor === fields) return;
    this.#refusedFor = this.problem = undefined;
    this.waiting = this.#read();
  }

  /** `own` are the page's own views. For one of those nothing is stored, so that the page's holds, whatever that is by then. */
  save(config: Config, own: readonly Config[]): void {
    this.waiting = this.#refusedFor = undefined;
    const isOwn = [...(this.#firstOwn ??= own), ...own].some((view) => sameConfig(view, config));
    // Another tab may have stored something since.
    if (!this.problem) this.#read();
    if (!this.problem) this.replace(isOwn ? undefined : config);
  }

  /** Once the user has changed the view, the page's answers are kept too: it may have refused the change, or amended it. */
  follow(config: Config): void {
    if (this.#firstOwn) this.save(config, []);
  }

  replace(config?: Config): void {
    this.problem = this.#refusedFor = undefined;
    this.#use((storage) =>
      config ? storage.setItem(this.#key, JSON.stringify(config)) : storage.removeItem(this.#key),
    );
  }

  #read(): Config | undefined {
    const text = this.#use((storage) => storage.getItem(this.#key));
    if (typeof text !== 'string') return undefined;
    let stored: unknown;
    let isNewer = false;
    try {
      const config = checkConfig((stored = JSON.parse(text)));
      if (!leavesLayoutOpen(config)) return config;
    } catch (error) {
      // A later release may add options to the same version.
      isNewer =
        isObject(stored) &&
        (Number(stored.version) > 1 || (stored.version === 1 && messageOf(error).includes('has no option')));
    }
    this.problem = { reason: (say) => say(isNewer ? 'view.newer' : 'view.corrupt') };
    return undefined;
  }

  /** Storage may be blocked or full. The view then lasts as long as the page. */
  #use<T>(work: (storage: Storage) => T): T | undefined {
    try {
      return this.#key === '' ? undefined : work(window[this.#area]);
    } catch {
      return undefined;
    }
  }
}
