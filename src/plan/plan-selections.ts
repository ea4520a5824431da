import { COMPARISONS } from '../formula/forms.js';
import { parse } from '../formula/parse.js';
import type { Syntax } from '../formula/syntax.js';
import type { Axis, Having } from '../model/config.js';
import { literalsOf } from '../model/filter.js';
import type { Key } from '../model/schema.js';
import { cellChecker, keyTypeOf } from './cell-scope.js';
import type { PlannedValues } from './plan-values.js';
import type { AxisLevel, Selection } from './plan.js';
import { meansKey, requireValue } from './value-names.js';

/** The filters on an axis's results. Each condition adds to the calculations. */
export function planSelections(
  axis: Axis,
  planned: PlannedValues,
  pathOf: (index: number) => string,
): Selection[] {
  const { values, calculations, context } = planned;
  return context.axes[axis].flatMap(({ having, top, bottom }, index) => {
    const member = { axis, level: index + 1 };
    const selections: Selection[] = [];
    if (having !== undefined) {
      const path = `${pathOf(index)}.having`;
      const {
        formula,
        flat = false,
        within = [],
        ...condition
      } = typeof having === 'string' ? { formula: having } : having;
      const syntax =
        formula === undefined
          ? conditionSyntax(condition, member, planned, path)
          : parse({ text: formula, path });
      const calculation =
        calculations.push({ expression: cellChecker(context, { member }).test(syntax) }) - 1;
      selections.push({ level: member.level, flat, within, calculation });
    }
    const limit = top ?? bottom;
    if (limit) {
      const { count, by, others = false, flat = false, within = [] } = limit;
      selections.push({
        level: member.level,
        // With the rest gathered, no row leaves a total in any case.
        flat: flat && !others,
        within,
        calculation: requireValue(values, by, `${pathOf(index)}.${top ? 'top' : 'bottom'}.by`),
        limit: { count, direction: top ? 'desc' : 'asc', others },
      });
    }
    return selections;
  });
}

/** The formula that a condition stands for. It has no text, so a long list of keys meets no limit. */
function conditionSyntax(
  { by, op = 'eq', value }: Having,
  { axis, level }: AxisLevel,
  { values, context }: PlannedValues,
  path: string,
): Syntax {
  const spot = { origin: { text: '', path }, at: 0 };
  const isKey = meansKey(values, by);
  const subject: Syntax = isKey
    ? { ...spot, kind: 'call', name: 'key', args: [] }
    : { ...spot, kind: 'name', name: values[requireValue(values, by, `${path}.by`, 'key')].id };
  const type = isKey ? keyTypeOf(context.fields, context.axes[axis][level - 1]) : undefined;
  // Where a field mixes types, or has long integers, formulas see its keys as text. JSON spells an infinity as text.
  const literal = (key: Key): Syntax => ({
    ...spot,
    kind: 'literal',
    value:
      key === null
        ? null
        : type === 'text'
          ? String(key)
          : (type === 'number' || !isKey) && /^-?Infinity$/.test(String(key))
            ? Number(key)
            : key,
  });
  if (op === 'is_nan') return { ...spot, kind: 'literal', value: false };
  const name = [...COMPARISONS].find(([, comparison]) => comparison === op)?.[0] ?? op;
  return {
    ...spot,
    kind: 'call',
    name,
    args: [subject, ...(op === 'is_null' ? [] : literalsOf({ value }).map(literal))],
  };
}
