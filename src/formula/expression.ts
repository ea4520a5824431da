import type { FieldType } from '../model/schema.js';

/**
 * A value while a formula runs. All but text is a number: a boolean is 0 or 1, and a date or time is in
 * milliseconds since 1970. A missing one is NaN, and missing text is null.
 */
export type Scalar = number | string | null;

/** A formula whose names and types are checked, as plain JSON. Its `Input`s are what it reads. */
export type Expression<Input> = { readonly type: FieldType } & (
  | { readonly kind: 'constant'; readonly value: Scalar }
  | { readonly kind: 'input'; readonly input: Input }
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly args: readonly Expression<Input>[];
      /** What `in` looks for. */
      readonly list?: readonly Scalar[];
    }
);

export function constant(type: FieldType, value: Scalar): Expression<never> {
  return { kind: 'constant', type, value };
}

export function input<Input>(type: FieldType, input: Input): Expression<Input> {
  return { kind: 'input', type, input };
}

export function call<Input>(type: FieldType, name: string, ...args: Expression<Input>[]): Expression<Input> {
  return { kind: 'call', type, name, args };
}

export function isZero(expression: Expression<unknown>): boolean {
  return expression.kind === 'constant' && expression.value === 0;
}

export function inputsOf<Input>(expression: Expression<Input>): Input[] {
  if (expression.kind === 'call') return expression.args.flatMap((arg) => inputsOf(arg));
  return expression.kind === 'input' ? [expression.input] : [];
}
