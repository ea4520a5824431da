import { isObject } from '../model/shape.js';

/** Leaves out options that are undefined or empty, so that undoing a change by hand gives the same config again. */
export function tidy<T extends object>(options: T): T | undefined {
  const isEmpty = (value: unknown) =>
    value === undefined || ((Array.isArray(value) || isObject(value)) && Object.keys(value).length === 0);
  const kept = Object.entries(options).filter(([, value]) => !isEmpty(value));
  return kept.length > 0 ? (Object.fromEntries(kept) as T) : undefined;
}
