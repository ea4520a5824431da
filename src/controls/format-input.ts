import { html, nothing, type TemplateResult } from 'lit';
import { parseDatePattern } from '../model/date-pattern.js';
import { parsePattern } from '../model/number-pattern.js';
import { ALIGNMENTS, type Alignment, type Formats } from '../model/presentation.js';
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

const DATE_PRESETS = [
  'yyyy-MM-dd',
  'dd/MM/yyyy',
  'MM/dd/yyyy',
  'dd.MM.yyyy',
  'd MMM yyyy',
  'MMMM d, yyyy',
  'MMM yyyy',
  'yyyy-MM-dd HH:mm',
];

function dateChoices({ say, formatter }: Desk): [string, string][] {
  const named = DATE_PRESETS.map((format): [string, string] => [
    format,
    formatter.dates.moment('2025-01-31T14:30', format),
  ]);
  return [['', say('form.automatic')], ...named];
}

/** A pattern as it is being typed, or the options that the page has given, which stay until another is chosen. */
export type Draft<Name extends keyof Formats> = NonNullable<Formats[Name]>;

export function formatInput<Name extends keyof Formats>(
  name: Name,
  binding: Binding<Draft<Name> | string>,
  desk: Desk,
  { isTyped = true, isFirst = false } = {},
): TemplateResult {
  const [{ say }, { value }, isDate] = [desk, binding, name === 'dateFormat'];
  const choices: [Draft<Name> | string, string][] = isDate ? dateChoices(desk) : formatChoices(desk);
  if (choices.every(([pattern]) => pattern !== value)) choices.push([value, say('format.custom')]);
  const text = { ...binding, value: typeof value === 'string' ? value : '' };
  return html`${selectInput(say(isDate ? 'format.date' : 'menu.format'), binding, choices)}
  ${isTyped ? textInput(say('format.pattern'), text, { placeholder: isDate ? 'd MMM yyyy' : ',.2f', isFirst }) : nothing}`;
}

export function formatFrom<Name extends keyof Formats>(
  name: Name,
  draft: Draft<Name> | string,
  { say }: Desk,
): Draft<Name> | string | undefined {
  if (typeof draft !== 'string') return draft;
  const [pattern, isDate] = [draft.trim(), name === 'dateFormat'];
  if (pattern !== '' && !(isDate ? parseDatePattern : parsePattern)(pattern))
    throw new Error(say(isDate ? 'format.invalidDate' : 'format.invalid'));
  return pattern || undefined;
}

export function alignInput(binding: Binding<Alignment | undefined>, { say }: Desk): TemplateResult {
  const choices = ALIGNMENTS.map((align) => [align, say(`align.${align}`)] as const);
  return selectInput(say('align.label'), binding, [[undefined, say('form.automatic')], ...choices]);
}
