import { AGGREGATE_NAMES, aggregateNamed, AGGREGATES, type Aggregate } from '../aggregate/aggregates.js';
import { inDependencyOrder } from '../formula/dependencies.js';
import { inputsOf } from '../formula/expression.js';
import { fault } from '../formula/fault.js';
import { parse } from '../formula/parse.js';
import { partsOf, type Syntax } from '../formula/syntax.js';
import type { Measure } from '../model/config.js';
import { isNumeric, type FieldType } from '../model/schema.js';
import { refuse } from '../model/shape.js';
import type { MeasureInfo } from '../model/snapshot.js';
import { defaultAggregate, withIds } from '../model/value-ids.js';
import { quote, suggest } from '../model/wording.js';
import { cellChecker, type CellContext } from './cell-scope.js';
import { requireType, type Fields } from './fields.js';
import { planFilter } from './plan-filter.js';
import { planShowAs } from './plan-show-as.js';
import type { Calculation, RowCondition } from './plan.js';
import { fieldInput, isAggregateCall } from './row-scope.js';
import { usualFormat } from './usual-format.js';
import { labelOf } from './value-names.js';

export interface PlannedValues {
  readonly values: MeasureInfo[];
  readonly calculations: Calculation[];
  /** For further formulas. */
  readonly context: CellContext;
}

const pathOf = (index: number) => `config.values[${index}]`;

export function planValues(
  measures: readonly Measure[],
  shared: Omit<CellContext, 'ids' | 'types'>,
  hasFormatForAll: boolean,
): PlannedValues {
  const { fields, axes } = shared;
  requireOwnIds(measures);
  const named = withIds(
    measures.map((measure, index) => ({ ...measure, agg: aggregateOf(measure, fields, pathOf(index)) })),
  );
  const types = new Map<string, FieldType | undefined>();
  const context = { ...shared, ids: named.map(({ id }) => id), types };
  const wheres = named.map(({ where = true }, index) => planFilter(where, fields, `${pathOf(index)}.where`));
  const calculations: Calculation[] = [];
  const formulas = new Map<string, Syntax>();
  for (const [index, { agg, ...measure }] of named.entries()) {
    if (agg === 'formula') {
      formulas.set(measure.id, parse({ text: measure.formula ?? '', path: `${pathOf(index)}.formula` }));
    } else {
      calculations[index] = planAggregate(agg, measure, wheres[index], context);
      types.set(measure.id, 'lists' in AGGREGATES[agg] ? undefined : calculations[index].expression.type);
    }
  }
  for (const [id, syntax] of inDependencyOrder(formulas, isAggregateCall)) {
    const index = context.ids.indexOf(id);
    calculations[index] = planFormula(syntax, named[index], wheres[index], context);
    types.set(id, calculations[index].expression.type);
  }
  const values = named.map((measure, index) => {
    const { years, ...shown } = planShowAs(measure, types.get(measure.id), axes, pathOf(index));
    if (years) calculations[index] = { ...calculations[index], years };
    const { type } = calculations[index].expression;
    const value = { ...measure, label: measure.label ?? labelOf(measure), type, ...shown };
    const format =
      measure.format ??
      usualFormat(value, calculations[index], shared.aggregations.items, fields, hasFormatForAll);
    return format === undefined ? value : { ...value, format };
  });
  return { values, calculations, context };
}

function aggregateOf(measure: Measure, fields: Fields, path: string): MeasureInfo['agg'] {
  if (measure.formula !== undefined) return 'formula';
  const type = measure.field === undefined ? 'empty' : fields.typeOf(measure.field);
  const name = measure.agg ?? defaultAggregate(type);
  const agg =
    aggregateNamed(name) ??
    refuse(`${path}.agg`, `cannot be ${quote(name)}. ${suggest(name, AGGREGATE_NAMES)}`);
  for (const option of ['p', 'weight', 'orderBy'] as const) {
    const isNeeded = AGGREGATES[agg].option === option;
    if (isNeeded !== (measure[option] !== undefined))
      refuse(
        path,
        isNeeded
          ? `needs ${quote(option)} for ${quote(agg)}.`
          : `has ${quote(option)}, which ${quote(agg)} does not take.`,
      );
  }
  return agg;
}

function requireOwnIds(measures: readonly Measure[]): void {
  const ids = measures.flatMap(({ id }) => id ?? []);
  const repeated = ids.find((id, at) => ids.indexOf(id) < at);
  if (repeated !== undefined)
    refuse('config.values', `has the id ${quote(repeated)} twice. Give each value its own.`);
}

function planAggregate(
  agg: Aggregate,
  measure: Measure,
  where: RowCondition,
  { fields, aggregations }: CellContext,
): Calculation {
  const { field, p, weight, orderBy = weight, nulls } = measure;
  const { label, needs } = AGGREGATES[agg];
  if (field !== undefined) {
    if (needs === 'number') requireType(fields, field, 'number', `take the ${label.toLowerCase()}`);
    if (needs !== 'presence' && nulls === 'zero') requireType(fields, field, 'number', 'take blanks as 0');
  }
  if (weight !== undefined) requireType(fields, weight, 'number', 'weigh by it');
  const [subject, partner] = [field, orderBy].map((name) =>
    name === undefined ? undefined : fieldInput(fields, name),
  );

  return { expression: aggregations.add({ agg, subject, partner, p, where }, nulls), where };
}

function planFormula(
  syntax: Syntax,
  { nulls, reaggregate }: Omit<Measure, 'agg'>,
  where: RowCondition,
  context: CellContext,
): Calculation {
  const checker = cellChecker(context, { where, nulls });
  const expression = reaggregate ? checker.number(syntax) : checker.any(syntax);

  const option = reaggregate ? 'reaggregate' : where !== true ? 'where' : nulls === 'zero' && 'nulls';
  // The syntax is asked, since checking drops what rests on a field with no values.
  if (option && !partsOf(syntax).some((part) => part.kind === 'call' && isAggregateCall(part))) {
    const remedy = 'It does not reach values that are named by id: write their aggregates out.';
    fault(
      { ...syntax, at: 0 },
      `${quote(option)} applies to a formula's own aggregates, and this has none. ${remedy}`,
    );
  }
  if (!reaggregate) return { expression, where };
  const used = inputsOf(expression).flatMap((input) =>
    'aggregation' in input ? [context.aggregations.items[input.aggregation]] : [],
  );
  const subjects = new Set(used.flatMap(({ subject }) => (subject ? [JSON.stringify(subject)] : [])));
  const isPlain = used.every(
    (item) =>
      !item.partner &&
      (isNumeric(item.type) || item.type === 'empty') &&
      JSON.stringify(item.where) === JSON.stringify(where),
  );
  if (subjects.size > 1 || !isPlain) {
    const rule = 'In a total, its aggregates all get the same numbers: the results of the members.';
    fault(
      { ...syntax, at: 0 },
      `This cannot reaggregate. ${rule} So each must be of the same numbers, with no weight, order or "where".`,
    );
  }
  const goesByOrder = partsOf(syntax).some(
    (part) => part.kind === 'call' && /^(first|last)$/.test(part.name),
  );
  if (!goesByOrder) return { expression, where, reaggregates: true };
  const [first] = inputsOf(context.aggregations.add({ agg: 'min' }, 'skip'));
  return {
    expression,
    where,
    reaggregates: true,
    arrival: 'aggregation' in first ? first.aggregation : undefined,
  };
}
