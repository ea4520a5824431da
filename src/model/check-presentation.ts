import { operand } from './check-filter.js';
import { parseColor } from './color.js';
import { AXES } from './config.js';
import {
  CHART_TYPES,
  THRESHOLD_OPERATORS,
  type Chart,
  type ColorScale,
  type ConditionalFormat,
  type DataBars,
  type Threshold,
} from './presentation.js';
import { flag, isObject, listOf, objectOf, oneOf, passing, refuse, text, type Check } from './shape.js';
import { quote } from './wording.js';

const color = passing<string>(
  'a colour such as "#2e7d32", "rgb(46 125 50)" or "tomato"',
  (value) => typeof value === 'string' && !!parseColor(value),
);
const number = passing<number>('a number', Number.isFinite);
const scaled = { min: number, max: number, includeTotals: flag };

const RULES = {
  color_scale: objectOf<ColorScale>({
    type: () => 'color_scale',
    colors: listOf(color),
    mid: number,
    ...scaled,
  }),
  data_bars: objectOf<DataBars>({
    type: () => 'data_bars',
    color,
    negativeColor: color,
    fill: oneOf(['solid', 'gradient']),
    ...scaled,
  }),
  threshold: objectOf<Threshold>(
    {
      type: () => 'threshold',
      op: oneOf(THRESHOLD_OPERATORS),
      value: operand,
      background: color,
      color,
      bold: flag,
      includeTotals: flag,
    },
    ['op', 'value'],
  ),
};
const ruleType = oneOf(['color_scale', 'data_bars', 'threshold']);

export const checkRule: Check<ConditionalFormat> = (value, path) => {
  if (!isObject(value)) refuse(path, `must be an object, not ${quote(value)}.`);
  const rule = RULES[ruleType(value.type, `${path}.type`)](value, path);
  const problem = rule.type === 'threshold' ? thresholdProblem(rule) : scaleProblem(rule);
  return problem ? refuse(path, problem) : rule;
};

function thresholdProblem({ op, value, background, color, bold }: Threshold): string | undefined {
  const ends = [value].flat();
  if (op === 'between' ? ends.length !== 2 : Array.isArray(value))
    return `needs ${op === 'between' ? '[from, to]' : 'one value'} in "value" for ${quote(op)}.`;
  if (ends.includes(null)) return 'cannot compare with null: an empty cell is never formatted.';
  const [from, to] = ends;
  if (typeof from === 'number' && typeof to === 'number' && from > to)
    return 'has a range that ends before it starts.';
  return (background ?? color ?? bold) ? undefined : 'needs "background", "color" or "bold".';
}

function scaleProblem(rule: ColorScale | DataBars): string | undefined {
  const { min, max, mid, colors = ['', ''] } = rule as ColorScale;
  if (colors.length < 2 || colors.length > 3) return 'needs two or three "colors".';
  if (mid !== undefined && colors.length < 3) return 'needs three "colors" for "mid".';
  const stops = [min, mid, max].filter((stop) => stop !== undefined);
  return stops.some((stop, at) => stop <= stops[at - 1])
    ? 'needs "min", "mid" and "max" in rising order.'
    : undefined;
}

export const checkChart = objectOf<Chart>(
  { type: oneOf(CHART_TYPES), place: oneOf(['beside', 'alone']), value: text, along: oneOf(AXES) },
  ['type'],
);
