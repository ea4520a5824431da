import type { Geometry } from './geometry.js';

/** The most that a frame scrolls. */
const MAX_STEP = 60;

/** While the mouse is held outside the cells, scrolls toward it, and tells of the nearest cell in view. */
export function followDrag(
  scroller: HTMLElement,
  geometry: Geometry,
  onReach: (target: Element) => void,
): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let pointer: PointerEvent | undefined;
  const step = () => {
    if (listening.signal.aborted || !scroller.isConnected) return listening.abort();
    requestAnimationFrame(step);
    if (!pointer) return;
    const { box, x, y, rowHeaderWidth } = geometry;
    const { left, top, width } = scroller.getBoundingClientRect();
    const scale = width / scroller.offsetWidth;
    const start = left + scale * (scroller.clientLeft + (scroller.matches(':dir(rtl)') ? 0 : rowHeaderWidth));
    const within = (at: number, from: number, length: number) =>
      Math.max(from + 2, Math.min(at, from + length * scale - 2));
    const [nearX, nearY] = [
      within(pointer.clientX, start, x.view),
      within(pointer.clientY, top + scale * (box.height - y.view), y.view),
    ];
    const [across, down] = [pointer.clientX - nearX, pointer.clientY - nearY].map((beyond) =>
      Math.max(-MAX_STEP, Math.min(beyond / 2, MAX_STEP)),
    );
    if (across === 0 && down === 0) return;
    const target = (scroller.getRootNode() as ShadowRoot).elementFromPoint(nearX, nearY);
    if (target && scroller.contains(target)) onReach(target);
    scroller.scrollBy(across, down);
  };
  window.addEventListener(
    'pointermove',
    (event) => (event.buttons === 1 ? (pointer = event) : listening.abort()),
    options,
  );
  for (const type of ['pointerup', 'pointercancel'])
    window.addEventListener(type, () => listening.abort(), options);
  requestAnimationFrame(step);
}
