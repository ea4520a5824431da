/** Browsers cap an element's size, and lose precision well before that. */
const MAX_SIZE = 4_000_000;
/** At each end, this much of the track is true to scale. */
const END_ZONE = 100_000;
/** A finger or a page key moves less than this in a frame; a pixel of the thumb moves more. */
const JUMP = 2_500;

/**
 * One direction of scrolling, over content that may be far longer than an element can be.
 *
 *   content   |-- zone --|------------------ squeezed ------------------|-- zone --|   offset
 *   element   |-- zone --|-------- … --------|-- zone --|                              position
 *
 * Small moves go one to one, so a wheel step is the same few rows everywhere. Only a jump follows the
 * map above. The thumb drifts off the map meanwhile, and is put back by `realign`.
 */
export class ScrollAxis {
  /** How far into the content the view starts. */
  offset = 0;
  /** Where the element is, or is about to be, scrolled to. */
  position = 0;
  /** Set when `position` is yet to be given to the element. */
  moved = false;
  #content = 0;
  #view = 0;
  /** The element's length while its scroll bar is held. A change under the pointer would throw the drag off. */
  #heldSize?: number;

  get view(): number {
    return this.#view;
  }

  /** The length to give the scrolled element. */
  get size(): number {
    return this.#heldSize ?? Math.min(this.#content, MAX_SIZE);
  }

  /** A place in the content, less this, is its place in the element. */
  get shift(): number {
    return Math.round(this.offset - this.position);
  }

  get isHeld(): boolean {
    return this.#heldSize !== undefined;
  }

  get atEnd(): boolean {
    return this.offset > 0 && this.offset >= this.#lastOffset - 1;
  }

  get #lastOffset(): number {
    return Math.max(0, this.#content - this.#view);
  }

  get #lastPosition(): number {
    return Math.max(0, this.size - this.#view);
  }

  resize(content: number, view: number): void {
    if (content === this.#content && view === this.#view) return;
    [this.#content, this.#view] = [content, view];
    if (this.offset > this.#lastOffset || this.#isAdrift()) this.moveTo(this.offset);
  }

  hold(): void {
    this.#heldSize = this.size;
  }

  letGo(): void {
    if (!this.isHeld) return;
    this.#heldSize = undefined;
    this.realign();
  }

  /** Follows the element. A move that the wheel accounts for is no jump, however far it goes. */
  scrolled(position: number, wheeled = 0): void {
    position = Math.max(0, Math.min(position, this.#lastPosition));
    const step = position - this.position;
    if (step === 0) return;
    this.position = position;

    if (this.#content <= MAX_SIZE) {
      this.offset =
        this.size === this.#content ? position : (position / this.#lastPosition) * this.#lastOffset;
      return;
    }
    this.offset += step;
    const isJump = Math.abs(step) > wheeled + Math.max(JUMP, this.#view * 1.5);
    if (isJump || (this.isHeld && this.#isAdrift()))
      this.offset = rescale(position, this.#lastPosition, this.#lastOffset);
    else if (this.#isAdrift()) this.moveTo(this.offset);
  }

  /** Takes the position that the element really went to, which it may have rounded. */
  arrived(position: number): void {
    this.moved = false;
    if (this.shift === 0) this.offset = position;
    else this.offset += position - this.position;
    this.position = position;
  }

  moveTo(offset: number): void {
    this.offset = Math.max(0, Math.min(offset, this.#lastOffset));
    if (this.isHeld) return;
    const position = rescale(this.offset, this.#lastOffset, this.#lastPosition);
    // A whole number apart, so that rows stay on whole pixels.
    const target = this.offset - Math.round(this.offset - position);
    this.moved ||= target !== this.position;
    this.position = target;
  }

  /** Scrolls as little as brings a stretch into view; if it is longer than the view, its start. */
  reveal(start: number, end: number): void {
    const offset = Math.min(start, Math.max(this.offset, end - this.#view));
    if (offset !== this.offset) this.moveTo(offset);
  }

  /** Puts the thumb where it belongs. Call it when scrolling has stopped: during it, this would end a fling. */
  realign(): void {
    this.moveTo(this.offset);
  }

  /** Whether the element is near an end that the content is not as near to, or the other way round. */
  #isAdrift(): boolean {
    const before = [this.position, this.offset];
    const after = [this.#lastPosition - this.position, this.#lastOffset - this.offset];
    return [before, after].some(
      ([element, content]) => Math.min(element, content) < END_ZONE / 2 && Math.abs(element - content) >= 1,
    );
  }
}

function rescale(place: number, from: number, to: number): number {
  if (from === to || place <= END_ZONE) return place;
  if (place >= from - END_ZONE) return to - (from - place);
  return END_ZONE + Math.round(((place - END_ZONE) * (to - 2 * END_ZONE)) / (from - 2 * END_ZONE));
}
