import { html, nothing, type TemplateResult } from 'lit';
import { conditionOf } from '../actions/filters.js';
import { literalsOf, type Condition, type Filter, type FilterOperator } from '../model/filter.js';
import { isNumeric, isTemporal, type FieldType, type Key } from '../model/schema.js';
import { capitalized, type Desk } from './desk.js';
import { Incomplete, numberFrom, required, type Form } from './form.js';
import { checkInput, selectInput, textInput } from './inputs.js';
import { numberInput } from './number-input.js';

// A condition on a field's own values: a range of numbers or days, or a test of text.

export interface ConditionState {
  op: Exclude<FilterOperator, 'in'>;
  from: string;
  to: string;
  isNot: boolean;
}

const ORDERED = ['between', 'gt', 'gte', 'lt', 'lte', 'eq', 'ne', 'is_null'] as const;
const TEXTUAL = ['contains', 'starts_with', 'ends_with', 'eq', 'ne', 'is_null'] as const;

export function conditionState(part: Filter | undefined, type: FieldType): ConditionState {
  const condition = conditionOf(part);
  if (!condition || condition.op === 'in')
    return { op: type === 'text' ? 'contains' : 'between', from: '', to: '', isNot: false };
  const [from = '', to = ''] = literalsOf(condition).map((key) =>
    isTemporal(type) ? String(key ?? '').slice(0, 10) : String(key ?? ''),
  );
  return { op: condition.op, from, to, isNot: condition.isNot };
}

export function conditionInputs(
  form: Pick<Form<ConditionState>, 'bind' | 'state' | 'desk'>,
  type: FieldType,
): TemplateResult {
  const { desk, state } = form;
  const { say } = desk;
  const ops = [...new Set([...(type === 'text' ? TEXTUAL : ORDERED), state.op])];
  const input = (label: string, name: 'from' | 'to') =>
    isNumeric(type)
      ? numberInput(label, form.bind(name), desk.formatter)
      : textInput(label, form.bind(name), { type: isTemporal(type) ? 'date' : 'text' });
  return html`${selectInput(
    say('filter.condition'),
    form.bind('op'),
    ops.map((op) => [op, capitalized(say(`op.${op}`), desk)]),
  )}
  ${state.op.startsWith('is_') ? nothing : input(say(state.op === 'between' ? 'filter.from' : 'filter.value'), 'from')}
  ${state.op === 'between' ? input(say('filter.to'), 'to') : nothing}
  ${checkInput(say('filter.invert'), form.bind('isNot'))}`;
}

/** A range may be open at one end. Against times, a date stands for its whole day. */
export function conditionFrom({ op, from, to, isNot }: ConditionState, field: string, desk: Desk): Filter {
  const type = desk.typeOf(field);
  const keyOf = (text: string): Key => {
    if (!isNumeric(type)) return text === ' ' ? text : required(text, 'filter.value', desk);
    return /^-?\d{16,}$/.test(text) ? text : numberFrom(text, 'filter.value', desk);
  };
  const test = (): Pick<Condition, 'op' | 'value'> => {
    if (op !== 'between') return op.startsWith('is_') ? { op } : { op, value: keyOf(from) };
    if (from === '' && to === '')
      throw new Incomplete(desk.say('form.needs', { name: desk.say('filter.from') }));
    if (from === '' || to === '') return { op: from ? 'gte' : 'lte', value: keyOf(from || to) };
    if (isNumeric(type) ? Number(to) < Number(from) : isTemporal(type) && to < from)
      throw new Error(desk.say('filter.backwards'));
    return { op, value: [keyOf(from), keyOf(to)] };
  };
  const condition = {
    field,
    by: type === 'datetime' || type === 'instant' ? ('day' as const) : undefined,
    ...test(),
  };
  return isNot ? { not: condition } : condition;
}
