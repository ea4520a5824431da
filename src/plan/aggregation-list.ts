import { AGGREGATES } from '../aggregate/aggregates.js';
import { input, type Expression } from '../formula/expression.js';
import type { Measure } from '../model/config.js';

import type { Fields } from './fields.js';
import type { Aggregation, CellInput } from './plan.js';
import { bareField, takesZero } from './row-scope.js';

/** Collects the aggregations that values and formulas ask for, each once. */
export class AggregationList {
  readonly items: Aggregation[] = [];
  /** The index of each that was asked for, in turn. */
  readonly requests: number[] = [];
  readonly #indexes = new Map<string, number>();

  constructor(
    private readonly fields: Fields,
    given: readonly Aggregation[],
  ) {
    for (const aggregation of given) this.#indexOf(aggregation);
  }

  /** `nulls` is the value's own. Gives the input that reads the result. */
  add(wanted: Omit<Aggregation, 'zero' | 'type' | 'isLong'>, nulls: Measure['nulls']): Expression<CellInput> {
    const { agg, subject, partner, p, where = true } = wanted;
    const { needs, gives } = AGGREGATES[agg];
    const field = bareField(subject);
    const subjectType = subject?.type ?? 'empty';
    const zero = nulls ? nulls === 'zero' : field !== undefined && takesZero(this.fields, field);
    const type = gives ?? (zero && subjectType === 'empty' ? 'integer' : subjectType);
    const isLong = field !== undefined && needs !== 'number' && !gives && this.fields.isLong(field);
    const index = this.#indexOf({ agg, subject, partner, p, where, zero, type, isLong });
    this.requests.push(index);
    return input(type, { aggregation: index });
  }

  #indexOf(aggregation: Aggregation): number {
    const signature = JSON.stringify(aggregation);
    const index = this.#indexes.get(signature) ?? this.items.push(aggregation) - 1;
    this.#indexes.set(signature, index);
    return index;
  }
}
