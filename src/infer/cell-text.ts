// What the text of a cell can mean.

const MISSING =
  /^(|\p{Sc}?\s*[-–—−]{1,3}\s*\p{Sc}?|\.{1,3}|[?:]|n[/.]?a\.?|<na>|\(?null\)?|none|na[nt]|\\n|0000-00-00( 00:00:00)?|#(n\/[ad]|na|nv|nom\?|name\?|div\/0!|(value|valeur|wert|ref|bezug|num|zahl|null|spill|calc|error)!))$/iu;
const [TRUE, FALSE] = [
  /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i,
  /^(false|falsch|faux|falso|onwaar)$/i,
];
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

/** As spreadsheets write them, in some languages. */
export function parseBooleanText(text: string): boolean | undefined {
  return TRUE.test(text) ? true : FALSE.test(text) ? false : undefined;
}

/** For a field that is said to hold booleans. */
export function parseYesNo(text: string): boolean | undefined {
  return /^(1|t|y|yes|ja|oui|s[ií])$/i.test(text)
    ? true
    : /^(0|f|n|no|nein|non)$/i.test(text)
      ? false
      : parseBooleanText(text);
}
