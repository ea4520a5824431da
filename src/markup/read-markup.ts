import { CONFIG_OPTIONS } from '../model/check-config.js';
import { PivotError } from '../model/errors.js';
import type { Format, ReadOptions } from '../model/read-options.js';
import { quote } from '../model/wording.js';
import { tableAsText } from './html-table.js';
import { withoutIndent } from './without-indent.js';

/** Data that a page has written out, and how it is read unless the page says otherwise. */
export interface WrittenData {
  readonly text: string;
  readonly options: ReadOptions;
}

export interface Markup {
  readonly data?: WrittenData | PivotError;
  readonly config?: string;
  /** Why there is no telling which config is meant. */
  readonly error?: PivotError;
}

const FORMATS = new Map<string, Format>([
  ['text/csv', 'csv'],
  ['text/tab-separated-values', 'tsv'],
  ['text/tsv', 'tsv'],
  ['application/json', 'json'],
  ['application/jsonl', 'jsonl'],
  ['application/x-ndjson', 'jsonl'],
]);

const formatOf = ({ type }: HTMLScriptElement) => FORMATS.get(type.split(';')[0].trim().toLowerCase());

/** What an element's children say. With `hasData`, it has its data from elsewhere. */
export function readChildren(host: Element, hasData: boolean): Markup {
  const { scripts, tables } = sourcesIn(host);
  const isAlone = !hasData && scripts.length + tables.length === 1;
  const configs = scripts.filter((script) => isConfig(script, isAlone));
  const others = scripts.filter((script) => !configs.includes(script));
  const remedy = 'Keep one, or mark each with data-role="config" or data-role="data".';
  const error = new PivotError(
    'invalid-config',
    `The element has ${configs.length} configs in scripts. ${remedy}`,
  );
  return {
    data: hasData ? undefined : dataOf(others.length > 0 ? others : tables, 'The element'),
    ...(configs.length > 1 ? { error } : { config: configs.at(0)?.text }),
  };
}

/** The data in the element that `src` names. */
export function readTarget(target: Element | null, src: string): WrittenData | PivotError {
  if (!target)
    return new PivotError('fetch-failed', `src is ${quote(src)}, but no element has that id. Correct it.`);
  const { scripts, tables } = sourcesIn(target);
  const remedy = 'Give the id of a <table>, or of a <script> of type "text/csv" or "application/json".';
  return (
    dataOf(scripts.length > 0 ? scripts : tables, quote(src)) ??
    new PivotError('invalid-data', `src is ${quote(src)}, which holds no data. ${remedy}`)
  );
}

/** Editors wrap what they are given in paragraphs and figures, so these may lie deeper. */
function sourcesIn(root: Element): { scripts: HTMLScriptElement[]; tables: HTMLTableElement[] } {
  const found = [
    root,
    ...root.querySelectorAll(':is(script, table):not(:scope table *, :scope > [slot], :scope > [slot] *)'),
  ];
  return {
    scripts: found.filter((node) => node instanceof HTMLScriptElement).filter(formatOf),
    tables:
      root instanceof HTMLTableElement ? [root] : found.filter((node) => node instanceof HTMLTableElement),
  };
}

/** A list is data. So is an object that has other names than a config's options, if nothing else could be. */
function isConfig(script: HTMLScriptElement, isAlone: boolean): boolean {
  const { role } = script.dataset;
  if (role === 'config' || role === 'data') return role === 'config';
  if (formatOf(script) !== 'json' || /^\s*\[/.test(script.text)) return false;
  try {
    const names = isAlone ? Object.keys(JSON.parse(script.text) as object) : [];
    return names.every((name) => name === '$schema' || CONFIG_OPTIONS.includes(name));
  } catch {
    return true;
  }
}

function dataOf(sources: readonly (HTMLScriptElement | HTMLTableElement)[], owner: string): Markup['data'] {
  const source = sources.at(0);
  if (sources.length > 1)
    return new PivotError(
      'invalid-data',
      `${owner} holds ${sources.length} sets of data. Keep one, or name it with src="#id".`,
    );
  if (!(source instanceof HTMLScriptElement)) return source && tableAsText(source);
  const format = formatOf(source);
  return {
    text: withoutIndent(source.text, format),
    options: { format },
  };
}
