import { rect, text } from '@observablehq/plot';
import { hexOf, opposite } from '../format/colors.js';
import { scaleColor } from '../format/paint.js';
import type { ColorScale } from '../model/presentation.js';
import { LINE_HEIGHT, namesAcross, namesBeside, widest } from './axes.js';
import type { ChartData, Panel } from './chart-data.js';
import { boxOf, draw, tagging, type Canvas, type Drawing } from './drawing.js';

const LEAST_WIDTH = 10;
const MOST_HEIGHT = 64;
const RAMP_STEPS = 12;

/** Laid out as the grid is, and in the colours of the value's own scale, if it has one. */
export function drawHeatmap(
  { categories, series, sheet, isOrdered }: ChartData,
  { points, values: [value] }: Panel,
  canvas: Canvas,
): Drawing {
  const { theme } = canvas;
  const numbers = points.map(({ number }) => number);
  const own = value.conditional?.find((rule) => rule.type === 'color_scale');
  const extents = new Set(points.map(({ place }) => own && sheet.extentAt(place)));
  const bounds = [...extents][0] ?? { min: Math.min(...numbers), max: Math.max(...numbers) };
  const reach = Math.max(-bounds.min, bounds.max);
  const diverging = { colors: ['#e5484d', 'transparent', hexOf(theme.accent)], min: -reach, max: reach };
  const scale: ColorScale = own ?? {
    type: 'color_scale',
    ...(bounds.min < 0 && bounds.max > 0 && diverging),
  };
  const cells = points.map((point) => {
    const fill = scaleColor(point.number, scale, (own && sheet.extentAt(point.place)) ?? bounds, theme);
    const [x, y] = [point.category, point.series];
    const edges = { x1: x - 0.5, x2: x + 0.5, y1: y - 0.5, y2: y + 0.5 };
    return {
      point,
      x,
      y,
      ...edges,
      fill: hexOf(fill),
      ink: hexOf(opposite(fill)),
      text: sheet.textAt(point.place),
    };
  });
  const beside = namesBeside(series, canvas);
  const inner = Math.max(canvas.width - beside.margin - 8, categories.length * LEAST_WIDTH);
  const above = namesAcross(categories, inner, isOrdered, canvas, 'top');
  const rowHeight = Math.min(
    MOST_HEIGHT,
    Math.max(LINE_HEIGHT + 1, (canvas.height - above.margin) / series.length),
  );
  const hasRoom =
    widest(
      cells.map(({ text }) => text),
      canvas,
    ) +
      6 <=
    inner / categories.length;
  const [picture, locate] = draw({
    width: beside.margin + inner + 8,
    height: Math.floor(series.length * rowHeight + above.margin),
    marginTop: above.margin,
    marginLeft: beside.margin,
    marginRight: Math.max(8, above.overhang ?? 0),
    marginBottom: 0,
    x: { domain: [-0.5, categories.length - 0.5], axis: null },
    y: { domain: [series.length - 0.5, -0.5], axis: null },
    color: { type: 'identity' },
    marks: [
      ...beside.marks,
      ...above.marks,
      rect(cells, {
        x1: 'x1',
        x2: 'x2',
        y1: 'y1',
        y2: 'y2',
        fill: 'fill',
        inset: 0.5,
        rx: 2,
        render: tagging(cells),
      }),
      hasRoom ? text(cells, { x: 'x', y: 'y', text: 'text', fill: 'ink', pointerEvents: 'none' }) : null,
    ],
  });
  const colorAt = (share: number) =>
    hexOf(scaleColor(bounds.min * (1 - share) + bounds.max * share, scale, bounds, theme));
  return {
    picture,
    marks: cells.map(({ point, x1, x2, y1, y2 }) => ({ point, box: boxOf(locate(x1, y1), locate(x2, y2)) })),
    // Levels with scales of their own have no one legend.
    ramp:
      extents.size > 1
        ? undefined
        : {
            colors: Array.from({ length: RAMP_STEPS + 1 }, (_, step) => colorAt(step / RAMP_STEPS)),
            ends: [bounds.min, bounds.max].map((end) => sheet.formatter.value(end, value)),
          },
  };
}
