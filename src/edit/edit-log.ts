import { messageOf } from '../model/errors.js';
import type { Key } from '../model/schema.js';
import type { Table } from '../model/table.js';

/** One field of one source row. */
export interface CellChange {
  /** The row's key fields and their values; in a table with no key, its number in `$row`. */
  readonly key: Readonly<Record<string, Key>>;
  readonly field: string;
  readonly oldValue: Key;
  readonly value: Key;
}

/** The detail of a `cell-edit` event. */
export interface CellEdit {
  readonly changes: readonly CellChange[];
  readonly cause: 'edit' | 'paste' | 'undo' | 'redo';
  /** Call it during the event. The table changes only if the promise resolves; else the cell shows its reason. */
  waitUntil(promise: PromiseLike<unknown>): void;
}

const MAX_STEPS = 100;

/** Makes edits to a table, if the page agrees, and keeps the way back. A failure is thrown in words for the user. */
export class EditLog {
  readonly #steps = { undo: [] as (readonly CellChange[])[], redo: [] as (readonly CellChange[])[] };

  /** `ask` is false if the page refuses. */
  constructor(
    readonly table: Table,
    private readonly ask: (edit: CellEdit) => boolean,
  ) {}

  has(way: 'undo' | 'redo'): boolean {
    return this.#steps[way].length > 0;
  }

  async make(changes: readonly CellChange[], cause: 'edit' | 'paste'): Promise<void> {
    if (changes.length === 0) return;
    await this.#apply(changes, cause);
    this.#steps.undo = [...this.#steps.undo.slice(1 - MAX_STEPS), changes];
    this.#steps.redo = [];
  }

  /** Returns the changes that it took back or made again. */
  async replay(way: 'undo' | 'redo'): Promise<readonly CellChange[] | undefined> {
    const [from, to] = [this.#steps[way], this.#steps[way === 'undo' ? 'redo' : 'undo']];
    const step = from.at(-1);
    if (!step) return undefined;
    const changes =
      way === 'redo'
        ? step
        : step.map((change) => ({ ...change, oldValue: change.value, value: change.oldValue }));
    // A step whose rows have gone would otherwise bar the way to all before it.
    await this.#apply(changes, way, () => from.pop());
    to.push(step);
    return changes;
  }

  async #apply(
    changes: readonly CellChange[],
    cause: CellEdit['cause'],
    onAgreed?: () => void,
  ): Promise<void> {
    const waits: PromiseLike<unknown>[] = [];
    const isAgreed = this.ask({
      changes: structuredClone(changes),
      cause,
      waitUntil: (promise) => void waits.push(promise),
    });
    await Promise.all(waits).catch((reason: unknown) => {
      throw new Error(reason ? messageOf(reason) : 'The change could not be saved.');
    });
    if (!isAgreed) throw new Error('The change was refused.');
    onAgreed?.();
    await this.table
      .update({ patch: changes.map(({ key, field, value }) => ({ ...key, [field]: value })) })
      .catch((error: unknown) => {
        throw error instanceof Error && 'code' in error && error.code === 'unknown-row'
          ? new Error('A source row of this change is no longer there.')
          : error;
      });
  }
}
