import type { Range } from './snapshot.js';

export function sizeOf(ranges: readonly Range[]): number {
  return ranges.reduce((size, [start, end]) => size + end - start, 0);
}

export function positionsOf(ranges: readonly Range[]): number[] {
  return ranges.flatMap(([start, end]) => Array.from({ length: end - start }, (_, at) => start + at));
}

/** The same positions, in order and each once. */
export function merged(ranges: readonly Range[]): Range[] {
  const result: [number, number][] = [];
  for (const [start, end] of ranges.filter(([start, end]) => start < end).sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else result.push([start, end]);
  }
  return result;
}

/** From the first position of some ordered ranges to their last. */
export function hullOf(ranges: readonly Range[]): Range {
  return [ranges[0][0], ranges[ranges.length - 1][1]];
}
