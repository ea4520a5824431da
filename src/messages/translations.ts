import type { Translation } from './messages.js';

const TRANSLATIONS = new Map<string, () => Promise<Translation>>([
  ['ar', async () => (await import('./ar.js')).ar],
  ['de', async () => (await import('./de.js')).de],
  ['es', async () => (await import('./es.js')).es],
  ['fr', async () => (await import('./fr.js')).fr],
  ['ja', async () => (await import('./ja.js')).ja],
]);

/** Undefined for English, and for a language that there is no table for. */
export function loadTranslation(language: string): Promise<Translation> | undefined {
  return TRANSLATIONS.get(language.toLowerCase().split('-')[0])?.();
}
