// All contact with @floating-ui/dom.
import { autoUpdate, computePosition, flip, offset, shift, type ReferenceElement } from '@floating-ui/dom';

export type Anchor = ReferenceElement;

const MARGIN = 8;

/** A box that moves with the element, and with nothing in it: what a menu is for may be redrawn, or go. */
export function anchorAt(host: Element, { x, y, width, height }: DOMRect): Anchor {
  const origin = host.getBoundingClientRect();
  return {
    contextElement: host,
    getBoundingClientRect() {
      const now = host.getBoundingClientRect();
      return new DOMRect(x + now.x - origin.x, y + now.y - origin.y, width, height);
    },
  };
}

/** Keeps a popup by its anchor, and in the window. Returns the way to stop. */
export function place(popup: HTMLElement, anchor: Anchor, kind: 'menu' | 'submenu' | 'dialog'): () => void {
  const beside = popup.matches(':dir(rtl)') ? 'left-start' : 'right-start';
  const update = async () => {
    const { x, y } = await computePosition(anchor, popup, {
      strategy: 'fixed',
      placement: kind === 'submenu' ? beside : 'bottom-start',
      middleware: [
        offset(kind === 'submenu' ? { mainAxis: 2, crossAxis: -5 } : 4),
        // A dialog that flipped as it grew would jump from under the pointer.
        kind !== 'dialog' && flip({ padding: MARGIN }),
        shift({ padding: MARGIN, crossAxis: true }),
      ],
    });
    Object.assign(popup.style, { left: `${Math.round(x)}px`, top: `${Math.round(y)}px` });
  };
  return autoUpdate(anchor, popup, () => void update(), { layoutShift: false });
}
