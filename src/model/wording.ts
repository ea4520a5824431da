import { distance } from 'fastest-levenshtein';

const MAX_QUOTED = 80;
const MAX_LISTED = 12;

/** Any value as it stands in a message: short, and with its type visible. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_QUOTED ? `${value.slice(0, MAX_QUOTED)}…` : value);
  }
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function list(names: readonly string[]): string {
  const shown = names.slice(0, MAX_LISTED).map(quote).join(', ');
  return names.length > MAX_LISTED ? `${shown} and ${names.length - MAX_LISTED} more` : shown;
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** A sentence that leads from a wrong name to the right one. */
export function suggest(name: string, known: readonly string[]): string {
  const closest = closestTo(name, known);
  if (closest !== undefined) return `Did you mean ${quote(closest)}?`;
  return known.length > 0 ? `Use one of ${list(known)}.` : 'There are none.';
}

function closestTo(name: string, known: readonly string[]): string | undefined {
  const wanted = fold(name.trim());
  let best: string | undefined;
  // Two edits cover a pair of swapped letters.
  let limit = wanted.length < 4 ? wanted.length / 2 : Math.max(2, wanted.length / 3);
  for (const candidate of known) {
    const edits = distance(wanted, fold(candidate.trim()));
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return (
    best ?? (wanted.length > 2 ? known.find((candidate) => fold(candidate).includes(wanted)) : undefined)
  );
}

/** Text as it is searched: whatever its case and accents. */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}
