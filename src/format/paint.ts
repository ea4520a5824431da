import type { ColorScale, ConditionalFormat, DataBars, Threshold } from '../model/presentation.js';
import type { Key } from '../model/schema.js';
import type { Extent } from '../model/snapshot.js';
import { apartFrom, contrast, laidOn, mix, opposite, READABLE, type Rgb, type Theme } from './colors.js';

export type Bounds = Pick<Extent, 'min' | 'max'>;

export interface Bar {
  /** As shares of the cell's width. */
  readonly start: number;
  readonly end: number;
  readonly color: Rgb;
  /** The colour at its tip, if it fades. */
  readonly tip?: Rgb;
  readonly isNegative: boolean;
}

/** What conditional formats make of a cell. */
export interface Paint {
  readonly fill?: Rgb;
  readonly ink?: Rgb;
  readonly isBold: boolean;
  readonly bar?: Bar;
}

/** Finer steps cannot be seen, and each is a style in a workbook. */
const STEPS = 100;
const NEGATIVE = '#e5484d';

/** `number` is the value as one, or NaN. A threshold lies over a scale, and of two rules the first wins. */
export function paintOf(
  value: Exclude<Key, null>,
  number: number,
  rules: readonly ConditionalFormat[],
  bounds: Bounds | undefined,
  theme: Theme,
): Paint | undefined {
  const met = rules.filter((rule) => rule.type === 'threshold').filter((rule) => meets(value, number, rule));
  const scaled = bounds && !Number.isNaN(number) ? rules : [];
  const [scale, bars] = [
    scaled.find((rule) => rule.type === 'color_scale'),
    scaled.find((rule) => rule.type === 'data_bars'),
  ];
  if (met.length === 0 && !scale && !bars) return undefined;
  const [background, color] = (['background', 'color'] as const).map(
    (part) => met.find((rule) => rule[part])?.[part],
  );
  const fill = background
    ? laidOn(theme.background, background)
    : scale && bounds && scaleColor(number, scale, bounds, theme);
  const backdrop = fill ?? theme.background;
  // With no fill of its own, a cell is tinted when it is a total, is selected or is under the pointer.
  const worst = fill ?? mix(backdrop, theme.accent, 0.3);
  const plain = !fill || contrast(theme.text, fill) >= READABLE ? theme.text : opposite(fill);
  const bar = bars && bounds && barOf(number, bars, bounds, backdrop, plain, theme);
  const under = [backdrop, worst, ...(bar ? [bar.color] : [])];
  const ink = color ? apartFrom(under, laidOn(backdrop, color), opposite(opposite(plain))) : plain;
  return { fill, ink: (fill ?? color ?? bar) ? ink : undefined, isBold: met.some(({ bold }) => bold), bar };
}

export function scaleColor(
  number: number,
  rule: ColorScale,
  bounds: Bounds,
  { background, accent }: Theme,
): Rgb {
  const { min = bounds.min, max = bounds.max, mid = min / 2 + max / 2 } = rule;
  const colors = rule.colors?.map((color) => laidOn(background, color)) ?? [
    mix(background, accent, 0.05),
    accent,
  ];
  const between = (low: number, from: number, to: number, flat: number) =>
    mix(colors[low], colors[low + 1], Math.round(shareOf(number, from, to, flat) * STEPS) / STEPS);
  if (colors.length === 2) return between(0, min, max, 0.5);
  return number < mid ? between(0, min, mid, 1) : between(1, mid, max, 0);
}

/** Bars start at 0, so that their lengths compare as the numbers do. */
function barOf(number: number, rule: DataBars, bounds: Bounds, backdrop: Rgb, ink: Rgb, theme: Theme): Bar {
  const {
    min = Math.min(0, bounds.min),
    max = Math.max(0, bounds.max),
    fill,
    negativeColor = NEGATIVE,
  } = rule;
  const [zero, own] = [0, number].map((value) => shareOf(value, min, max, 0));
  const isNegative = number < 0;
  const given = isNegative ? negativeColor : rule.color;
  const wanted = given ? laidOn(backdrop, given) : theme.accent;
  // The text lies over the bar. Colours that nobody chose are softened further.
  const isChosen = isNegative ? rule.negativeColor : rule.color;
  const color = apartFrom([ink], isChosen ? wanted : mix(theme.background, wanted, 0.45), opposite(ink));
  const tip = fill === 'gradient' ? mix(backdrop, color, 0.2) : undefined;
  return { start: Math.min(zero, own), end: Math.max(zero, own), color, tip, isNegative };
}

/** Where a number lies from one bound to the other. Halves cannot overflow. */
function shareOf(number: number, from: number, to: number, flat: number): number {
  if (to <= from) return number === from ? flat : Number(number > from);
  return Math.max(0, Math.min(1, (number / 2 - from / 2) / (to / 2 - from / 2)));
}

function meets(value: Exclude<Key, null>, number: number, { op, value: operand }: Threshold): boolean {
  const [from, to] = [operand].flat().map((bound) => {
    if (!Number.isNaN(number)) return number === Number(bound) ? 0 : Math.sign(number - Number(bound));
    return typeof bound !== typeof value || bound === null ? NaN : value < bound ? -1 : Number(value > bound);
  });
  return {
    gt: from > 0,
    gte: from >= 0,
    lt: from < 0,
    lte: from <= 0,
    eq: from === 0,
    ne: from !== 0,
    between: from >= 0 && to <= 0,
  }[op];
}
