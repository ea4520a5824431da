export const KEYWORDS = ['and', 'or', 'not', 'in', 'is', 'between', 'where', 'true', 'false', 'null'];

/** Reads `name(argument)`. Only a known name makes a call, so that a field may be named "Weight(kg)". */
export function parseCall<Name extends string>(
  text: string,
  names: readonly Name[],
): { name: Name; argument: string } | undefined {
  const [, word, argument] = /^(\w+)\((.*)\)$/s.exec(text) ?? [];
  const name = names.find((name) => name === word?.toLowerCase());
  // In `sum(a) / sum(b)`, the first bracket is not the partner of the last.
  return name && !/^(?:\[(?:[^\]]|\]\])*\]|[^([])*?\)\s*[-+*/^&<>=]/.test(argument)
    ? { name, argument: argument.trim() }
    : undefined;
}

/** A name with or without its square brackets. */
export function fieldName(text: string): string {
  return /^\[(.*)\]$/s.exec(text)?.[1].replaceAll(']]', ']') ?? text;
}

/** A name as a formula has it: in square brackets, unless it is a plain word. */
export function bracketed(name: string): string {
  const isPlain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !KEYWORDS.includes(name.toLowerCase());
  return isPlain ? name : `[${name.replaceAll(']', ']]')}]`;
}
