import { checkReadOptions } from '../model/check-read-options.js';
import { skipOf, type ReadOptions } from '../model/read-options.js';
import { optionsOf, type ReadAttributes } from './read-attributes.js';

/** How the data is to be read: as the page says, until the user chooses otherwise. */
export class ReadingChoices {
  /** The user's options that the table was read with, and those that are on trial. */
  held?: ReadOptions;
  tried?: ReadOptions;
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
      return !this.held || signatureOf(optionsOf(attributes)) !== signatureOf(this.held);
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
    const { header, skip, types = options.types } = this.#bySheet.get(options.sheet ?? '') ?? {};
    const isNewSkip = JSON.stringify(skipOf(options)) !== JSON.stringify(skipOf(before));
    this.tried = {
      ...options,
      types,
      skip: isNewSkip ? options.skip : skip,
      header: options.header === before.header ? header : options.header,
    };
  }

  forget(): void {
    this.held = this.tried = undefined;
    this.#bySheet.clear();
  }
}

function signatureOf(options: ReadOptions): string {
  return JSON.stringify(checkReadOptions({ ...options, coerce: options.coerce || undefined }, 'options'));
}
