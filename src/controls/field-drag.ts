import { html, nothing, type LitElement } from 'lit';
import { ZONES, type Slot } from '../actions/zones.js';
import { icon } from '../toolbar/icons.js';

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;
/** A finger that rests this long drags, where one that moves at once would scroll. */
const HOLD_MS = 250;
const EDGE_PIXELS = 24;

export interface Dragged {
  readonly text: string;
  /** With no slot: whether it can be taken out of its zone. */
  accepts(slot?: Slot): boolean;
  drop(slot?: Slot): void;
}

interface Drag extends Dragged {
  readonly listening: AbortController;
  x: number;
  y: number;
  hasStarted?: boolean;
  /** Absent where a drop would do nothing. */
  target?: Slot | 'out';
}

/** Drags a field or a chip by pointer events, which a mouse, a pen and a finger all give. */
export class FieldDrag {
  /** Set from the end of a drag until the next press or key, for the click that follows it. */
  hasDragged = false;
  #drag?: Drag;

  constructor(
    private readonly host: LitElement,
    private readonly redraw: () => void,
  ) {}

  get slot(): Slot | undefined {
    return typeof this.#drag?.target === 'object' ? this.#drag.target : undefined;
  }

  press(event: PointerEvent, dragged: Dragged): void {
    this.cancel();
    this.hasDragged = false;
    if (event.button !== 0 || !event.isPrimary) return;
    const { clientX: x, clientY: y, pointerId, pointerType, timeStamp } = event;
    const drag: Drag = (this.#drag = { ...dragged, x, y, listening: new AbortController() });
    const options = { signal: drag.listening.signal, capture: true, passive: false };
    const move = (next: PointerEvent) => {
      if (next.pointerId !== pointerId) return;
      drag.hasStarted ||= Math.hypot(next.clientX - x, next.clientY - y) >= DRAG_PIXELS;
      if (drag.hasStarted) this.#moveTo(drag, next.clientX, next.clientY);
    };
    // Down a list that scrolls, a finger drags only after a rest. Sideways, it always does.
    const list = (event.target as Element).closest('.catalog');
    const scrolls = pointerType === 'touch' && !!list && list.scrollHeight > list.clientHeight;
    let isHeld: boolean | undefined;
    const keepStill = (touch: TouchEvent) => {
      const [{ clientX, clientY }] = touch.changedTouches;
      isHeld ??=
        !scrolls || touch.timeStamp - timeStamp > HOLD_MS || Math.abs(clientX - x) > Math.abs(clientY - y);
      if (isHeld && touch.cancelable) touch.preventDefault();
    };
    const onKey = (key: KeyboardEvent) => {
      if (key.key !== 'Escape' || !drag.hasStarted) return;
      key.preventDefault();
      key.stopPropagation();
      this.cancel();
    };
    window.addEventListener('pointermove', move, options);
    window.addEventListener('touchmove', keepStill, options);
    window.addEventListener('pointerup', (last) => last.pointerId === pointerId && this.#drop(drag), options);
    window.addEventListener('pointercancel', () => this.cancel(), options);
    window.addEventListener('keydown', onKey, options);
  }

  cancel(): void {
    const drag = this.#drag;
    if (!drag) return;
    drag.listening.abort();
    this.#drag = undefined;
    this.hasDragged = !!drag.hasStarted;
    if (drag.hasStarted) this.redraw();
  }

  render(): unknown {
    const drag = this.#drag;
    if (!drag?.hasStarted) return nothing;
    return html`<div
      class="ghost chip"
      popover="manual"
      aria-hidden="true"
      .style=${`left:${drag.x + 8}px;top:${drag.y + 8}px`}
    >
      <span class="name">${drag.target === 'out' ? icon('close') : nothing}<bdi>${drag.text}</bdi></span>
    </div>`;
  }

  drawn(): void {
    if (this.#drag)
      this.host.renderRoot.querySelector<HTMLElement>('.ghost:not(:popover-open)')?.showPopover();
  }

  #moveTo(drag: Drag, x: number, y: number): void {
    const under = this.host.shadowRoot?.elementFromPoint(x, y);
    const node = under?.closest<HTMLElement>('[data-zone]');
    const zone = ZONES.find((zone) => zone === node?.dataset.zone);
    const slot = node && zone ? { zone, index: gapAt(node, x, y) } : undefined;
    const zones = under?.closest('.zones');
    Object.assign(drag, {
      x,
      y,
      target: drag.accepts(slot) && (slot ?? !zones) ? (slot ?? 'out') : undefined,
    });
    const panel = under?.closest('.field-list');
    const { top = 0, bottom = 0 } = panel?.getBoundingClientRect() ?? {};
    panel?.scrollBy(0, Math.min(0, y - top - EDGE_PIXELS) + Math.max(0, y - bottom + EDGE_PIXELS));
    this.redraw();
  }

  #drop(drag: Drag): void {
    this.cancel();
    if (drag.target) drag.drop(drag.target === 'out' ? undefined : drag.target);
  }
}

/** How many of a zone's chips come before a point, in the order in which they are read. */
function gapAt(zone: Element, x: number, y: number): number {
  const isRtl = zone.matches(':dir(rtl)');
  return [...zone.querySelectorAll('.chip')].filter((chip) => {
    const { top, bottom, left, right } = chip.getBoundingClientRect();
    return y > bottom || (y >= top && x > (left + right) / 2 !== isRtl);
  }).length;
}
