import { plot, type PlotOptions, type RenderFunction } from '@observablehq/plot';
import type { Theme } from '../format/colors.js';
import type { Point } from './chart-data.js';

/** What a panel is drawn in. It takes more room, and scrolls, if it must. */
export interface Canvas {
  readonly width: number;
  readonly height: number;
  readonly theme: Theme;
  /** For each series. */
  readonly colors: readonly string[];
  /** The width of text in the chart's font. */
  readonly measure: (text: string) => number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** In the pixels of its picture. */
export interface Mark {
  readonly point: Point;
  /** What a pointer may hit. */
  readonly box: Box;
  /** Where it is on a line. */
  readonly spot?: readonly [x: number, y: number];
}

export interface Drawing {
  readonly picture: Element;
  readonly marks: readonly Mark[];
  /** The colours of a scale from low to high, and the text at its ends. */
  readonly ramp?: { readonly colors: readonly string[]; readonly ends: readonly string[] };
}

const points = new WeakMap<Element, Point>();

export function pointOf(node: Element): Point | undefined {
  return points.get(node);
}

/** Makes each node of a mark a part, and known by its point. */
export function tagging(data: readonly { readonly point: Point }[]): RenderFunction {
  return (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    for (const [at, node] of [...(group?.children ?? [])].entries()) {
      node.setAttribute('part', 'mark');
      points.set(node, data[index[at]].point);
    }
    return group;
  };
}

/** Gives the picture, and where it puts a pair of numbers. */
export function draw(options: PlotOptions): [Element, (x: number, y: number) => [number, number]] {
  const picture = plot(options);
  // A strict policy refuses the library's style element. The chart's own styles say the same.
  picture.querySelector('style')?.remove();
  for (const name of ['font-family', 'font-size']) picture.removeAttribute(name);
  picture.setAttribute('aria-hidden', 'true');
  const [x, y] = [picture.scale('x'), picture.scale('y')];
  return [picture, (across, down) => [Number(x?.apply(across)), Number(y?.apply(down))]];
}

export function boxOf([x1, y1]: readonly number[], [x2, y2]: readonly number[]): Box {
  return { left: Math.min(x1, x2), right: Math.max(x1, x2), top: Math.min(y1, y2), bottom: Math.max(y1, y2) };
}

/** For the path of a line or an area. */
export const asSeries: RenderFunction = (index, scales, values, dimensions, context, next) => {
  const group = next?.(index, scales, values, dimensions, context) ?? null;
  group?.setAttribute('part', 'series');
  return group;
};
