import { isPivotError } from '../model/errors.js';
import type { Key } from '../model/schema.js';
import type { DimensionInfo } from '../model/snapshot.js';
import { isWorkedOut } from './conditions.js';
import type { Operand } from './dialect.js';
import { storedOf } from './field-test.js';
import { grouped, type Periods } from './groupings.js';
import { identityOf, keyOf, literalOf, readNumber, readStored, type Stored } from './operands.js';
import type { Scope } from './scope.js';
import { among, number, when, type Row, type Sql } from './tree.js';

/** The member that gathers those outside `top` or `bottom`. */
export const OTHERS = true;
export type Member = Stored | typeof OTHERS;
/** Members from the top level down. */
export type Path = readonly Member[];

/** A level of an axis, as the columns that a query groups by: its key, and if some are gathered, a mark for the rest. */
export class Level {
  readonly columns: readonly Sql[];

  static of(scope: Scope, dimension: DimensionInfo, timeZone?: string): Level {
    const { fiscalYearStart } = dimension;
    const { operand, periods } = grouped(scope.operand(dimension.field), dimension, {
      timeZone,
      fiscalYearStart,
    });
    const value = isWorkedOut(scope, dimension) ? when(scope.access, operand.value) : operand.value;
    return new Level({ ...operand, value }, dimension, periods);
  }

  /** The level of source rows has no dimension. */
  constructor(
    readonly operand: Operand,
    readonly dimension?: DimensionInfo,
    readonly periods?: Periods,
    isKept?: Sql,
  ) {
    const key = periods ? operand.value : identityOf(operand);
    this.columns = isKept ? [when(isKept, key), when(isKept, 0, 1)] : [key];
  }

  get isText(): boolean {
    return this.operand.type === 'text';
  }

  /** The same, with the rows that fail a test in one member. */
  gathering(isKept: Sql): Level {
    return new Level(this.operand, this.dimension, this.periods, isKept);
  }

  /** `at` is where its columns start. */
  read(row: Row, at: number): Member {
    return this.columns.length > 1 && readNumber(row[at + 1]) === 1
      ? OTHERS
      : readStored(this.operand, row[at]);
  }

  literalsOf(member: Member): (Sql | undefined)[] {
    const key = member === null || member === OTHERS ? undefined : literalOf(this.operand, member);
    return this.columns.length > 1 ? [key, number(Number(member === OTHERS))] : [key];
  }

  keyOf(member: Member): Key {
    if (member === OTHERS) return this.dimension?.othersKey ?? null;
    return this.periods && member !== null
      ? this.periods.key(Number(member))
      : keyOf(this.operand.type, member);
  }

  /** Undefined if no member could have that key. */
  memberOf(key: Key): Member | undefined {
    if (key === null) return null;
    if (this.columns.length > 1 && key === this.dimension?.othersKey) return OTHERS;
    try {
      const member = this.periods ? this.periods.seek(key)[0] : storedOf(this.operand, '', key);
      return this.operand.type !== 'empty' && this.keyOf(member) === key ? member : undefined;
    } catch (error) {
      if (isPivotError(error)) return undefined;
      throw error;
    }
  }
}

export const columnsOf = (levels: readonly Level[]): Sql[] => levels.flatMap(({ columns }) => columns);

/** The path in a row whose columns from `at` on are those of the levels. */
export function readPath(levels: readonly Level[], row: Row, at = 0): Path {
  return levels.map((level) => level.read(row, (at += level.columns.length) - level.columns.length));
}

/** Undefined if no member could have those keys. */
export function pathOf(levels: readonly Level[], keys: readonly Key[]): Path | undefined {
  const path = keys.map((key, at) => levels.at(at)?.memberOf(key));
  return path.every((member) => member !== undefined) ? path : undefined;
}

/** Whether a row lies under one of some paths, all of one length. `columns` are the levels', as the query has them. */
export function isUnder(levels: readonly Level[], paths: readonly Path[], columns = columnsOf(levels)): Sql {
  const rows = paths.map((path) => path.flatMap((member, at) => levels[at].literalsOf(member)));
  return among(columns.slice(0, rows.at(0)?.length), rows);
}
