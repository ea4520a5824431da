import { AXES, dimensionsOf, toMeasure, type Config } from '../model/config.js';
import type { Filter } from '../model/filter.js';
import { fieldName } from '../model/short-call.js';

const WORDS = /"(?:[^"]|"")*"|'(?:[^']|'')*'|(\[(?:[^\]]|\]\])*\]|[\p{L}_][\p{L}\p{M}\p{N}_.]*)(\s*\()?/gu;

/** The names in a formula that are no function's. It need not be a valid one. */
function namesInFormula(formula = ''): string[] {
  return Array.from(formula.matchAll(WORDS)).flatMap(([, name, bracket]) =>
    name && !bracket ? fieldName(name) : [],
  );
}

export function namesInFilter(filter: Filter = true): string[] {
  if (typeof filter !== 'object') return typeof filter === 'string' ? namesInFormula(filter) : [];
  if ('field' in filter) return [filter.field];
  return ('not' in filter ? [filter.not] : 'and' in filter ? filter.and : filter.or).flatMap((part) =>
    namesInFilter(part),
  );
}

/** The fields whose values are aggregated. */
export function namesInValues({ values = [] }: Config): string[] {
  return values.map(toMeasure).flatMap(({ field, formula }) => field ?? namesInFormula(formula));
}

/** The fields whose values stand as labels. */
export function namesShown(config: Config): (string | undefined)[] {
  const { constituents } = config;
  const levels = AXES.flatMap((axis) => dimensionsOf(config, axis));
  return [
    ...levels.map(({ field }) => field),
    typeof constituents === 'object' ? constituents.label : undefined,
  ];
}

/** Every field that a config names, in any way. */
export function namesInConfig(config: Config): string[] {
  const { values = [], computed = [], tree } = config;
  const levels = AXES.flatMap((axis) => dimensionsOf(config, axis));
  return [
    ...namesShown(config),
    ...levels.flatMap(({ having }) => namesInFormula(typeof having === 'object' ? having.formula : having)),
    ...namesInValues(config),
    ...values
      .map(toMeasure)
      .flatMap(({ weight, orderBy, where }) => [weight, orderBy, ...namesInFilter(where)]),
    ...computed.flatMap(({ formula }) => namesInFormula(formula)),
    ...namesInFilter(config.filter),
    tree?.id,
    tree?.parent,
  ].filter((name) => name !== undefined);
}
