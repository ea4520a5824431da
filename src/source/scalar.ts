import type { Scalar } from './feed.js';

/** Any value as one cell. A list or an object becomes its JSON text. */
export function toScalar(value: unknown): Scalar {
  if (typeof value === 'function' || typeof value === 'symbol') return null;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value as Scalar;
  // Date and decimal libraries give their plain form this way.
  const plain: unknown =
    'toJSON' in value && typeof value.toJSON === 'function' ? (value.toJSON as () => unknown)() : value;
  return typeof plain === 'object' && plain !== null
    ? JSON.stringify(plain, (_, item: unknown) => (typeof item === 'bigint' ? String(item) : item))
    : (plain as Scalar);
}
