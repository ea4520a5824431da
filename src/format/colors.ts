import { parseColor } from '../model/color.js';

/** An opaque colour. Channels are whole, from 0 to 255, so the contrast that is worked out is the one that is drawn. */
export type Rgb = readonly [red: number, green: number, blue: number];

const BLACK: Rgb = [0, 0, 0];
export const WHITE: Rgb = [255, 255, 255];

/** What a colour is laid on. */
export interface Theme {
  readonly background: Rgb;
  readonly text: Rgb;
  readonly accent: Rgb;
}

/** For print and for workbooks. */
export const PAPER: Theme = { background: WHITE, text: BLACK, accent: [36, 88, 211] };

/** WCAG's least for small text. */
export const READABLE = 4.5;

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  const channel = (at: number) => Math.round(from[at] + (to[at] - from[at]) * share);
  return [channel(0), channel(1), channel(2)];
}

/** A colour from a config, as it shows on another. */
export function laidOn(backdrop: Rgb, color: string): Rgb {
  const [red, green, blue, opacity] = parseColor(color) ?? [0, 0, 0, 0];
  return mix(backdrop, [red, green, blue], opacity);
}

export function hexOf(color: Rgb): string {
  return `#${color.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

export function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Black or white, whichever stands out more. It is always readable. */
export function opposite(color: Rgb): Rgb {
  return contrast(color, BLACK) > contrast(color, WHITE) ? BLACK : WHITE;
}

/** The colour, moved toward black or white by as little as it takes to be read with some others. */
export function apartFrom(others: readonly Rgb[], color: Rgb, pole: Rgb): Rgb {
  for (let share = 0; share < 1; share += 0.04) {
    const moved = mix(color, pole, share);
    if (others.every((other) => contrast(moved, other) >= READABLE)) return moved;
  }
  return pole;
}

function luminance(color: Rgb): number {
  const [red, green, blue] = color.map((channel) =>
    channel <= 10 ? channel / 3294.6 : ((channel / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
