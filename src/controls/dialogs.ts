import { html, nothing, type LitElement } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Say } from '../messages/messages.js';
import { icon } from '../toolbar/icons.js';
import { isDisplayed } from '../toolbar/roving.js';
import { place, type Anchor } from './placement.js';

export interface Dialog {
  readonly title: string;
  readonly isWide?: boolean;
  /** Whether it holds work that a stray click beside it should not lose. */
  readonly isDirty?: boolean;
  /** Whether it shows the view as it is, and so stays open when that changes. */
  readonly isLive?: boolean;
  render(): unknown;
}

/** One modal dialog at a time. The browser keeps the focus in it, and the page behind it inert. */
export class Dialogs {
  #open?: {
    readonly dialog: Dialog;
    readonly anchor: Anchor;
    node?: HTMLDialogElement;
    unplace?: () => void;
  };

  constructor(
    private readonly host: LitElement,
    private readonly redraw: () => void,
  ) {}

  get current(): Dialog | undefined {
    return this.#open?.dialog;
  }

  open(dialog: Dialog, anchor: Anchor): void {
    this.close();
    this.#open = { dialog, anchor };
    this.redraw();
  }

  readonly close = (): void => {
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    open.unplace?.();
    open.node?.close();
    this.redraw();
  };

  render(say: Say): unknown {
    const { dialog } = this.#open ?? {};
    if (!dialog) return nothing;
    return keyed(
      dialog,
      html`<dialog
        class="popup dialog ${dialog.isWide ? 'wide' : ''}"
        part="dialog"
        aria-labelledby="dialog-title"
        @keydown=${this.#onKeyDown}
        @pointerdown=${this.#onPress}
        @close=${() => this.current === dialog && this.close()}
      >
        <div class="dialog-head">
          <strong id="dialog-title"><bdi>${dialog.title}</bdi></strong>
          <button
            type="button"
            title=${say('button.close')}
            aria-label=${say('button.close')}
            @click=${this.close}
          >
            ${icon('close')}
          </button>
        </div>
        ${dialog.render()}
      </dialog>`,
    );
  }

  /** True if it has just been shown. */
  drawn(): boolean {
    const open = this.#open;
    const node = open && this.host.renderRoot.querySelector('dialog');
    if (!node || !this.host.isConnected) return false;
    const isNew = !open.node;
    if (isNew) {
      open.node = node;
      (
        node.querySelector('[autofocus]') ?? node.querySelector(':is(input, select, textarea):enabled')
      )?.setAttribute('autofocus', '');
      node.showModal();
      open.unplace = place(node, open.anchor, 'dialog');
    }
    // What had the focus may have been redrawn.
    if (!node.matches(':focus-within') && node.ownerDocument.hasFocus()) stopsOf(node).at(1)?.focus();
    return isNew;
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    // Keys here are not for the element, nor for a dialog that it is in.
    event.stopPropagation();
    if (event.key === 'Escape' && !event.isComposing) {
      event.preventDefault();
      this.close();
    }
    const stops = event.key === 'Tab' ? stopsOf(event.currentTarget as HTMLElement) : [];
    if (event.target !== stops.at(event.shiftKey ? 0 : -1)) return;
    event.preventDefault();
    stops.at(event.shiftKey ? -1 : 0)?.focus();
  };

  /** The backdrop counts as the dialog itself. */
  readonly #onPress = (event: PointerEvent): void => {
    const { target, currentTarget, clientX: x, clientY: y } = event;
    const { left, right, top, bottom } = (currentTarget as Element).getBoundingClientRect();
    if (target !== currentTarget || (x >= left && x <= right && y >= top && y <= bottom)) return;
    event.preventDefault();
    if (!this.current?.isDirty) this.close();
  };
}

function stopsOf(dialog: HTMLElement): HTMLElement[] {
  const stops = dialog.querySelectorAll<HTMLElement>(
    ':is(button, input, select, textarea):enabled, summary, [tabindex="0"]',
  );
  return [...stops].filter(
    (stop) => isDisplayed(stop) && !stop.matches('details:not([open]) > :not(summary) *'),
  );
}
