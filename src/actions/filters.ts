import {
  AXES,
  dimensionsOf,
  meaningOf,
  type CompleteConfig,
  type Config,
  type Grouping,
} from '../model/config.js';
import { literalsOf, type Condition, type Filter } from '../model/filter.js';
import type { Key } from '../model/schema.js';

// The controls see a filter as a list of parts that must all hold. A part that is about one field has that field's chip.

/** A field, or its periods or bins. */
export interface Subject extends Grouping {
  readonly field: string;
}

/** The keys that are kept; or with `isExcept`, those that are not. */
export interface Choice {
  readonly keys: readonly Key[];
  readonly isExcept: boolean;
}

export function partsOf({ filter = true }: Config): Filter[] {
  const parts = (filter: Filter): Filter[] =>
    filter === true
      ? []
      : typeof filter === 'object' && 'and' in filter
        ? filter.and.flatMap(parts)
        : [filter];
  return parts(filter);
}

/** Each top N, and each condition on a member's values. */
export function memberFiltersOf(config: Config): unknown[] {
  const levels = AXES.flatMap((axis) => dimensionsOf(config, axis));
  return levels.flatMap(({ top, bottom, having }) => [top, bottom, having]).filter(Boolean);
}

export function withParts(config: CompleteConfig, parts: readonly Filter[]): CompleteConfig {
  return { ...config, filter: parts.length > 1 ? { and: parts } : parts.at(0) };
}

/** Replaces a part, or takes it out. An index past the end adds one. */
export function withPart(config: CompleteConfig, index: number, part?: Filter): CompleteConfig {
  return withParts(config, partsOf(config).toSpliced(index, 1, ...(part === undefined ? [] : [part])));
}

export function conditionOf(part?: Filter): (Condition & { readonly isNot: boolean }) | undefined {
  if (typeof part !== 'object') return undefined;
  if ('field' in part) return { ...part, isNot: false };
  const inner = 'not' in part ? conditionOf(part.not) : undefined;
  return inner && { ...inner, isNot: !inner.isNot };
}

export function subjectOf({ field, by, bin, edges }: Subject): Subject {
  return { field, by, bin, edges };
}

export function choiceOf(part?: Filter): Choice | undefined {
  const condition = conditionOf(part);
  return condition && ['in', 'eq', 'is_null'].includes(condition.op)
    ? { keys: literalsOf(condition), isExcept: condition.isNot }
    : undefined;
}

/** With no choice it lets all through, and only keeps the field among the filters. */
export function chosen(subject: Subject, { keys, isExcept }: Choice = { keys: [], isExcept: true }): Filter {
  const condition: Condition = { ...subjectOf(subject), op: 'in', value: keys };
  return isExcept ? { not: condition } : condition;
}

export function letsAllThrough(part: Filter): boolean {
  const choice = choiceOf(part);
  return !!choice?.isExcept && choice.keys.length === 0;
}

/** Whether a part is a list of a subject's members. */
export function isListOf(part: Filter, subject: Subject): boolean {
  return !!choiceOf(part) && meaningOf(conditionOf(part) ?? subject) === meaningOf(subject);
}

export function hasPartOn(config: Config, subject: Subject): boolean {
  return partsOf(config)
    .map(conditionOf)
    .some((condition) => condition && meaningOf(condition) === meaningOf(subject));
}

/** Keeps one member alone, or leaves one more out. Other conditions on the field still hold. */
export function narrowTo(
  config: CompleteConfig,
  subject: Subject,
  key: Key,
  isLeftOut: boolean,
): CompleteConfig {
  const parts = partsOf(config);
  const index = parts.findIndex((part) => isListOf(part, subject));
  const earlier = choiceOf(parts[index]);
  const { keys, isExcept } = earlier ?? { keys: [], isExcept: true };
  const choice = isLeftOut
    ? { keys: isExcept ? [...keys, key] : keys.filter((other) => other !== key), isExcept }
    : { keys: [key], isExcept: false };
  return withPart(config, earlier ? index : parts.length, chosen(subject, choice));
}
