import { rgb } from 'd3-color';

/** Channels from 0 to 255, and opacity from 0 to 1. */
export type Rgba = readonly [red: number, green: number, blue: number, opacity: number];

/** A colour from a config reaches styles and files only as these numbers, so it cannot carry anything else in. */
export function parseColor(text: string): Rgba | undefined {
  // The library knows only the older way to write the functions, with commas.
  const classic = text.replace(/^\s*(rgb|hsl)a?\(([^)]*)\)\s*$/i, (_, name: string, inside: string) => {
    const [first, second, third, opacity = '1', ...rest] = inside.trim().split(/[\s,/]+/);
    const share = opacity.endsWith('%') ? Number(opacity.slice(0, -1)) / 100 : opacity;
    return `${name}a(${[first.replace(/deg$/, ''), second, third, share, ...rest].join()})`;
  });
  const color = rgb(classic);
  if (color.opacity <= 0) return [0, 0, 0, 0];
  const { r, g, b, opacity } = color.clamp();
  return Number.isNaN(color.r) ? undefined : [r, g, b, opacity];
}
