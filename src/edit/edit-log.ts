import type { Say } from '../messages/messages.js';
import { messageOf, toPivotError } from '../model/errors.js';
import { nextTask } from '../model/pacer.js';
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

/** Makes edits to a table one after another, if the page agrees, and keeps the way back. A failure is thrown in words for the user. */
export class EditLog {
  readonly #steps = { undo: [] as (readonly CellChange[])[], redo: [] as (readonly CellChange[])[] };

  /** Whether the page is taking its time over an edit. */
  isSaving = false;
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #onChange: (() => void)[] = [];

  /** `ask` is false if the page refuses. */
  constructor(
    readonly table: Table,
    private readonly ask: (edit: CellEdit) => boolean,
    private readonly redraw: () => void,
    private readonly say: Say,
  ) {}

  /** What `settled` waits for. That is not the page's own saving, which may well be waiting for `settled`. */
  get pending(): Promise<void> | undefined {
    return this.#waiting > 0 && !this.isSaving
      ? new Promise((resolve) => this.#onChange.push(resolve))
      : undefined;
  }

  /** `make` and `replay` must be called from work that is queued. */
  queue<T>(work: () => Promise<T>): Promise<T> {
    this.#waiting++;
    const result = this.#last.then(work).finally(() => {
      this.#waiting--;
      this.#changed();
    });
    this.#last = result.catch(() => undefined);
    return result;
  }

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
    await this.#awaitPage(waits);
    if (!isAgreed) throw new Error(this.say('edit.refused'));
    onAgreed?.();
    await this.table
      .update({ patch: changes.map(({ key, field, value }) => ({ ...key, [field]: value })) })
      .catch((error: unknown) => {
        throw toPivotError(error).code === 'unknown-row' ? new Error(this.say('edit.rowGone')) : error;
      });
  }

  async #awaitPage(waits: readonly PromiseLike<unknown>[]): Promise<void> {
    const saved = Promise.all(waits);
    try {
      if (await Promise.race([saved, nextTask()])) return;
      this.isSaving = true;
      this.#changed();
      await saved;
    } catch (reason) {
      throw new Error(reason ? messageOf(reason) : this.say('edit.notSaved'), { cause: reason });
    } finally {
      this.isSaving = false;
    }
  }

  #changed(): void {
    this.redraw();
    // Those who made the edit hear of it first, and show how it went.
    for (const resolve of this.#onChange.splice(0)) void nextTask().then(resolve);
  }
}
