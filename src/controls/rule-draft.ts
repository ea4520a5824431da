import { divide, multiply } from '../model/arithmetic.js';
import type { ColorScale, ConditionalFormat, DataBars, Threshold } from '../model/presentation.js';
import type { FieldType, Key } from '../model/schema.js';
import type { Desk } from './desk.js';
import { Incomplete, numberFrom, required } from './form.js';

type Options = Omit<ColorScale, 'type' | Bound> &
  Omit<DataBars, 'type' | Bound> &
  Partial<Omit<Threshold, 'type' | 'value'>>;
export type Bound = 'min' | 'mid' | 'max' | 'from' | 'to';

/** A rule as it is being edited, with its numbers as they are typed. */
export type RuleDraft = { type: ConditionalFormat['type'] } & {
  -readonly [Name in keyof Options]: Options[Name];
} & Record<Bound, string>;

/** What a value's rules compare with. A share is typed as the percentage that it shows as. */
export interface Subject {
  readonly type: FieldType;
  readonly isPercent: boolean;
}

export const NEW_RULES: Record<RuleDraft['type'], ConditionalFormat> = {
  color_scale: { type: 'color_scale', colors: ['transparent', '#2f9e62'] },
  data_bars: { type: 'data_bars' },
  threshold: { type: 'threshold', op: 'gt', value: '', background: '#ffe08a' },
};

export function draftOf(rule: ConditionalFormat, { isPercent }: Subject): RuleDraft {
  const {
    min,
    mid,
    max,
    value,
    ...options
  }: Pick<RuleDraft, 'type'> &
    Options &
    Pick<ColorScale, 'min' | 'mid' | 'max'> &
    Partial<Pick<Threshold, 'value'>> = rule;
  const text = (key?: Key) => String(typeof key === 'number' && isPercent ? multiply(key, 100) : (key ?? ''));
  const [from, to] = [value].flat();
  return { ...options, min: text(min), mid: text(mid), max: text(max), from: text(from), to: text(to) };
}

/** Throws, in words, for one that is not finished. */
export function ruleOf(
  { min, mid, max, from, to, ...draft }: RuleDraft,
  { type, isPercent }: Subject,
  desk: Desk,
): ConditionalFormat {
  const number = (text: string) =>
    isPercent ? divide(numberFrom(text, 'filter.value', desk), 100) : numberFrom(text, 'filter.value', desk);
  if (draft.type !== 'threshold') {
    const stops = [min, draft.colors?.length === 3 ? mid : '', max].map((text) =>
      text === '' ? undefined : number(text),
    );
    if (stops.filter((stop) => stop !== undefined).some((stop, at, given) => stop <= given[at - 1]))
      throw new Error(desk.say('filter.backwards'));
    return { ...draft, min: stops[0], mid: stops[1], max: stops[2] } as ColorScale | DataBars;
  }
  const keyOf = (text: string): Key => {
    if (type === 'boolean') return /^true$/i.test(required(text, 'filter.value', desk));
    return type === 'integer' || type === 'number' || type === 'empty'
      ? number(text)
      : required(text, 'filter.value', desk);
  };
  const { op = 'gt', background, color, bold } = draft;
  const value = op === 'between' ? [keyOf(from), keyOf(to)] : keyOf(from);
  if (Array.isArray(value) && Number(value[0]) > Number(value[1]))
    throw new Error(desk.say('filter.backwards'));
  if (!(background ?? color ?? bold)) throw new Incomplete(desk.say('rule.needsLook'));
  return { ...draft, type: 'threshold', op, value };
}
