import type { FieldType } from './schema.js';

interface AggregateKind {
  readonly label: string;
  /** What it needs of a value: its size, its place in the order, or only that it is there. */
  readonly needs: 'number' | 'order' | 'presence';
  /** The result's type, where that is not the field's. */
  readonly gives?: FieldType;
}

const KINDS = {
  sum: { label: 'Sum', needs: 'number' },
  avg: { label: 'Average', needs: 'number', gives: 'number' },
  count: { label: 'Count', needs: 'presence', gives: 'integer' },
  min: { label: 'Min', needs: 'order' },
  max: { label: 'Max', needs: 'order' },
} satisfies Record<string, AggregateKind>;

export type Aggregate = keyof typeof KINDS;
export const AGGREGATES: Record<Aggregate, AggregateKind> = KINDS;
export const AGGREGATE_NAMES = Object.keys(KINDS) as Aggregate[];
