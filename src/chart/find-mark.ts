import type { Mark } from './drawing.js';

/** In pixels: a thin bar or a point is hit from a little way off. */
const REACH = 16;

export function markNear(marks: readonly Mark[], x: number, y: number): Mark | undefined {
  let [nearest, least]: [Mark | undefined, number] = [undefined, REACH];
  for (const mark of marks) {
    const { left, right, top, bottom } = mark.box;
    const distance = Math.hypot(Math.max(0, left - x, x - right), Math.max(0, top - y, y - bottom));
    if (distance < least) [nearest, least] = [mark, distance];
  }
  return nearest;
}

/** Left and right go through a series, up and down through a category. Undefined past the last. */
export function markBeside(marks: readonly Mark[], { point }: Mark, key: string): Mark | undefined {
  const isAlong = key !== 'ArrowUp' && key !== 'ArrowDown';
  const line = marks.filter((other) =>
    isAlong ? other.point.series === point.series : other.point.category === point.category,
  );
  if (key === 'Home' || key === 'End') return line.at(key === 'Home' ? 0 : -1);
  return line[
    line.findIndex((other) => other.point === point) + (key === 'ArrowLeft' || key === 'ArrowUp' ? -1 : 1)
  ];
}
