import type { FieldType } from '../model/schema.js';
import type { Expression, Scalar } from './expression.js';

/** `time` is a date or a wall-clock time: an instant is first taken to the config's zone. */
export type Parameter = 'number' | 'text' | 'time';

export type TypeRule = (args: readonly Expression<unknown>[]) => FieldType;

/** A function of the formula language. If any argument is missing, so is the result; a test is false. */
export interface Definition {
  readonly takes: readonly Parameter[];
  /** For the last parameters, which may be left out. */
  readonly defaults?: readonly number[];
  readonly gives: FieldType | TypeRule;
  readonly run: (...args: never[]) => Scalar | boolean;
}

export type Definitions = Readonly<Record<string, Definition>>;

export const likeFirst: TypeRule = ([{ type }]) => type;
export const wholeIfAll: TypeRule = (args) =>
  args.every(({ type }) => type === 'integer') ? 'integer' : 'number';
