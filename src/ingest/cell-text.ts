// What the text of a cell can mean.

const MISSING = /^(|-|n\/?a|null|none|nan|\\n|#(n\/a|div\/0!|value!|ref!|name\?|num!|null!))$/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITY = /^[+-]?inf(inity)?$/i;

/** Whether the text stands for no value among numbers, dates or booleans. Among names it is a name. */
export function isMissingText(text: string): boolean {
  return MISSING.test(text);
}

export function isNaNText(text: string): boolean {
  return text.length === 3 && text.toLowerCase() === 'nan';
}

/** Digits whose leading zero would be lost in a number. */
export function isCodeText(text: string): boolean {
  return /^[+-]?0\d/.test(text);
}

/** A number, a bigint for an integer that a number cannot hold, or undefined. */
export function parseNumberText(text: string): number | bigint | undefined {
  if (!DECIMAL.test(text))
    return INFINITY.test(text) ? (text.startsWith('-') ? -Infinity : Infinity) : undefined;
  const value = Number(text);
  if (!Number.isFinite(value)) return undefined;
  return Math.abs(value) > Number.MAX_SAFE_INTEGER && !/[.e]/i.test(text) ? BigInt(text) : value;
}

export function parseBooleanText(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? text.length === 4 : undefined;
}
