import type { LitElement, ReactiveController } from 'lit';

/** Where the focus goes, best first. */
const IN_PANEL = ['#record-editor', '#record-grid', '.source-rows button'];
const IN_PIVOT = ['#cell-editor', '#cell-grid', '.plots', '.placeholder', '[role=toolbar] [tabindex="0"]'];

/** Keeps the focus in the element when what had it is no longer drawn, as when a table empties and fills again. */
export class FocusKeeper implements ReactiveController {
  #focused?: { readonly node: Element; readonly isInPanel: boolean };

  constructor(private readonly host: LitElement) {}

  hostUpdate(): void {
    const node = this.host.shadowRoot?.activeElement;
    this.#focused = node ? { node, isInPanel: node.closest('.source-rows') !== null } : undefined;
  }

  hostUpdated(): void {
    if (!this.#focused || this.host.shadowRoot?.activeElement) return;
    const { node, isInPanel } = this.#focused;
    // Scrolling moves rows in the document, which takes the focus from the page's nodes in them.
    if (node instanceof HTMLElement && node.isConnected && node.closest('.own'))
      node.focus({ preventScroll: true });
    if (node.isConnected) return;
    const heirs = [...(isInPanel ? IN_PANEL : []), ...IN_PIVOT];
    const found = heirs.map((heir) => this.host.renderRoot.querySelector<HTMLElement>(heir));
    found.find(Boolean)?.focus({ preventScroll: true });
  }
}
