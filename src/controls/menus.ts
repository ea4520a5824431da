import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { icon } from '../toolbar/icons.js';
import { stepAmong } from '../toolbar/roving.js';
import { place, type Anchor } from './placement.js';

export interface MenuItem {
  readonly label: string;
  /** It runs once the menu has closed, and the focus is back. */
  readonly act?: () => unknown;
  readonly items?: readonly MenuEntry[];
  /** For one of several choices. */
  readonly isChecked?: boolean;
  readonly isDisabled?: boolean;
  readonly opensDialog?: boolean;
}

export const SEPARATOR = 'separator';
/** What is false is left out, and so are separators with nothing to part. */
export type MenuEntry = MenuItem | typeof SEPARATOR | false | undefined;

interface OpenMenu {
  readonly label: string;
  readonly entries: readonly (MenuItem | typeof SEPARATOR)[];
  readonly anchor: Anchor;
  /** For a submenu: its item. */
  readonly parent?: { readonly item: MenuItem; readonly node: HTMLElement };
  readonly takesFocus: boolean;
  node?: HTMLElement;
  unplace?: () => void;
}

/** A pointer that only crosses an item on its way to a submenu opens and closes nothing. */
const HOVER_MS = 200;

/** A menu and its open submenus. They are in the top layer, so nothing round the element can clip them. */
export class Menus {
  #open: OpenMenu[] = [];
  #opener?: HTMLElement;
  #listening?: AbortController;
  #hoverTimer?: ReturnType<typeof setTimeout>;
  /** The button whose menu the last press has closed. Its click must not open that again. */
  #closedBy?: { readonly node: Element; readonly at: number };

  constructor(
    private readonly host: LitElement,
    private readonly redraw: () => void,
  ) {}

  open(label: string, entries: readonly MenuEntry[], anchor: Anchor, opener: HTMLElement): void {
    const isToggle = this.#closedBy?.node === opener && performance.now() - this.#closedBy.at < 1000;
    this.close();
    this.#closedBy = undefined;
    const kept = tidied(entries);
    if (isToggle || kept.length === 0) return;
    this.#open = [{ label, entries: kept, anchor, takesFocus: true }];
    this.#opener = opener;
    if (opener.ariaHasPopup) opener.ariaExpanded = 'true';
    const { signal } = (this.#listening = new AbortController());
    window.addEventListener('pointerdown', this.#onPress, { signal, capture: true });
    this.redraw();
  }

  close(): void {
    if (this.#open.length === 0) return;
    const hadFocus = this.#open.some(({ node }) => node?.matches(':focus-within'));
    this.#keep(0);
    this.#listening?.abort();
    if (this.#opener?.ariaHasPopup) this.#opener.ariaExpanded = null;
    if (hadFocus) this.#opener?.focus({ preventScroll: true });
  }

  render(): unknown {
    return this.#open.map((menu, depth) => keyed(menu, this.#renderMenu(menu, depth)));
  }

  /** True if a menu has just been shown. */
  drawn(): boolean {
    const hasNew = this.#open.some(({ node }) => !node);
    for (const [depth, menu] of this.#open.entries()) {
      if (menu.node) continue;
      const node = (menu.node =
        this.host.renderRoot.querySelector<HTMLElement>(`#menu-${depth}`) ?? undefined);
      if (!node) continue;
      node.showPopover();
      menu.unplace = place(node, menu.anchor, depth > 0 ? 'submenu' : 'menu');
      if (menu.takesFocus) itemsOf(node)[0].focus({ preventScroll: true });
    }
    return hasNew;
  }

  #renderMenu({ label, entries }: OpenMenu, depth: number): TemplateResult {
    const renderItem = (item: MenuItem, at: number) => {
      const { label, items, isChecked, isDisabled, opensDialog } = item;
      return html`<button
        type="button"
        role=${isChecked === undefined ? 'menuitem' : 'menuitemradio'}
        tabindex=${at === 0 ? 0 : -1}
        aria-checked=${isChecked ?? nothing}
        aria-disabled=${isDisabled || nothing}
        aria-haspopup=${items ? 'menu' : opensDialog ? 'dialog' : nothing}
        aria-expanded=${items ? this.#open[depth + 1]?.parent?.item === item : nothing}
        @click=${(event: Event) => this.#choose(item, depth, event.currentTarget as HTMLElement)}
        @pointermove=${(event: PointerEvent) => this.#hover(item, depth, event)}
      >
        ${icon('check')}<bdi>${label}${opensDialog ? '…' : ''}</bdi>${items ? icon('next') : nothing}
      </button>`;
    };
    return html`<div
      id="menu-${depth}"
      class="popup menu"
      part="menu"
      popover="manual"
      role="menu"
      aria-label=${label}
      @keydown=${(event: KeyboardEvent) => this.#onKeyDown(event, depth)}
      @pointerenter=${() => clearTimeout(this.#hoverTimer)}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      ${entries.map((entry, at) => (entry === SEPARATOR ? html`<hr />` : renderItem(entry, at)))}
    </div>`;
  }

  #choose(item: MenuItem, depth: number, node: HTMLElement): void {
    if (item.isDisabled) return;
    if (item.items) return this.#openSubmenu(item, depth, node, true);
    // Some browsers give a button that is clicked no focus.
    node.focus({ preventScroll: true });
    this.close();
    item.act?.();
  }

  #openSubmenu(item: MenuItem, depth: number, node: HTMLElement, takesFocus: boolean): void {
    if (!takesFocus && this.#open[depth + 1]?.parent?.item === item) return;
    this.#keep(depth + 1);
    if (!item.items || item.isDisabled) return;
    this.#open.push({
      label: item.label,
      entries: tidied(item.items),
      anchor: node,
      parent: { item, node },
      takesFocus,
    });
  }

