import { JSONParse } from 'json-with-bigint';
import { messageOf, PivotError, truncated } from '../model/errors.js';
import { checkLimit, type AllLimits } from '../model/limits.js';

const LONG_INTEGER = /[:,[]\s*-?\d{16,}\s*[,\]}]/;
/** Python writes these, though JSON has no such numbers. Strings are matched so that they are passed over. */
const PYTHON_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g;
const [QUOTE, BACKSLASH, OPEN, CLOSE] = Array.from('"\\{}', (letter) => letter.charCodeAt(0));

/** `isLast` says that the file ends with this text, so that if it is unfinished the file was cut. */
export function parseJson(text: string, what: string, isLast: boolean, limits: AllLimits): unknown {
  // Each level takes a bracket to open it, so a short line cannot be too deep.
  if (text.length > limits.jsonDepth) openBrackets(text, limits);
  try {
    return parse(text);
  } catch (error) {
    try {
      const standIn = (whole: string, number?: string) =>
        number === 'NaN' ? 'null' : number ? number.replace('Infinity', '1e999') : whole;
      if (/NaN|Infinity/.test(text)) return parse(text.replace(PYTHON_NUMBER, standIn));
    } catch {
      // The first failure is the one that names a place in the file.
    }
    if (isLast && openBrackets(text, limits) > 0)
      throw truncated('its JSON stops before the last bracket is closed');
    // Firefox counts lines from the start of this piece, which need not be the file's.
    const reason = messageOf(error).replace(/ at line 1 (column \d+) of the JSON data/, ' at $1');
    throw new PivotError('invalid-data', `${what} is not valid (${reason}). Correct it at its source.`);
  }
}

function parse(text: string): unknown {
  // The built-in parser is far quicker, but rounds long integers.
  return LONG_INTEGER.test(text) ? JSONParse(text) : JSON.parse(text);
}

/** How many are open at the end. It refuses text that is nested too deeply. */
function openBrackets(text: string, limits: AllLimits): number {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const letter = text.charCodeAt(at);
    if (letter === QUOTE) {
      for (let next; ++at < text.length && (next = text.charCodeAt(at)) !== QUOTE;)
        if (next === BACKSLASH) at++;
    } else if ((letter | 32) === OPEN) {
      // A square bracket differs from a curly one in that bit alone.
      if (++depth > limits.jsonDepth) checkLimit(limits, 'jsonDepth', depth);
    } else if ((letter | 32) === CLOSE) depth--;
  }
  return depth;
}
