import { areaY, dot, lineY, rect, ruleX, ruleY, type Markish } from '@observablehq/plot';
import { LINE_HEIGHT, namesAcross, namesBeside, numbersOn, widest } from './axes.js';
import type { ChartData, Panel, Point } from './chart-data.js';
import { boxOf, draw, asSeries, tagging, type Canvas, type Drawing } from './drawing.js';

/** A point's place along the categories, and the numbers between which it lies. */
interface Span {
  readonly point: Point;
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
}

/** Of a category's room. */
const BAND = 0.8;
/** In pixels. */
const BAR = { least: 3, lying: 9, most: 72 };
const DOT_SPACING = 14;
const MARGIN = 12;

/** Bars, lines or areas. */
export function drawSeries(data: ChartData, panel: Panel, canvas: Canvas): Drawing {
  const { chart, categories, sheet } = data;
  const { length } = categories;
  const series = [...new Set(panel.points.map(({ series }) => series))].sort((a, b) => a - b);
  // An area over one member would have no width.
  const isBar = chart.type.endsWith('bar') || (chart.type === 'area' && length === 1);
  const hasOneSign = [1, -1].some((sign) => panel.points.every(({ number }) => number * sign >= 0));
  const isStacked = chart.type === 'stacked_bar' || (chart.type === 'area' && panel.addsUp && hasOneSign);
  const abreast = isBar && !isStacked ? series.length : 1;
  const room = (canvas.width - 60) / length;
  const isLying =
    isBar && !data.isOrdered && (widest(categories, canvas) + 8 > room || abreast * BAR.least > room * BAND);
  const band = isBar
    ? Math.min(BAND, (abreast * BAR.most) / (isLying ? (2 * canvas.height) / length : room))
    : 1;
  const spans = spansOf(panel.points, isStacked, (point) => {
    const start =
      point.category - band / 2 + (abreast > 1 ? (series.indexOf(point.series) * band) / abreast : 0);
    return [start, start + band / abreast];
  });
  const domain = domainOf(spans, chart.type !== 'line');
  const numbers = numbersOn(isLying ? 'top' : 'left', domain, panel.values[0], sheet.formatter, canvas);
  const least = (length * abreast * (isLying ? BAR.lying : BAR.least)) / BAND;
  const width = isBar && !isLying ? Math.max(canvas.width, least + numbers.margin + MARGIN) : canvas.width;
  const names = isLying
    ? namesBeside(categories, canvas)
    : namesAcross(categories, width - numbers.margin - MARGIN, data.isOrdered, canvas);
  const scales = [
    { domain: [-0.5, length - 0.5], axis: null },
    { domain, nice: true, axis: null },
  ];
  const zero =
    domain[0] <= 0 && domain[1] >= 0 ? [(isLying ? ruleX : ruleY)([0], { stroke: 'var(--edge)' })] : [];
  const marks = isBar
    ? [bars(spans, isLying, canvas)]
    : lines(spans, length, chart.type === 'area' && (isStacked ? 0.75 : 0.18), isStacked, room, canvas);
  const [picture, locate] = draw({
    width,
    color: { type: 'identity' },
    marks: [...numbers.marks, ...names.marks, ...marks, ...zero],
    ...(isLying
      ? {
          height: Math.max(canvas.height, numbers.margin + Math.max(least, length * LINE_HEIGHT)),
          x: scales[1],
          y: { ...scales[0], reverse: true },
          marginTop: numbers.margin,
          marginLeft: Math.max(names.margin, numbers.overhang ?? 0),
          marginRight: numbers.overhang,
          marginBottom: 4,
        }
      : {
          height: Math.max(canvas.height, names.margin + 110),
          x: scales[0],
          y: scales[1],
          marginTop: MARGIN,
          marginLeft: Math.max(numbers.margin, names.overhang ?? 0),
          marginRight: Math.max(MARGIN, data.isOrdered ? (names.overhang ?? 0) : 0),
          marginBottom: names.margin,
        }),
  });
  const at = (along: number, number: number) => (isLying ? locate(number, along) : locate(along, number));
  return {
    picture,
    marks: spans.map(({ point, start, end, from, to }) => {
      const spot = isBar ? undefined : at(point.category, to);
      return {
        point,
        spot,
        box: spot && !isStacked ? boxOf(spot, spot) : boxOf(at(start, from), at(end, to)),
      };
    }),
  };
}

/** Stacks grow from 0, negative numbers downward. */
function spansOf(
  points: readonly Point[],
  isStacked: boolean,
  placeOf: (point: Point) => [number, number],
): Span[] {
  const reached = new Map<string, number>();
  return points.map((point) => {
    const [stack, [start, end]] = [`${point.category} ${point.number < 0}`, placeOf(point)];
    const from = (isStacked && reached.get(stack)) || 0;
    reached.set(stack, from + point.number);
    return { point, start, end, from, to: from + point.number };
  });
}

/** A line leaves 0 out where that would flatten it. */
function domainOf(spans: readonly Span[], needsZero: boolean): [number, number] {
  const ends = spans.map(({ to }) => to);
  const [min, max] = [Math.min(...ends), Math.max(...ends)];
  if (!needsZero && min < max && (min > max / 2 || max < min / 2)) return [min, max];
  return [Math.min(0, min), min === 0 && max === 0 ? 1 : Math.max(0, max)];
}

function bars(spans: readonly Span[], isLying: boolean, { colors }: Canvas): Markish {
  const ends = isLying
    ? { y1: 'start', y2: 'end', x1: 'from', x2: 'to' }
    : { x1: 'start', x2: 'end', y1: 'from', y2: 'to' };
  return rect(spans, { ...ends, fill: ({ point }: Span) => colors[point.series], render: tagging(spans) });
}

/** A cell with no value breaks a line. In a stack it has no height. */
function lines(
  spans: readonly Span[],
  length: number,
  fillOpacity: number | false,
  isStacked: boolean,
  room: number,
  { colors }: Canvas,
): Markish[] {
  const bySeries = new Map<number, (Span | undefined)[]>();
  for (const span of spans) {
    const own = bySeries.get(span.point.series) ?? new Array<Span | undefined>(length).fill(undefined);
    bySeries.set(span.point.series, own);
    own[span.point.category] = span;
  }
  const floor = new Array<number>(length).fill(0);
  const shapes = [...bySeries]
    .sort(([a], [b]) => a - b)
    .flatMap(([series, own]) => {
      const [color, x] = [colors[series], [...own.keys()]];
      const [y1, y2] = (['from', 'to'] as const).map((end) =>
        own.map((span, at) => span?.[end] ?? (isStacked ? floor[at] : NaN)),
      );
      y2.forEach((top, at) => (floor[at] = top));
      const line = lineY(x, { x, y: y2, stroke: color, strokeWidth: isStacked ? 1 : 2, render: asSeries });
      return fillOpacity
        ? [areaY(x, { x, y1, y2, fill: color, fillOpacity, render: asSeries }), line]
        : [line];
    });
  const isAlone = ({ point: { series, category } }: Span) =>
    ![-1, 1].some((step) => bySeries.get(series)?.[category + step]);
  const dots = spans.filter((span) => length === 1 || (!isStacked && (room >= DOT_SPACING || isAlone(span))));
  return [
    ...shapes,
    dot(dots, {
      x: ({ point }: Span) => point.category,
      y: 'to',
      r: 3,
      fill: ({ point }: Span) => colors[point.series],
      render: tagging(dots),
    }),
  ];
}
