import type { FieldOptions } from '../model/config.js';
import { unknownField } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import { fieldsOf, type Catalog, type Fields } from '../plan/fields.js';
import { planComputed } from '../plan/plan-computed.js';
import type { RowExpression } from '../plan/plan.js';
import { rowOperand } from '../sql/conditions.js';
import type { Dialect, Operand } from '../sql/dialect.js';
import { readNumber, scalarOf } from '../sql/operands.js';
import { print } from '../sql/print.js';
import type { Scope } from '../sql/scope.js';
import {
  and,
  call,
  number,
  outputsOf,
  select,
  text,
  TRUE,
  type Row,
  type Select,
  type Sql,
} from '../sql/tree.js';
import type { Session, SqlSource } from './session.js';

/** Bounds bear only on how numbers are formatted, which is not worth a pass over the table. */
const ROWS_FOR_BOUNDS = 10_000;

/** A table's fields and those that a config computes, with the facts about them that planning has asked for. */
export class TableScope implements Scope {
  readonly dialect: Dialect;
  readonly order?: Operand;
  fields!: Fields;
  #computed: ReadonlyMap<string, RowExpression> = new Map();
  readonly #operands = new Map<string, Operand>();
  readonly #facts = new Map<string, readonly Row[]>();
  readonly #wanted = new Map<string, Select>();

  /** `path` names the options in messages. */
  static async open(
    source: SqlSource,
    access: Sql,
    options: FieldOptions,
    path: string,
    session: Session,
  ): Promise<TableScope> {
    const scope = new TableScope(source, access);
    scope.#computed = await scope.settle(session, () =>
      planComputed(options.computed ?? [], fieldsOf(scope.#catalog(), options, path), path),
    );
    scope.fields = fieldsOf(scope.#catalog(), options, path);
    return scope;
  }

  private constructor(
    readonly source: SqlSource,
    readonly access: Sql,
  ) {
    [this.dialect, this.order] = [source.dialect, source.order];
  }

  get isRestricted(): boolean {
    return this.access !== TRUE;
  }

  /** The formulas of the computed fields. */
  get computed(): [string, RowExpression][] {
    return [...this.#computed];
  }

  operand(field: string): Operand {
    const formula = this.#computed.get(field);
    const operand =
      this.source.columns.get(field) ?? this.#operands.get(field) ?? (formula && rowOperand(this, formula));
    if (!operand) throw unknownField(field, this.#names());
    this.#operands.set(field, operand);
    return operand;
  }

  isComputed(field: string): boolean {
    return this.#computed.has(field);
  }

  select(columns: readonly Sql[], parts: Parameters<Scope['select']>[1] = {}): Select {
    const where = and(this.access, parts.where);
    return select({ ...parts, columns, from: this.source.from, where: where === TRUE ? undefined : where });
  }

  fact(query: Select): readonly Row[] | undefined {
    const key = print(query, this.dialect);
    if (!this.#facts.has(key)) this.#wanted.set(key, query);
    return this.#facts.get(key);
  }

  /** Does work again and again, until it has all the facts that it asks for. */
  async settle<Result>(session: Session, work: () => Result): Promise<Result> {
    for (;;) {
      this.#operands.clear();
      this.#wanted.clear();
      try {
        const result = work();
        if (this.#wanted.size === 0) return result;
      } catch (error) {
        if (this.#wanted.size === 0) throw error;
      }
      await Promise.all(
        Array.from(this.#wanted, async ([key, query]) => this.#facts.set(key, await session.rows(query))),
      );
    }
  }

  #names(): string[] {
    return [...this.source.columns.keys(), ...this.#computed.keys()];
  }

  #catalog(): Catalog {
    const names = this.#names();
    const boundsIn = (query: (columns: Sql[]) => Select, value: Sql) => {
      const [min, max] =
        this.fact(query([call('min', value), call('max', value)]))?.[0].map(readNumber) ?? [];
      return min <= max ? { min, max } : undefined;
    };
    return {
      names,
      find: (name) => findName(name, names) ?? name,
      has: (field) => names.includes(field),
      typeOf: (field) => this.#computed.get(field)?.type ?? this.operand(field).type,
      isLong: (field) => {
        const operand = this.source.columns.get(field);
        const bounds =
          operand?.integers === 'wide' && boundsIn((columns) => this.select(columns), operand.value);
        return !!bounds && Math.max(-bounds.min, bounds.max) > Number.MAX_SAFE_INTEGER;
      },
      boundsOf: (field) => {
        const from = this.select([scalarOf(this.operand(field))], { limit: ROWS_FOR_BOUNDS });
        return boundsIn((columns) => select({ columns, from }), outputsOf(from)[0]);
      },
      hasKey: (field, key) => {
        const { type, value } = this.operand(field);
        const where = call('eq', value, text(String(key)));
        return type === 'text' && !!this.fact(this.select([number(1)], { where, limit: 1 }))?.length;
      },
      explain: () => 'Choose another field, or convert it in a computed field.',
    };
  }
}
