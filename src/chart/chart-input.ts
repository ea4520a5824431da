import { sameKey } from '../model/config.js';
import type { ChartData, Point } from './chart-data.js';
import { pointOf, type Drawing, type Mark } from './drawing.js';
import { markBeside, markNear } from './find-mark.js';

export interface Target {
  readonly panel: number;
  readonly mark: Mark;
}

export interface InputListener {
  /** `isByKey` where the user cannot see what it is by looking at the pointer. */
  onMove(isByKey: boolean): void;
  onActivate(point: Point): void;
  onRelease(): void;
}

const MOVES = /^(Arrow(Left|Right|Up|Down)|Home|End)$/;

/** Keeps the mark that the pointer or the keys are on. */
export class ChartInput {
  active?: Target;
  /** A picture that is replaced between press and release gets no click. */
  isPressed = false;
  #drawings: readonly Drawing[] = [];
  #data?: ChartData;
  /** In the active mark's picture, if it was the pointer that chose it. */
  #pointer?: [x: number, y: number];

  constructor(private readonly listener: InputListener) {}

  /** The keys stay with their cell, wherever that has gone, and the pointer with whatever is under it now. */
  follow(data: ChartData, drawings: readonly Drawing[]): void {
    const { panel = 0, mark } = this.active ?? {};
    const was = mark && this.#data?.sheet.clickAt(mark.point.place);
    const { marks = [] } = drawings.at(panel) ?? {};
    const same = this.#pointer
      ? markNear(marks, ...this.#pointer)
      : marks.find(({ point }) => {
          const is = was && data.sheet.clickAt(point.place);
          return (
            is &&
            is.valueField === was.valueField &&
            sameKey(is.rowKey, was.rowKey) &&
            sameKey(is.colKey, was.colKey)
          );
        });
    [this.#data, this.#drawings, this.active] = [data, drawings, same && { panel, mark: same }];
  }

  handleEvent(event: Event): void {
    switch (event.type) {
      case 'pointerdown':
        return this.#press();
      case 'pointermove':
        return this.#move(this.#targetOf(event as MouseEvent));
      case 'click':
        this.#move(this.#targetOf(event as MouseEvent));
        return this.active && this.listener.onActivate(this.active.mark.point);
      case 'keydown':
        return this.#onKeyDown(event as KeyboardEvent);
      default:
        return this.#move(undefined);
    }
  }

  #press(): void {
    const done = new AbortController();
    const release = () => {
      done.abort();
      setTimeout(() => {
        this.isPressed = false;
        this.listener.onRelease();
      });
    };
    this.isPressed = true;
    for (const type of ['pointerup', 'pointercancel', 'contextmenu'])
      addEventListener(type, release, { signal: done.signal, capture: true });
  }

  #targetOf({ target, clientX, clientY }: MouseEvent): Target | undefined {
    const panel = this.#drawings.findIndex(({ picture }) => picture.contains(target as Node));
    if (panel < 0) return undefined;
    const [{ picture, marks }, hit] = [this.#drawings[panel], pointOf(target as Element)];
    const { left, top, width } = picture.getBoundingClientRect();
    const scale = Number(picture.getAttribute('width')) / width;
    this.#pointer = [(clientX - left) * scale, (clientY - top) * scale];
    const mark = hit ? marks.find(({ point }) => point === hit) : markNear(marks, ...this.#pointer);
    return mark && { panel, mark };
  }

  #onKeyDown(event: KeyboardEvent): void {
    const [{ key }, { active }] = [event, this];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (active && (key === 'Enter' || key === ' ')) this.listener.onActivate(active.mark.point);
    else if (active && key === 'Escape') this.#move(undefined);
    else if (MOVES.test(key)) this.#move(this.#next(key) ?? active, true);
    else return;
    event.preventDefault();
  }

  /** Up and down go on to the next panel. */
  #next(key: string): Target | undefined {
    const { panel = 0, mark: from } = this.active ?? {};
    const { marks = [] } = this.#drawings.at(panel) ?? {};
    const mark = from ? markBeside(marks, from, key) : marks.at(0);
    if (mark) return { panel, mark };
    const other = panel + ({ ArrowUp: -1, ArrowDown: 1 }[key] ?? NaN);
    const next = this.#drawings[other]?.marks;
    const first = next?.find(({ point }) => point.category === from?.point.category) ?? next?.at(0);
    return first && { panel: other, mark: first };
  }

  #move(target: Target | undefined, isByKey = false): void {
    if (isByKey || !target) this.#pointer = undefined;
    if (target?.mark === this.active?.mark) return;
    this.active = target;
    this.listener.onMove(isByKey);
  }
}
