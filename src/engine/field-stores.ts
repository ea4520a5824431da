import { withComputed } from '../compute/computed-column.js';
import { explainType } from '../infer/doubtful-text.js';
import type { FieldOptions } from '../model/config.js';
import { findName } from '../model/find-name.js';
import type { Pacer } from '../model/pacer.js';
import { fieldsOf, type Catalog, type Fields } from '../plan/fields.js';
import { planComputed } from '../plan/plan-computed.js';
import { hasLongIntegers, widen } from '../store/column.js';
import { keysInUse } from '../store/dictionary.js';
import type { Store } from '../store/store.js';

/** A table's store, and those that add computed fields to it. Each of those lasts while a pivot uses it. */
export class FieldStores {
  readonly #extended = new Map<string, WeakRef<Store>>();

  constructor(readonly source: Store) {}

  /** `path` names the options in messages. */
  async open(options: FieldOptions, path: string, pacer: Pacer): Promise<{ store: Store; fields: Fields }> {
    const formulas = planComputed(
      options.computed ?? [],
      fieldsOf(catalogOf(this.source), options, path),
      path,
    );
    let store = this.source;
    if (formulas.size > 0) {
      const signature = looseSignature([options.computed, ...formulas]);
      store = this.#extended.get(signature)?.deref() ?? (await withComputed(store, formulas, pacer));
      this.keepOnly(() => true);
      this.#extended.set(signature, new WeakRef(store));
    }
    for (const [name, { type }] of formulas) if (type === 'number') widen(store.column(name));
    return { store, fields: fieldsOf(catalogOf(store), options, path) };
  }

  /** Forgets the stores that have missed a change. */
  keepOnly(isCurrent: (store: Store) => boolean): void {
    for (const [signature, kept] of this.#extended) {
      const store = kept.deref();
      if (!store || !isCurrent(store)) this.#extended.delete(signature);
    }
  }
}

/** Tells parts of plans apart. Whole numbers that have widened to fractions are still read in the same way. */
export function looseSignature(parts: unknown): string {
  return JSON.stringify(parts, (name, value: unknown) =>
    name === 'type' && value === 'integer' ? 'number' : value,
  );
}

function catalogOf(store: Store): Catalog {
  const names = [...store.columns.keys()];
  return {
    names,
    find: (name) => (store.has(name) ? name : (findName(name, names) ?? name)),
    has: (field) => store.has(field),
    typeOf: (field) => store.column(field).type,
    isLong: (field) => hasLongIntegers(store.column(field)),
    boundsOf(field) {
      const column = store.column(field);
      return column.kind === 'numbers' && column.min <= column.max ? column : undefined;
    },
    hasKey(field, key) {
      const column = store.column(field);
      return (
        column.kind === 'codes' &&
        column.dictionary.includes(key) &&
        keysInUse(column, store.rows).includes(key)
      );
    },
    explain: (field, expected) => explainType(store.column(field), expected),
  };
}
