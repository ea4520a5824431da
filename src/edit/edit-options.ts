import { IsoParser } from '../calendar/iso-parser.js';
import type { MessageName, Say } from '../messages/messages.js';
import { messageOf } from '../model/errors.js';
import type { Key } from '../model/schema.js';
import {
  flag,
  key,
  listOf,
  mapOf,
  objectOf,
  oneOf,
  passing,
  refuse,
  text,
  type Check,
} from '../model/shape.js';
import { list } from '../model/wording.js';

/** What a field's values must be. A missing value fails only `required`. */
export interface EditRule {
  readonly required?: boolean;
  /** A number, or for dates and times an ISO string. */
  readonly min?: number | string;
  readonly max?: number | string;
  /** A regular expression that the whole value must match. */
  readonly pattern?: string;
  readonly list?: readonly Key[];
  /** Shown in place of the usual message. */
  readonly message?: string;
}

export interface EditOptions {
  /** By default, all but the key's. */
  readonly fields?: readonly string[];
  /** How a change to a sum is shared among its rows. By default, in proportion. */
  readonly spread?: 'proportional' | 'even' | 'none';
  readonly rules?: Readonly<Record<string, EditRule>>;
  /** False keeps the user from reordering members. */
  readonly moveRows?: boolean;
}

const bound = passing<number | string>(
  'a number or an ISO date',
  (value) => Number.isFinite(value) || (typeof value === 'string' && !Number.isNaN(sizeOf(value))),
);

const pattern: Check<string> = (value, path) => {
  try {
    return (wholeMatch(text(value, path)), value as string);
  } catch (error) {
    return refuse(path, `must be a regular expression, as a string (${messageOf(error)}).`);
  }
};

export const checkEditOptions = objectOf<EditOptions>({
  fields: listOf(text),
  spread: oneOf(['proportional', 'even', 'none']),
  rules: mapOf(
    objectOf<EditRule>({ required: flag, min: bound, max: bound, pattern, list: listOf(key), message: text }),
  ),
  moveRows: flag,
});

/** Why a value breaks a rule, if it does. */
export function breachOf(field: string, value: Key, rule: EditRule, say: Say): string | undefined {
  const problem = problemOf(value, rule);
  const { min, max, pattern = '', list: listed = [] } = rule;
  const values = { field, min: String(min), max: String(max), pattern, list: list(listed.map(String)) };
  return problem && (rule.message ?? say(problem, values));
}

function problemOf(value: Key, rule: EditRule): MessageName | undefined {
  const { required, min, max } = rule;
  if (value === null || (typeof value === 'string' && value.trim() === ''))
    return required ? 'edit.required' : undefined;
  const size = sizeOf(value);
  if ((min !== undefined && !(size >= sizeOf(min))) || (max !== undefined && !(size <= sizeOf(max))))
    return min === undefined ? 'edit.atMost' : max === undefined ? 'edit.atLeast' : 'edit.between';
  if (rule.pattern !== undefined && !wholeMatch(rule.pattern).test(String(value))) return 'edit.pattern';
  return rule.list?.map(String).includes(String(value)) === false ? 'edit.oneOf' : undefined;
}

function wholeMatch(pattern: string): RegExp {
  return new RegExp(`^(?:${pattern})$`, pattern.includes('\\p{') ? 'u' : '');
}

function sizeOf(value: Exclude<Key, null>): number {
  return Number.isNaN(Number(value)) ? new IsoParser().parseText(String(value)) : Number(value);
}
