import { axisX, axisY, gridX, gridY, type Markish } from '@observablehq/plot';
import type { Formatter } from '../format/formatter.js';
import type { MeasureInfo } from '../model/snapshot.js';
import type { Canvas } from './drawing.js';

// Members stand at 0, 1, 2… on a plain scale, so that two with the same name stay two.

export interface Ruled {
  readonly marks: Markish[];
  /** The margin that it needs on its side. */
  readonly margin: number;
  /** How far its first or last label reaches past the ends. */
  readonly overhang?: number;
}

export const LINE_HEIGHT = 17;
const GAP = 10;
const MAX_SLANTED = 120;
const TICKS = { label: null, tickSize: 0, tickPadding: 7, fill: 'var(--muted)' } as const;

export function widest(texts: readonly string[], { measure }: Canvas): number {
  return texts.reduce((most, text) => Math.max(most, measure(text)), 0);
}

/** Where the members of an ordered axis lack room, some go unnamed. Other names are slanted. */
export function namesAcross(
  names: readonly string[],
  length: number,
  isOrdered: boolean,
  canvas: Canvas,
  anchor: 'top' | 'bottom' = 'bottom',
): Ruled {
  const [step, needed] = [length / names.length, widest(names, canvas)];
  const isSlanted = needed + GAP > step && (!isOrdered || needed > length / 3);
  const least =
    Math.ceil((isSlanted ? LINE_HEIGHT : needed + 1.5 * GAP * Number(needed + GAP > step)) / step) || 1;
  // These steps keep to the same months, quarters or hours.
  const every = [1, 2, 3, 4, 6].find((step) => step >= least) ?? 12 * Math.ceil(least / 12);
  const size = Math.min(MAX_SLANTED, needed);
  const axis = axisX(
    [...names.keys()].filter((at) => at % every === 0),
    {
      ...TICKS,
      anchor,
      tickSize: every > 1 ? 4 : 0,
      stroke: 'var(--strong-line)',
      textStroke: 'none',
      tickRotate: isSlanted ? -45 : 0,
      tickFormat: (at: number) => cut(names[at], isSlanted ? size : Infinity, canvas),
    },
  );
  const reach = isSlanted
    ? Math.min(size, canvas.measure(names.at(anchor === 'top' ? -1 : 0) ?? '')) * 0.72
    : needed / 2;
  return {
    marks: [axis],
    margin: isSlanted ? size * 0.72 + 26 : 28,
    overhang: Math.max(0, reach - step / 2),
  };
}

export function namesBeside(names: readonly string[], canvas: Canvas): Ruled {
  const size = Math.min(widest(names, canvas), canvas.width * 0.38);
  const tickFormat = (at: number) => cut(names[at], size, canvas);
  return {
    marks: [axisY([...names.keys()], { ...TICKS, fill: 'currentColor', tickFormat })],
    margin: size + GAP,
  };
}

export function numbersOn(
  side: 'left' | 'top',
  domain: readonly number[],
  value: MeasureInfo,
  formatter: Formatter,
  canvas: Canvas,
): Ruled {
  const size = Math.max(...domain.map(Math.abs));
  const tickFormat = tickText(value, formatter, domain, size);
  // The scale's ends are rounded outward, which may add a digit.
  const round = 10 ** Math.floor(Math.log10(domain[1] - domain[0]) - 1);
  const samples = domain.flatMap((end) =>
    [1.25, 1].map((stretch) => (Math.round((end * stretch) / round / 5) * 5 + 5) * round),
  );
  const width = widest([...samples, Math.round(size)].map(tickFormat), canvas) + GAP;
  const spacing = { tickSpacing: side === 'top' ? Math.max(70, 1.6 * width) : 48 };
  const grid = { ...spacing, stroke: 'var(--line)', strokeOpacity: 1 };
  const axis = { ...TICKS, ...spacing, anchor: side, tickFormat };
  return side === 'top'
    ? { marks: [gridX(grid), axisX(axis)], margin: 24, overhang: width / 2 }
    : { marks: [gridY(grid), axisY(axis)], margin: width + 4 };
}

/** In the value's format if it has one that is fine enough. Otherwise as short as can be, since ticks are round. */
function tickText(
  value: MeasureInfo,
  formatter: Formatter,
  [min, max]: readonly number[],
  size: number,
): (tick: number) => string {
  const { type, format, showAs } = value;
  const own = formatter.styleFor(1, value);
  const tellsApart =
    new Set([0, 1, 2, 3].map((step) => own.format(min + ((max - min) * step) / 3))).size === 4;
  const isOwn = !!format && own === formatter.styleOf(format) && (tellsApart || type === 'integer');
  const style = formatter.styleOf(
    (isOwn && format) || {
      style: showAs?.startsWith('pct') ? 'percent' : 'decimal',
      notation: size >= 1e15 || size < 1e-5 ? 'scientific' : size >= 1e4 ? 'compact' : 'standard',
      maximumSignificantDigits: 12,
    },
  );
  // A tick that would read as its neighbour goes unnamed.
  const isRounded = (tick: number) =>
    type === 'integer' || style.format(tick) === style.format(Math.round(tick));
  return (tick) => (!Number.isInteger(tick) && isRounded(tick) ? '' : style.format(tick));
}

/** The middle goes, as both a path's start and its end tell members apart. */
function cut(text: string, width: number, { measure }: Canvas): string {
  if (measure(text) <= width) return text;
  const letters = [...text];
  for (let kept = Math.min(letters.length, 80) - 1; ; kept--) {
    const tail = Math.floor(kept * 0.4);
    const short = `${letters.slice(0, kept - tail).join('')}…${letters.slice(letters.length - tail).join('')}`;
    if (kept <= 1 || measure(short) <= width) return short;
  }
}
