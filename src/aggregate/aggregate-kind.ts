import type { FieldType } from '../model/schema.js';
import type { Tally } from '../store/tally.js';
import type { Operator } from './operator.js';

/** An aggregate's result for some values, none of them missing. It may reorder them. NaN is no result. */
export type Reduce = (values: Float64Array, p: number) => number;

/** All that there is to know of an aggregate. It sees only numbers: text and dates come to it as such. */
export type AggregateKind = {
  /** As in "Sum of Units". */
  readonly label: string;
  /** What it needs of a value: its size, its place in the order, which one it is, or only that it is there. */
  readonly needs: 'number' | 'order' | 'identity' | 'presence';
  /** The result's type, where that is not the field's. */
  readonly gives?: FieldType;
  /** The option that it cannot do without, which in a formula is its second argument. */
  readonly option?: 'p' | 'weight' | 'orderBy';
} & (
  | {
      /** For an aggregate whose totals follow from the states of the cells beneath. */
      readonly operator: () => Operator;
    }
  | {
      /** For one that needs all of a cell's values at once. It is worked out when that cell is asked for. */
      readonly reduce: Reduce;
      /** The same, from a tally of each value's distance from `least`. Where values are whole, it is quicker. */
      readonly reduceTally?: (tally: Tally, least: number, p: number) => number;
    }
  | {
      /** For the values themselves, in table order. */
      readonly lists: true;
    }
);
