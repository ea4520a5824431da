import { withCaptions } from '../format/captions.js';
import type { Formatter } from '../format/formatter.js';
import type { Pivot } from '../model/table.js';

/** What a grid can draw. */
export type Drawable = Pick<Pivot, 'config' | 'snapshot'>;

/** A pivot in the words of a formatter, and with the formats for all handed down. */
export function captioned(pivot: Drawable, formatter: Formatter): Drawable {
  const { config } = pivot;
  return {
    config,
    snapshot: async (window) => withCaptions(await pivot.snapshot(window), config, formatter),
  };
}
