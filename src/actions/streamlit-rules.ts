import { checkRule } from '../model/check-presentation.js';
import type { ConditionalFormat } from '../model/presentation.js';
import { isObject } from '../model/shape.js';

/** streamlit-pivot's conditional formats for one value. Undefined stands for each that has no counterpart. */
export function streamlitRules(given: unknown, name: string): (ConditionalFormat | undefined)[] {
  const isOwn = ({ apply_to: names }: Record<string, unknown>) =>
    !Array.isArray(names) || names.length === 0 || names.includes(name);
  return [given ?? []]
    .flat()
    .filter(isObject)
    .filter(isOwn)
    .flatMap(counterparts)
    .map((rule) => {
      try {
        return checkRule(rule, 'config');
      } catch {
        return undefined;
      }
    });
}

function counterparts(rule: Record<string, unknown>): unknown[] {
  const { type, min_color, mid_color, max_color, mid_value, color, fill, conditions } = rule;
  const shared = { type, includeTotals: rule.include_totals || undefined };
  if (type === 'color_scale')
    return [
      { ...shared, colors: [min_color, mid_color, max_color].filter(Boolean), mid: mid_value ?? undefined },
    ];
  if (type !== 'threshold') return [{ ...shared, color: color ?? undefined, fill: fill ?? undefined }];
  return [conditions]
    .flat()
    .filter(isObject)
    .map(({ operator, value, value2, background, color, bold }) => ({
      ...shared,
      op: operator,
      value: operator === 'between' && !Array.isArray(value) ? [value, value2] : value,
      background: background ?? undefined,
      color: color ?? undefined,
      bold: bold || undefined,
    }));
}
