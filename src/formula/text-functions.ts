import { PivotError } from '../model/errors.js';
import { TEXT_TESTS } from '../model/filter.js';
import { count } from '../model/wording.js';
import type { Definition, Definitions } from './definition.js';

/** A spreadsheet cell's limit. Without one, a few formulas that double a text would use up all memory. */
const MAX_LENGTH = 32_767;

export function checkLength(length: number): void {
  if (length > MAX_LENGTH)
    throw new PivotError(
      'too-large',
      `A formula makes a text of over ${count(MAX_LENGTH, 'character')}. Shorten its parts with left().`,
    );
}

/** Characters are code points, so that none is cut in half. */
const letters = (text: string): string | string[] => (/[\ud800-\udfff]/.test(text) ? [...text] : text);

function cut(text: string, start: number, length: number): string | null {
  if (start < 0 || length < 0) return null;
  const part = letters(text).slice(Math.trunc(start), Math.trunc(start) + Math.trunc(length));
  return typeof part === 'string' ? part : part.join('');
}

const ofText = (run: (text: string) => string): Definition => ({ takes: ['text'], gives: 'text', run });
const test = (run: Definition['run']): Definition => ({ takes: ['text', 'text'], gives: 'boolean', run });

export const TEXT_FUNCTIONS: Definitions = {
  len: { takes: ['text'], gives: 'integer', run: (text: string) => letters(text).length },
  upper: ofText((text) => text.toUpperCase()),
  lower: ofText((text) => text.toLowerCase()),
  proper: ofText((text) =>
    text.toLowerCase().replace(/(?<![\p{L}\p{M}])\p{L}/gu, (first) => first.toUpperCase()),
  ),
  trim: ofText((text) => text.trim().replace(/ {2,}/g, ' ')),
  left: {
    takes: ['text', 'number'],
    defaults: [1],
    gives: 'text',
    run: (text: string, length: number) => cut(text, 0, length),
  },
  right: {
    takes: ['text', 'number'],
    defaults: [1],
    gives: 'text',
    run: (text: string, length: number) =>
      cut(text, Math.max(0, letters(text).length - Math.trunc(length)), length),
  },
  mid: {
    takes: ['text', 'number', 'number'],
    gives: 'text',
    run: (text: string, start: number, length: number) => cut(text, start - 1, length),
  },
  find: {
    takes: ['text', 'text'],
    gives: 'integer',
    run: (part: string, text: string) =>
      text.includes(part) ? letters(text.slice(0, text.indexOf(part))).length + 1 : NaN,
  },
  substitute: {
    takes: ['text', 'text', 'text'],
    gives: 'text',
    run(text: string, old: string, replacement: string) {
      const parts = old === '' ? [text] : text.split(old);
      const growth = (parts.length - 1) * (replacement.length - old.length);
      if (growth > 0) checkLength(text.length + growth);
      return parts.join(replacement);
    },
  },
  split_part: {
    takes: ['text', 'text', 'number'],
    gives: 'text',
    run: (text: string, separator: string, place: number) =>
      (place === 0
        ? undefined
        : (separator === '' ? [...text] : text.split(separator)).at(place > 0 ? place - 1 : place)) ?? null,
  },
  contains: test(TEXT_TESTS.contains),
  starts_with: test(TEXT_TESTS.starts_with),
  ends_with: test(TEXT_TESTS.ends_with),
};
