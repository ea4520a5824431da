import { checkReadOptions } from '../model/check-read-options.js';
import { skipOf, type ReadOptions } from '../model/read-options.js';
import { optionsOf, type ReadAttributes } from './read-attributes.js';

/** How the data is to be read: as the page says, until the user chooses otherwise. */
export class ReadingChoices {
  /** The user's options that the table was read with, and those that are on trial. */
  held?: ReadOptions;
  tried?: ReadOptions;
  /** The same as `held`, with only the types whose fields are there: what the page has been told. */
  #told?: ReadOptions;
  #attributes: ReadAttributes = {};
  readonly #bySheet = new Map<string, ReadOptions>();

  /** Throws if the page's are wrong. */
  get options(): ReadOptions {
    return this.tried ?? this.held ?? optionsOf(this.#attributes);
  }

  /** False if they are as they were, or only repeat the user's choice. */
  setAttributes(attributes: ReadAttributes): boolean {
    if (JSON.stringify(attributes) === JSON.stringify(this.#attributes)) return false;
    this.#attributes = attributes;
    try {
      return !this.#told || signatureOf(optionsOf(attributes)) !== signatureOf(this.#told);
    } catch {
      return true;
    }
  }

  /** `sheet` is the one that is shown. Its header and skipped rows do not hold for another, and are there again on the way back. */
  choose(options: ReadOptions, sheet?: string): void {
    const before = this.options;
    this.tried = options;
    if (sheet === undefined || (options.sheet ?? sheet) === sheet) return;
    this.#bySheet.set(sheet, before);
    const { header, skip } = this.#bySheet.get(options.sheet ?? '') ?? {};
    const isNewSkip = JSON.stringify(skipOf(options)) !== JSON.stringify(skipOf(before));
    this.tried = {
      ...options,
      skip: isNewSkip ? options.skip : skip,
      header: options.header === before.header ? header : options.header,
    };
  }

  /** The data has been read with the user's options, of whose types these have found their fields. */
  hold(types: ReadOptions['types']): ReadOptions {
    [this.held, this.tried] = [this.options, undefined];
    return (this.#told = { ...this.held, types });
  }

  forget(): void {
    this.held = this.tried = this.#told = undefined;
    this.#bySheet.clear();
  }
}

function signatureOf(options: ReadOptions): string {
  return JSON.stringify(checkReadOptions({ ...options, coerce: options.coerce || undefined }, 'options'));
}
