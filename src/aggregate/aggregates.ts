import type { AggregateKind } from './aggregate-kind.js';
import * as CATALOG from './catalog.js';

export type Aggregate = keyof typeof CATALOG;
export const AGGREGATES: Readonly<Record<Aggregate, AggregateKind>> = CATALOG;
export const AGGREGATE_NAMES = Object.keys(CATALOG) as Aggregate[];

export function aggregateNamed(name: string): Aggregate | undefined {
  return AGGREGATE_NAMES.find((known) => known === name);
}
