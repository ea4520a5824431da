import type { FieldType } from '../model/schema.js';
import type { Expression, Scalar } from './expression.js';
import { FUNCTIONS, STEPS } from './functions.js';
import { NUMBER_KERNELS, TEXT_KERNELS, TEXT_TEST_KERNELS, type Kernel, type Vector } from './kernels.js';

/** Writes `length` values, for the rows or the cell that `at` stands for. */
export type Reader<At> = (at: At, length: number, out: Vector) => void;

/** Gives a reader for each input, and for any other part that it has a quicker way to work out. */
export type ReaderOf<Input, At> = (expression: Expression<Input>) => Reader<At> | undefined;

/**
 * Makes a function that works an expression out for up to `capacity` values at a time: a chunk of rows,
 * or one cell. Its result is valid until the next call.
 */
export function compile<Input, At>(
  expression: Expression<Input>,
  capacity: number,
  readerOf: ReaderOf<Input, At>,
): (at: At, length: number) => Vector {
  // Like a stack, a vector serves every part at one height, so memory follows depth rather than length.
  const [numbers, texts]: Vector[][] = [[], []];
  const vectorAt = (height: number, type: FieldType) =>
    ((type === 'text' ? texts : numbers)[height] ??= newVector(type, capacity));
  const steps: ((at: At, length: number) => void)[] = [];

  const place = (part: Expression<Input>, height: number): Vector => {
    const out = vectorAt(height, part.type);
    const read = readerOf(part);
    if (read) {
      steps.push((at, length) => read(at, length, out));
    } else if (part.kind === 'constant') {
      const value = part.value ?? missing(part.type);
      steps.push((_, length) => (out as Scalar[]).fill(value, 0, length));
    } else if (part.kind === 'call') {
      const [a, b, c] = part.args.map((arg, index) => place(arg, height + index));
      // `#as` changes only the type, and its argument is where the result belongs.
      const kernel = part.name !== '#as' && kernelOf(part);
      if (kernel) steps.push((_, length) => kernel(out, length, a, b, c));
    }
    return out;
  };

  const result = place(expression, 0);
  return (at, length) => {
    for (const step of steps) step(at, length);
    return result;
  };
}

function newVector(type: FieldType, length: number): Vector {
  return type === 'text' ? new Array<string | null>(length).fill(null) : new Float64Array(length);
}

function missing(type: FieldType): Scalar {
  return type === 'text' ? null : NaN;
}

function kernelOf({
  name,
  type,
  args,
  list,
}: Expression<unknown> & { kind: 'call' }): Kernel<Vector, Vector> {
  if (list) {
    const listed = new Set(list.map((item) => item ?? missing(args[0].type)));
    return (out, length, a) => {
      for (let i = 0; i < length; i++) out[i] = +listed.has(a[i]);
    };
  }
  const kernels =
    type === 'text' ? TEXT_KERNELS : args[0].type === 'text' ? TEXT_TEST_KERNELS : NUMBER_KERNELS;
  const kernel = kernels[name] as Kernel<Vector, Vector> | undefined;
  if (kernel) return kernel;
  const run = (FUNCTIONS.get(name)?.run ?? STEPS[name]) as (...args: Scalar[]) => Scalar;
  const none = type === 'boolean' && FUNCTIONS.has(name) ? 0 : missing(type);
  return (out, length, a, b = a, c = a) => {
    // A vector of numbers stores true and false as 1 and 0.
    for (let i = 0; i < length; i++)
      out[i] = has(a[i]) && has(b[i]) && has(c[i]) ? run(a[i], b[i], c[i]) : none;
  };
}

function has(value: Scalar): boolean {
  return value === value && value !== null;
}
