import type { CodeArray, NumberArray } from './column.js';

/** How many rows a column is likely to get in all; 0 where that is not known. */
export type Forecast = () => number;

/**
 * The array of a column that is being read. Writing to memory for the first time costs more than reading most
 * formats does, so it makes room for all that is forecast at once, and is copied only if that was far off.
 */
export class GrowingArray<T extends CodeArray | NumberArray> {
  length = 0;

  constructor(
    private items: T,
    private readonly forecast?: Forecast,
  ) {}

  /** `Kind` must hold these items, and all earlier ones. */
  append(items: ArrayLike<number>, Kind: new (length: number) => T): void {
    const [length, earlier] = [this.length + items.length, this.items];
    if (length > earlier.length || !(earlier instanceof Kind)) {
      const forecast = this.forecast?.() ?? 0;
      const room = length > earlier.length ? Math.max(length, 2 * earlier.length) : earlier.length;
      this.items = new Kind(forecast >= length ? Math.max(forecast, Math.ceil(1.25 * this.length)) : room);
      this.items.set(earlier.subarray(0, this.length));
    }
    this.items.set(items, this.length);
    this.length = length;
  }

  finish(): T {
    const { items, length } = this;
    return (items.length > 1.25 * length ? items.slice(0, length) : items.subarray(0, length)) as T;
  }
}
