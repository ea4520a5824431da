import { nothing } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { repeat } from 'lit/directives/repeat.js';

/**
 * Keys for a window that slides over a list. What comes into view reuses the elements of what leaves, and the rest is
 * not touched. The keys pass from one end to the other in reverse: else `repeat` would move all that stays.
 */
export class KeyRing {
  readonly keys: number[] = [];
  #ids: readonly unknown[] = [];
  #lastKey = 0;

  /** There may be more keys than ids afterwards. */
  turnTo(ids: readonly unknown[]): void {
    const { keys } = this;
    const [forward, back] = [this.#ids.indexOf(ids[0]), ids.indexOf(this.#ids[0])];
    while (keys.length < ids.length) keys.push(++this.#lastKey);
    if (forward > 0) keys.push(...keys.splice(0, forward).reverse());
    else if (back > 0) keys.unshift(...keys.splice(-back).reverse());
    this.#ids = ids;
  }
}

class Sliding extends Directive {
  readonly #ring = new KeyRing();

  /** A spare key stays, with nothing drawn: `repeat` leaves a comment node behind for each item that it removes. */
  render(ids: readonly unknown[], draw: (index: number) => unknown): unknown {
    this.#ring.turnTo(ids);
    return repeat(
      this.#ring.keys,
      (key) => key,
      (_, index) => (index < ids.length ? draw(index) : nothing),
    );
  }
}

const sliding = directive(Sliding);

/** Draws items that stand in order across the grid. Only those for which `slides` holds come and go as it scrolls. */
export function across<T extends { readonly start: number; readonly end: number }>(
  items: readonly T[],
  slides: (item: T) => boolean,
  draw: (item: T) => unknown,
): unknown[] {
  const [first, last] = [items.findIndex(slides), items.findLastIndex(slides)];
  const run = items.slice(Math.max(0, first), last + 1);
  return [
    items.slice(0, Math.max(0, first)).map(draw),
    // The start of the first may be cut off by the window.
    sliding(
      run.map(({ end }) => end),
      (index) => draw(run[index]),
    ),
    items.slice(last + 1).map(draw),
  ];
}
