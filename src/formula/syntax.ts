import type { Key } from '../model/schema.js';
import type { Spot } from './fault.js';

/** A formula as it was written. An operator is a call, named by its symbol. */
export type Syntax = Literal | Name | Call;

export interface Literal extends Spot {
  readonly kind: 'literal';
  readonly value: Key;
  /** For a whole number: all its digits, which `value` may have lost. */
  readonly digits?: string;
}

export interface Name extends Spot {
  readonly kind: 'name';
  readonly name: string;
}

export interface Call extends Spot {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Syntax[];
  /** As in `count(where Units > 1)`. */
  readonly where?: Syntax;
}

/** The parts of a formula, in order, but for the arguments of calls that `skips`. */
export function partsOf(syntax: Syntax, skips?: (call: Call) => boolean): Syntax[] {
  const parts: Syntax[] = [];
  const pending = [syntax];
  for (let node; (node = pending.pop());) {
    parts.push(node);
    if (node.kind === 'call' && !skips?.(node)) pending.push(...node.args.toReversed());
  }
  return parts;
}
