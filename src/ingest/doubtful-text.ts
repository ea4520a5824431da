import type { Key, Warning } from '../model/schema.js';
import { quote } from '../model/wording.js';
import type { Column } from '../store/column.js';
import { IsoParser } from '../calendar/iso-parser.js';
import { isMissingText, parseNumberText } from './cell-text.js';

// Text columns that a reader would take for numbers or dates: why they are not.

const SAMPLE = 1000;
const CONVERT = 'To convert it, name its type in the "types" option.';
const iso = new IsoParser();

const KINDS = {
  number: {
    looksLike: /^[(+\-−\p{Sc}\s]*\d[\d.,'’\s]*[%)\-\p{Sc}\s]*$/u,
    reads: (text: string) => parseNumberText(text) !== undefined,
    form: 'a plain number such as -1234.5',
  },
  date: {
    looksLike: /^(\d{1,4}([-/. ])(\d{1,2}|\p{L}{3,9})\2\d{1,4}|\p{L}{3,9}\.? \d{1,2},? \d{4})([ T]|$)/u,
    reads: (text: string) => !Number.isNaN(iso.parseText(text)),
    form: 'an ISO date such as 2025-01-31',
  },
};
type Kind = keyof typeof KINDS;

/** A sentence that names what keeps a column from being of a kind, and the remedy. */
export function explainType(column: Column, kind: Kind): string {
  if (column.kind !== 'codes' || column.type !== 'text') return 'Choose another field.';
  const odd = oddKey(column.dictionary, kind);
  if (odd === undefined) return CONVERT;
  const remedy = looksLike(column.dictionary, kind) ? 'Correct it in the data.' : 'Choose another field.';
  return `${quote(odd)} is not ${KINDS[kind].form}. ${remedy}`;
}

export function doubtfulText(name: string, column: Column): Warning[] {
  if (column.kind !== 'codes' || column.type !== 'text') return [];
  const kind = (['date', 'number'] as const).find((kind) => looksLike(column.dictionary, kind));
  if (!kind) return [];
  const odd = oddKey(column.dictionary, kind);
  if (odd === undefined && column.dictionary.some((key) => /^0\d+$/.test(String(key)))) return [];
  const reason = odd === undefined ? `. ${CONVERT}` : `, because ${quote(odd)} is not ${KINDS[kind].form}.`;
  const message = `${quote(name)} looks like ${kind}s but was read as text${reason}`;
  return [{ code: 'read-as-text', message }];
}

function looksLike(keys: readonly Key[], kind: Kind): boolean {
  const texts = keys
    .slice(1, SAMPLE)
    .map((key) => String(key).trim())
    .filter((text) => !isMissingText(text));
  const alike = texts.filter((text) => text.length < 64 && KINDS[kind].looksLike.test(text));
  return alike.length > texts.length / 2;
}

function oddKey(keys: readonly Key[], kind: Kind): Key | undefined {
  return keys.find((key) => {
    const text = String(key ?? '').trim();
    return !isMissingText(text) && !KINDS[kind].reads(text);
  });
}
