import type { Geometry } from './geometry.js';

/** How long after the last scroll event the thumb is put right. */
const REST_MS = 200;

/** Keeps a geometry and the scrolling element in step. */
export class ScrollerBinding {
  #element?: HTMLElement;
  #ruler?: HTMLElement;
  #sizesRead = '';
  #observer?: ResizeObserver;
  #listening?: AbortController;
  /** How far the wheel has asked to go since scrolling last stopped. */
  #wheeled = 0;
  #restTimer?: ReturnType<typeof setTimeout>;
  /** Set when the element's own scroll position cannot be trusted: it is new, was moved, or was hidden. */
  #isStale = true;

  constructor(
    private readonly geometry: Geometry,
    private readonly onChange: (resized: boolean) => void,
  ) {}

  get isRtl(): boolean {
    return this.#element !== undefined && getComputedStyle(this.#element).direction === 'rtl';
  }

  /** `ruler` is watched too, since a change of font changes its size. */
  attach(element: HTMLElement, ruler: HTMLElement): void {
    if (element === this.#element) return;
    this.detach();
    [this.#element, this.#ruler] = [element, ruler];
    const options = { passive: true, signal: (this.#listening = new AbortController()).signal };
    element.addEventListener('scroll', this.#onScroll, options);
    element.addEventListener('wheel', this.#onWheel, options);
    element.addEventListener('pointerdown', this.#onPointerDown, options);
    for (const type of ['pointerup', 'pointercancel', 'blur'])
      window.addEventListener(type, this.#letGo, options);
    element.addEventListener('keydown', this.#letGo, { ...options, capture: true });
    // Changing sizes from inside the observer's callback would raise an error on the page.
    this.#observer = new ResizeObserver(() => {
      if (this.#sizes() !== this.#sizesRead) requestAnimationFrame(() => this.onChange(true));
    });
    this.#observer.observe(element);
    this.#observer.observe(ruler);
  }

  detach(): void {
    this.#listening?.abort();
    this.geometry.x.letGo();
    this.geometry.y.letGo();
    this.#observer?.disconnect();
    clearTimeout(this.#restTimer);
    this.#element = this.#ruler = undefined;
    this.#sizesRead = '';
    this.#isStale = true;
  }

  /** True if the size has changed. */
  readSize(): boolean {
    this.#sizesRead = this.#sizes();
    const element = this.#visibleElement();
    if (!element) return false;
    const { clientWidth: width, clientHeight: height } = element;
    const box = {
      width,
      height,
      barWidth: element.offsetWidth - width,
      barHeight: element.offsetHeight - height,
    };
    if (JSON.stringify(box) === JSON.stringify(this.geometry.box)) return false;
    this.geometry.box = box;
    this.geometry.layOut();
    return true;
  }

  readPosition(): void {
    const element = this.#visibleElement();
    if (!element || this.#isStale) return;
    const { x, y } = this.geometry;
    if (!x.moved) x.scrolled(element.scrollLeft * (this.isRtl ? -1 : 1), this.#wheeled);
    if (!y.moved) y.scrolled(element.scrollTop, this.#wheeled);
  }

  /** Call it once the content has its size. */
  writePosition(): void {
    const { x, y } = this.geometry;
    const element = (x.moved || y.moved || this.#isStale) && this.#visibleElement();
    if (!element) return;
    if (x.moved || this.#isStale) {
      element.scrollLeft = x.position * (this.isRtl ? -1 : 1);
      x.arrived(Math.abs(element.scrollLeft));
    }
    if (y.moved || this.#isStale) {
      element.scrollTop = y.position;
      y.arrived(element.scrollTop);
    }
    this.#isStale = false;
  }

  #sizes(): string {
    return [this.#element, this.#ruler].map((box) => `${box?.clientWidth} ${box?.clientHeight}`).join();
  }

  #visibleElement(): HTMLElement | undefined {
    if (this.#element?.clientHeight) return this.#element;
    this.#isStale = true;
    return undefined;
  }

  readonly #onWheel = ({ deltaX, deltaY }: WheelEvent): void => {
    this.#wheeled += Math.abs(deltaX) + Math.abs(deltaY);
    this.#awaitRest();
  };

  readonly #onPointerDown = ({ target }: PointerEvent): void => {
    this.#wheeled = 0;
    // Anywhere but on a scroll bar, the target is a row or a cell.
    if (target !== this.#element) return;
    this.geometry.x.hold();
    this.geometry.y.hold();
  };

  readonly #letGo = (): void => {
    const { x, y } = this.geometry;
    if (!x.isHeld) return;
    this.readPosition();
    x.letGo();
    y.letGo();
    this.onChange(false);
  };

  readonly #onScroll = (): void => {
    this.onChange(false);
    this.#awaitRest();
  };

  #awaitRest(): void {
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => {
      const { x, y } = this.geometry;
      this.readPosition();
      this.#wheeled = 0;
      x.realign();
      y.realign();
      if (x.moved || y.moved) this.onChange(false);
    }, REST_MS);
  }
}
