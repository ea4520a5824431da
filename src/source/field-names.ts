import type { Warning } from '../model/schema.js';
import { list, quote } from '../model/wording.js';

export function numberedName(index: number): string {
  return `Column ${index + 1}`;
}

/** Names from a header, with the blank and the repeated ones replaced. */
export function fieldNames(
  header: readonly string[],
  blank = numberedName,
): { names: string[]; warnings: Warning[] } {
  const given = new Set(header);
  const taken = new Set<string>();
  const copies = new Map<string, number>();
  const names = header.map((original, index) => {
    const base = original || blank(index);
    let name = base;
    let copy = copies.get(base) ?? 1;
    while (taken.has(name) || (name !== original && given.has(name))) name = `${base} ${++copy}`;
    copies.set(base, copy);
    taken.add(name);
    return name;
  });
  const made = names.filter((name, index) => name !== header[index]);
  return { names, warnings: renamedWarnings(made) };
}

/** `noun` and `line` say where the header is. */
export function renamedWarnings(made: readonly string[], noun?: string, line?: number): Warning[] {
  if (made.length === 0) return [];
  const message = `The header${line ? ` (${noun} ${line})` : ''} has blank or repeated names. These were made up: ${list(made)}.`;
  return [{ code: 'renamed-fields', message, field: made[0], ...(line && { line }) }];
}

export function skippedWarning(field: string, type: string): Warning {
  const message = `Field ${quote(field)} was left out: its type, ${type}, cannot be pivoted.`;
  return { code: 'skipped-field', message, field };
}
