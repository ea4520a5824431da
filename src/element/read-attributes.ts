import { checkReadOptions, readOptions } from '../model/check-read-options.js';
import type { ReadOptions } from '../model/read-options.js';
import { parseJson } from './shorthand.js';

/** The element's properties that say how data is read. Each may be the text of an attribute. */
export type ReadAttributes = { readonly [Name in keyof ReadOptions]?: unknown };

const NAMES = Object.keys(readOptions) as (keyof ReadOptions)[];
const EXAMPLES: Partial<Record<string, string>> = {
  types: '{"Zip": "text"}',
  limits: '{"bytes": 5e7}',
  skip: '3, or {"top": 3, "bottom": 1}',
};

/** Those that are set. A template's empty binding sets none; but `header` alone, like any flag, is true. */
export function attributesOf(host: ReadAttributes): ReadAttributes {
  const isSet = (name: keyof ReadOptions) =>
    name === 'coerce' ? !!host[name] : (host[name] ?? '') !== '' || (host[name] === '' && name === 'header');
  return Object.fromEntries(NAMES.filter(isSet).map((name) => [name, host[name]]));
}

/** With every option in it, so that setting them all as properties clears those that no longer hold. */
export function spelledOut(options: ReadOptions): ReadOptions {
  const checked = checkReadOptions(options, 'options');
  return Object.fromEntries(NAMES.map((name) => [name, checked[name]]));
}

/** Throws if they are not options. */
export function optionsOf(attributes: ReadAttributes): ReadOptions {
  const entries = Object.entries(attributes).map(([name, value]) => [
    name,
    typeof value === 'string' ? parse(name, value) : value,
  ]);
  return checkReadOptions(Object.fromEntries(entries), 'options');
}

function parse(name: string, text: string): unknown {
  const example = EXAMPLES[name];
  if (example) return parseJson(text, name, example);
  if (name === 'header') return /^(true|header|)$/.test(text) || (text !== 'false' && text);
  return name === 'delimiter' && /^(tab|\\t)$/i.test(text) ? '\t' : text;
}