  #hover(
    item: MenuItem,
    depth: number,
    { currentTarget, pointerType, movementX, movementY }: PointerEvent,
  ): void {
    const node = currentTarget as HTMLElement;
    if (pointerType !== 'mouse' || (movementX === 0 && movementY === 0)) return;
    node.focus({ preventScroll: true });
    clearTimeout(this.#hoverTimer);
    this.#hoverTimer = setTimeout(() => this.#openSubmenu(item, depth, node, false), HOVER_MS);
  }

  #onKeyDown(event: KeyboardEvent, depth: number): void {
    const { key, ctrlKey, metaKey, altKey } = event;
    const [target, items] = [event.target as HTMLElement, itemsOf(event.currentTarget as HTMLElement)];
    const [inward, outward] = target.matches(':dir(rtl)')
      ? ['ArrowLeft', 'ArrowRight']
      : ['ArrowRight', 'ArrowLeft'];
    const { parent } = this.#open[depth] ?? {};
    // From the opener, Tab goes on by itself.
    if (key === 'Tab') return this.close();
    if (key === 'Enter' || key === ' ' || ctrlKey || metaKey || altKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (key === inward && target.ariaHasPopup === 'menu') return target.click();
    if (key === 'Escape' && !parent) return this.close();
    if (parent && (key === 'Escape' || key === outward)) {
      parent.node.focus();
      return this.#keep(depth);
    }
    const at = items.indexOf(target) + 1;
    const startsWithKey = ({ textContent }: HTMLElement) =>
      textContent.trim().toLowerCase().startsWith(key.toLowerCase());
    const next =
      key.length === 1
        ? [...items.slice(at), ...items].find(startsWithKey)
        : stepAmong(items, target, key, 'down');
    if (next) this.#keep(depth + 1);
    next?.focus();
  }

  readonly #onPress = (event: PointerEvent): void => {
    // The path ends at a closed shadow root, so it is the element's own root that is asked.
    const target = this.host.shadowRoot?.elementFromPoint(event.clientX, event.clientY) ?? null;
    if (this.#open.some(({ node }) => node?.contains(target))) return;
    if (this.#opener?.ariaHasPopup && this.#opener.contains(target))
      this.#closedBy = { node: this.#opener, at: performance.now() };
    this.close();
  };

  #keep(count: number): void {
    clearTimeout(this.#hoverTimer);
    for (const { unplace } of this.#open.splice(count)) unplace?.();
    this.redraw();
  }
}

function itemsOf(menu: HTMLElement): HTMLElement[] {
  return [...menu.querySelectorAll('button')];
}

function tidied(entries: readonly MenuEntry[]): (MenuItem | typeof SEPARATOR)[] {
  const kept = entries.flatMap((entry) =>
    entry && (entry === SEPARATOR || !entry.items || tidied(entry.items).length > 0) ? entry : [],
  );
  const lastItem = kept.findLastIndex((entry) => entry !== SEPARATOR);
  return kept.filter(
    (entry, at) => entry !== SEPARATOR || (at > 0 && at < lastItem && kept[at - 1] !== SEPARATOR),
  );
}
