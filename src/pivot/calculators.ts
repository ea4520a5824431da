import { AGGREGATES } from '../aggregate/aggregates.js';
import { IsoParser } from '../calendar/iso-parser.js';
import { formatTemporal, unitMs } from '../calendar/temporal.js';
import { compile } from '../formula/compile.js';
import type { Scalar } from '../formula/expression.js';
import { compareIntegers, compareKeys, type Compare } from '../model/key-order.js';
import { isTemporal, type FieldType, type Key, type Value } from '../model/schema.js';
import type { AxisLevel, Calculation, CellInput, Plan } from '../plan/plan.js';
import type { CellFinder } from './cell-finder.js';
import { Reaggregation } from './reaggregation.js';

/** Works out one value for any cell, by the ids of its row and column. A cell with no source rows has none. */
export interface Calculator {
  value(row: number, column: number): Value;
  /** The value in the terms of formulas; NaN for none. Not for text. */
  number(row: number, column: number): number;
  /** The order of values that numbers cannot put in order. */
  readonly compare?: Compare;
}

type ReadScalar = (row: number, column: number) => Scalar;

const iso = new IsoParser();

/** One for each of the plan's calculations, before any `showAs`. Nothing is worked out until it is asked for. */
export function calculatorsOf(cells: CellFinder, plan: Plan): Calculator[] {
  const aggregates = plan.aggregations.map(({ agg, type, isLong }, index): Calculator => ({
    value(row, column) {
      const slot = cells.slotAt(row, column);
      return slot < 0 ? null : cells.levelAt(row, column).value(slot, index);
    },
    number(row, column) {
      const slot = cells.slotAt(row, column);
      return slot < 0 ? NaN : cells.levelAt(row, column).number(slot, index);
    },
    compare: 'lists' in AGGREGATES[agg] ? undefined : isLong ? compareIntegers : orderOf(type),
  }));

  const readerOf = (input: CellInput, type: FieldType): ReadScalar => {
    if ('depth' in input)
      return (row, column) => cells.trees[input.depth].depthOf(input.depth === 'rows' ? row : column);
    if ('key' in input)
      return (row, column) =>
        toScalar(keyAt(cells, input.key, input.key.axis === 'rows' ? row : column), type);
    // Another value's calculator may not be made yet.
    const source = () =>
      'aggregation' in input ? aggregates[input.aggregation] : calculators[input.calculation];
    return type === 'text'
      ? (row, column) => toScalar(source().value(row, column) as Key, type)
      : (row, column) => source().number(row, column);
  };

  const formula = ({ expression, reaggregates, arrival }: Calculation): Calculator => {
    const readers: ReadScalar[] = [];
    const totals = reaggregates
      ? new Reaggregation(cells, plan, (row, column) => Number(read(row, column)), arrival)
      : undefined;
    const evaluate = compile<CellInput, Scalar[]>(expression, 1, (part) => {
      if (part.kind !== 'input') return undefined;
      const reader = readerOf(part.input, part.type);
      const index =
        readers.push(
          totals && 'aggregation' in part.input ? totals.reader(part.input.aggregation, reader) : reader,
        ) - 1;
      return (inputs, _, out) => void (out[0] = inputs[index]);
    });
    const none = expression.type === 'text' ? null : NaN;
    // Inputs are read first, since reading one may run this very formula for another cell.
    const read = rememberingLast((row, column) =>
      cells.slotAt(row, column) < 0
        ? none
        : evaluate(
            readers.map((reader) => reader(row, column)),
            1,
          )[0],
    );
    return {
      value: (row, column) => toValue(read(row, column), expression.type),
      number: (row, column) => Number(read(row, column)),
      compare: orderOf(expression.type),
    };
  };

  const calculators: Calculator[] = plan.calculations.map((calculation) => {
    const { expression, reaggregates } = calculation;
    const isPlain = expression.kind === 'input' && !reaggregates;
    return isPlain && 'aggregation' in expression.input
      ? aggregates[expression.input.aggregation]
      : formula(calculation);
  });
  return calculators;
}

function orderOf(type: FieldType): Compare | undefined {
  return type === 'text' ? compareKeys : undefined;
}

/** Without this, formulas that each use the last one twice would take exponential time. */
function rememberingLast(read: ReadScalar): ReadScalar {
  let last: { row: number; column: number; result: Scalar } | undefined;
  return (row, column) => {
    if (last?.row !== row || last.column !== column) last = { row, column, result: read(row, column) };
    return last.result;
  };
}

/** The key that a member has, or lies under, at a level; null in a total above that. */
function keyAt(cells: CellFinder, { axis, level }: AxisLevel, id: number): Key {
  const tree = cells.trees[axis];
  while (tree.levelOf(id) > level) id = tree.parents[id];
  return tree.levelOf(id) === level ? tree.keyOf(id) : null;
}

export function toScalar(key: Key, type: FieldType): Scalar {
  if (type === 'text') return key === null ? null : String(key);
  return isTemporal(type) ? iso.parseText(String(key)) : Number(key ?? NaN);
}

export function toValue(result: Scalar, type: FieldType): Value {
  if (typeof result !== 'number') return result;
  if (Number.isNaN(result)) return null;
  // Adding 0 turns -0 into 0.
  return isTemporal(type)
    ? formatTemporal(type, result / unitMs(type))
    : type === 'boolean'
      ? result === 1
      : result + 0;
}
