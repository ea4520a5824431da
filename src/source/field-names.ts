import type { Warning } from '../model/schema.js';
import { list } from '../model/wording.js';

export function numberedName(index: number): string {
  return `Column ${index + 1}`;
}

/** Names from a header, with the blank and the repeated ones replaced. */
export function fieldNames(header: readonly string[]): { names: string[]; warnings: Warning[] } {
  const given = new Set(header);
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  const names = header.map((original, index) => {
    const base = original || numberedName(index);
    let name = base;
    let copy = copies.get(base) ?? 1;
    while (taken.has(name) || (name !== original && given.has(name))) name = `${base} ${++copy}`;
    copies.set(base, copy);
    taken.add(name);
    return name;
  });
  const made = names.filter((name, index) => name !== header[index]);
  const message = `The header has blank or repeated names. These were made up: ${list(made)}.`;
  return { names, warnings: made.length > 0 ? [{ code: 'renamed-fields', message }] : [] };
}
