import { PivotError, type PivotErrorCode } from '../model/errors.js';
import type { Operation } from '../model/table.js';
import { quote } from '../model/wording.js';
import type { Given } from './field-reader.js';

/** The rows of all of an update's operations, one after another, checked and in the form of their columns. */
export class StagedRows {
  length = 0;
  readonly #fields = new Map<string, Given[]>();
  readonly #ranges = new Map<Operation, [start: number, end: number]>();

  get fields(): ReadonlyMap<string, Given[]> {
    return this.#fields;
  }

  /** A field's values, with room for each row so far. */
  valuesOf(field: string): Given[] {
    const values = this.#fields.get(field) ?? [];
    this.#fields.set(field, values);
    values.length = this.length;
    return values;
  }

  /** Makes room for rows, and returns where they start. */
  extend(operation: Operation, count: number): number {
    const start = this.length;
    this.#ranges.set(operation, [this.#ranges.get(operation)?.[0] ?? start, (this.length += count)]);
    return start;
  }

  rangeOf(operation: Operation): [start: number, end: number] {
    return this.#ranges.get(operation) ?? [0, 0];
  }

  /** Gives an earlier row the values that a later one has. */
  fold(later: number, earlier: number): void {
    for (const values of this.#fields.values())
      if (values[later] !== undefined) values[earlier] = values[later];
  }

  /** A row as the caller knows it. */
  nameOf(index: number): string {
    const [operation, [start]] = [...this.#ranges].find(([, [, end]]) => index < end) ?? ['add', [0]];
    return `${index - start + 1} of ${quote(operation)}`;
  }

  refuse(index: number, code: PivotErrorCode, problem: string): never {
    throw new PivotError(code, `Row ${this.nameOf(index)} ${problem} Nothing was changed.`);
  }
}
