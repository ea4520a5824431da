import { html, type TemplateResult } from 'lit';
import { parsePattern } from '../model/number-pattern.js';
import type { Desk } from './desk.js';
import { selectInput, textInput, type Binding } from './inputs.js';

const PRESETS = [
  [',.0f', 'whole'],
  [',.2f', 'number'],
  ['$,.0f', 'currency'],
  ['$,.2f', 'currency'],
  ['€,.2f', 'currency'],
  ['£,.2f', 'currency'],
  ['¥,.0f', 'currency'],
  ['.0%', 'percent'],
  ['.1%', 'percent'],
  ['.3~s', 'compact'],
  ['.2e', 'scientific'],
] as const;

/** Each pattern, named with a number as it would show. No pattern is the empty one. */
export function formatChoices({ say, formatter }: Desk): [string, string][] {
  const named = PRESETS.map(([format, name]): [string, string] => {
    const sample = name === 'percent' ? 0.1234 : name === 'compact' ? 1_234_567 : 1234.56;
    const detail = formatter.value(sample, { type: 'number', format });
    return [format, say('caption.detail', { name: say(`format.${name}`), detail })];
  });
  return [['', say('form.automatic')], ...named];
}

export function formatInput(binding: Binding<string>, desk: Desk): TemplateResult {
  const choices = formatChoices(desk);
  const own = choices.some(([pattern]) => pattern === binding.value)
    ? []
    : [[binding.value, desk.say('format.custom')] as const];
  return html`${selectInput(desk.say('menu.format'), binding, [...choices, ...own])}
  ${textInput(desk.say('format.pattern'), binding, { placeholder: ',.2f' })}`;
}

export function patternFrom(text: string, { say }: Desk): string | undefined {
  const pattern = text.trim();
  if (pattern !== '' && !parsePattern(pattern)) throw new Error(say('format.invalid'));
  return pattern || undefined;
}
