import type { AggregateKind } from './aggregate-kind.js';

export const group: AggregateKind = { label: 'List', needs: 'identity', lists: true };
