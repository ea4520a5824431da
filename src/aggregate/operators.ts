import type { Aggregate } from '../model/aggregates.js';
import { Count } from './count.js';
import { Extreme } from './extreme.js';
import type { Operator } from './operator.js';
import { Average, Sum } from './sum.js';

export const OPERATORS: Record<Aggregate, () => Operator> = {
  sum: () => new Sum(),
  avg: () => new Average(),
  count: () => new Count(),
  min: () => new Extreme(-1),
  max: () => new Extreme(1),
};
