import { withComputed } from '../compute/computed-column.js';
import { explainType } from '../ingest/doubtful-text.js';
import type { FieldOptions } from '../model/config.js';
import type { Pacer } from '../model/pacer.js';
import { fieldsOf, type Catalog, type Fields } from '../plan/fields.js';
import { planComputed } from '../plan/plan-computed.js';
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
    const signature = JSON.stringify([...formulas]);
    for (const [other, kept] of this.#extended) if (!kept.deref()) this.#extended.delete(other);
    const store =
      this.#extended.get(signature)?.deref() ?? (await withComputed(this.source, formulas, pacer));
    this.#extended.set(signature, new WeakRef(store));
    return { store, fields: fieldsOf(catalogOf(store), options, path) };
  }
}

function catalogOf(store: Store): Catalog {
  const dictionaryOf = (field: string) => {
    const column = store.column(field);
    return column.kind === 'codes' ? column.dictionary : undefined;
  };
  return {
    names: [...store.columns.keys()],
    has: (field) => store.has(field),
    typeOf: (field) => store.column(field).type,
    isLong: (field) => store.column(field).type === 'integer' && dictionaryOf(field) !== undefined,
    hasKey: (field, key) => dictionaryOf(field)?.includes(key) ?? false,
    explain: (field, expected) => explainType(store.column(field), expected),
  };
}
