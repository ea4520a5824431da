import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { changeValue, namedValues } from '../actions/values.js';
import { valueCaption } from '../format/captions.js';
import { hexOf, laidOn, WHITE } from '../format/colors.js';
import { valueFormats } from '../format/inherit.js';
import type { MessageName } from '../messages/messages.js';
import { THRESHOLD_OPERATORS } from '../model/presentation.js';
import { isNumeric } from '../model/schema.js';
import { icon } from '../toolbar/icons.js';
import { capitalized, type Desk } from './desk.js';
import { Form } from './form.js';
import { checkInput, moreOptions, selectInput, textInput, type Binding } from './inputs.js';
import { numberInput } from './number-input.js';
import { draftOf, NEW_RULES, ruleOf, type Bound, type RuleDraft, type Subject } from './rule-draft.js';
import { resultType } from './value-dialog.js';

/** All of a value's conditional formats. `added` opens it with a new one of that type. */
export function rulesDialog(desk: Desk, index: number, added?: RuleDraft['type']): Form<unknown> {
  const { say, config, typeOf, formatter } = desk;
  const value = namedValues(config.values, typeOf)[index];
  const [type, label] = [resultType(desk, value), valueCaption(value, formatter)];
  const { style } = formatter.styleFor(1, valueFormats({ ...value, type, label }, config)).options;
  const subject = { type, isPercent: style === 'percent' };
  const rules = [...(value.conditional ?? []), ...(added ? [NEW_RULES[added]] : [])].map((rule) =>
    draftOf(rule, subject),
  );
  const addButton = (kind: RuleDraft['type'], form: Form<object>) => {
    const isOffered =
      kind === 'threshold' ||
      ((isNumeric(type) || type === 'empty') && rules.every((rule) => rule.type !== kind));
    const add = () => {
      rules.push(draftOf(NEW_RULES[kind], subject));
      form.changed();
    };
    return isOffered
      ? html`<button type="button" class="button" @click=${add}>${icon('add')}${say(`rule.${kind}`)}</button>`
      : nothing;
  };
  const renderRule = (rule: RuleDraft, form: Form<object>) => {
    const [name, remove] = [
      say(`rule.${rule.type}`),
      () => (rules.splice(rules.indexOf(rule), 1), form.changed()),
    ];
    return html`<div class="rule" role="group" aria-label=${name}>
      <div class="rule-head">
        <strong>${name}</strong>
        <button type="button" aria-label=${say('button.removeNamed', { name })} @click=${remove}>
          ${icon('close')}
        </button>
      </div>
      ${ruleInputs(rule, subject, desk, () => form.changed())}
    </div>`;
  };
  return new Form<object>(desk, {
    title: say('filter.summary', { name: label, detail: say('menu.conditional') }),
    isWide: true,
    state: {},
    body: (form) =>
      html`${rules.map((rule) => renderRule(rule, form))}
        <div class="swatches">
          ${(['threshold', 'color_scale', 'data_bars'] as const).map((kind) => addButton(kind, form))}
        </div>`,
    action() {
      const conditional = rules.length > 0 ? rules.map((rule) => ruleOf(rule, subject, desk)) : undefined;
      return (config) => changeValue(config, typeOf, index, { conditional });
    },
  });
}

function ruleInputs(
  rule: RuleDraft,
  { type, isPercent }: Subject,
  desk: Desk,
  changed: () => void,
): TemplateResult {
  const { say } = desk;
  const setting = <T>(value: T, set: (value: T) => unknown): Binding<T> => ({
    value,
    set: (next) => (set(next), changed()),
  });
  const bind = <Name extends keyof RuleDraft>(name: Name) =>
    setting(rule[name], (next) => (rule[name] = next));
  const tick = (name: 'bold' | 'includeTotals', label: MessageName) =>
    checkInput(
      say(label),
      setting(!!rule[name], (is) => (rule[name] = is || undefined)),
    );
  const bound = (name: Bound, text: MessageName, placeholder?: string) => {
    const label = isPercent ? say('caption.detail', { name: say(text), detail: '%' }) : say(text);
    const options = { placeholder, isFirst: name === 'from' && rule.from === '' };
    return isNumeric(type)
      ? numberInput(label, bind(name), desk.formatter, options)
      : textInput(label, bind(name), { ...options, type: type === 'date' ? 'date' : 'text' });
  };
  const optionalColor = (name: 'background' | 'color' | 'negativeColor', label: MessageName, usual: string) =>
    html`<span class="swatch"
      >${checkInput(
        say(label),
        setting(!!rule[name], (is) => (rule[name] = is ? usual : undefined)),
      )}
      ${
        rule[name]
          ? colorInput(
              say(label),
              setting(rule[name], (color) => (rule[name] = color)),
            )
          : nothing
      }</span
    >`;
  const totals = tick('includeTotals', 'rule.includeTotals');
  if (rule.type === 'threshold') {
    const ops = THRESHOLD_OPERATORS.map((op) => [op, capitalized(say(`op.${op}`), desk)] as const);
    return html`${selectInput<RuleDraft['op']>(say('filter.condition'), bind('op'), ops)}
      ${rule.op === 'between' ? [bound('from', 'filter.from'), bound('to', 'filter.to')] : bound('from', 'filter.value')}
      <div class="swatches">
        ${optionalColor('background', 'rule.background', '#ffe08a')}
        ${optionalColor('color', 'rule.text', '#c4262e')} ${tick('bold', 'rule.bold')} ${totals}
      </div>`;
  }
  const { colors = ['transparent', '#2458d3'] } = rule;
  const stops = colors.length > 2 ? (['min', 'mid', 'max'] as const) : (['min', 'max'] as const);
  const more = moreOptions(
    say('form.advanced'),
    stops.map((name) => bound(name, `rule.${name}`, say('form.automatic'))),
  );
  if (rule.type === 'data_bars')
    return html`<div class="swatches">
        ${optionalColor('color', 'rule.color', '#6c93f5')}
        ${optionalColor('negativeColor', 'rule.negative', '#f0776f')}
        ${checkInput(
          say('rule.gradient'),
          setting(rule.fill === 'gradient', (is) => (rule.fill = is ? 'gradient' : undefined)),
        )}
        ${totals}
      </div>
      ${more}`;
  const stopColor = (name: (typeof stops)[number], at: number) =>
    html`<label class="swatch"
      >${say(`rule.${name}`)}${colorInput(
        say(`rule.${name}`),
        setting(colors[at], (color) => (rule.colors = colors.with(at, color))),
      )}</label
    >`;
  const setThree = (is: boolean) =>
    (rule.colors = is ? colors.toSpliced(1, 0, '#fbe58a') : colors.toSpliced(1, 1));
  return html`<div class="swatches">${stops.map(stopColor)}</div>
    <div class="swatches">
      ${checkInput(say('rule.threeColors'), setting(colors.length > 2, setThree))} ${totals}
    </div>
    ${more}`;
}

function colorInput(label: string, binding: Binding<string>): TemplateResult {
  return html`<input
    type="color"
    aria-label=${label}
    .value=${live(hexOf(laidOn(WHITE, binding.value)))}
    @input=${({ target }: Event) => binding.set((target as HTMLInputElement).value)}
  />`;
}
