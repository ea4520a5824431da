import { toPivotError, type PivotError } from '../model/errors.js';
import type { Check } from '../model/shape.js';
import { parseJson } from './shorthand.js';

/** A property that is an attribute in JSON too. Its value stays the same object while it says the same. */
export class JsonOption<T> {
  value: T;
  error?: PivotError;
  #given: unknown;

  constructor(
    private readonly name: string,
    private readonly example: string,
    private readonly check: Check<T>,
    private readonly fallback: T,
  ) {
    this.value = fallback;
  }

  /** Returns an error that is new. */
  read(given: unknown): PivotError | undefined {
    if (given === this.#given) return undefined;
    const earlier = this.error;
    [this.#given, this.error] = [given, undefined];
    try {
      const parsed =
        typeof given === 'string' ? parseJson(given.trim() || 'null', this.name, this.example) : given;
      const value = this.check(parsed ?? this.fallback, this.name);
      if (JSON.stringify(value) !== JSON.stringify(this.value)) this.value = value;
    } catch (thrown) {
      const error = toPivotError(thrown);
      [this.value, this.error] = [this.fallback, error.message === earlier?.message ? earlier : error];
    }
    return this.error === earlier ? undefined : this.error;
  }
}
