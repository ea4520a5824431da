import type { Format } from '../model/read-options.js';

/** Text in a page is indented as its tags are, and not always evenly. */
export function withoutIndent(text: string, format?: Format): string {
  const lines = text.replace(/^\s*\n|\n\s*$/g, '').split('\n');
  const indents = lines.filter((line) => line.trim()).map((line) => /^[ \t]*/.exec(line)?.[0] ?? '');
  const hasTabs = format === 'tsv' || /\S.*\t/.test(lines[0]);
  // Where tabs part the cells, one that not every line starts with follows an empty cell.
  const indent = hasTabs
    ? indents.reduce((a, b) => (b.length < a.length ? b : a), indents[0] ?? '')
    : (indents[0] ?? '');
  let isQuoted = false;
  return lines
    .map((line) => {
      const rest = line.startsWith(indent) ? line.slice(indent.length) : line;
      const kept = isQuoted ? rest : rest.replace(hasTabs ? /^ +/ : /^[ \t]+/, '');
      if (line.split('"').length % 2 === 0) isQuoted = !isQuoted;
      return kept;
    })
    .join('\n');
}
