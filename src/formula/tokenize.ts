import { KEYWORDS } from '../model/short-call.js';
import { count, quote } from '../model/wording.js';
import { fault, type Origin, type Spot } from './fault.js';

const MAX_LENGTH = 4000;

export interface Token extends Spot {
  /** A `word` may be a name or a function; a `name` was in square brackets. A keyword is a `symbol`. */
  readonly kind: 'number' | 'text' | 'word' | 'name' | 'symbol' | 'end';
  /** Without quotes or brackets. A symbol has one spelling, whichever was written. */
  readonly text: string;
  readonly end: number;
}

const PATTERNS: [Token['kind'], RegExp][] = [
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?%?/iy],
  ['word', /[\p{L}_][\p{L}\p{M}\p{N}_.]*/uy],
  ['text', /"(?:[^"]|"")*"(?!")|'(?:[^']|'')*'(?!')/y],
  ['name', /\[(?:[^\]]|\]\])*\](?!\])/y],
  ['symbol', /<>|[<>=!]=|&&|\|\||[-+*/%^&<>=!(),?:]/y],
];
const SPELLINGS: Partial<Record<string, string>> = {
  '==': '=',
  '<>': '!=',
  '&&': 'and',
  '||': 'or',
  '!': 'not',
};

export function tokenize(origin: Origin): Token[] {
  const { text } = origin;
  if (text.length > MAX_LENGTH) {
    const cause = `The formula is over the limit of ${count(MAX_LENGTH, 'character')}. Split it into computed fields.`;
    fault({ origin, at: MAX_LENGTH }, cause);
  }
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text[at])) at++;
    else at = tokens[tokens.push(tokenAt({ origin, at })) - 1].end;
  }
  return [...tokens, { kind: 'end', text: '', origin, at: text.length, end: text.length }];
}

function tokenAt(spot: Spot): Token {
  const { origin, at } = spot;
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = at;
    const text = pattern.exec(origin.text)?.[0];
    if (text === undefined) continue;
    const token = { ...spot, kind, text, end: at + text.length };
    if (kind === 'text' || kind === 'name') {
      const closer = text.slice(-1);
      return { ...token, text: text.slice(1, -1).replaceAll(closer + closer, closer) };
    }
    if (kind === 'symbol') return { ...token, text: SPELLINGS[text] ?? text };
    return KEYWORDS.includes(text.toLowerCase())
      ? { ...token, kind: 'symbol', text: text.toLowerCase() }
      : token;
  }
  const [character] = origin.text.slice(at, at + 2);
  if (character === '[') fault(spot, 'This name has no closing "]".');
  if (`"'`.includes(character)) fault(spot, 'This text has no closing quote.');
  const remedy = /[“”‘’`]/.test(character)
    ? 'Put text in straight quotes.'
    : 'If it is part of a name, put the name in square brackets.';
  return fault(spot, `${quote(character)} has no meaning here. ${remedy}`);
}
