import { html, type TemplateResult } from 'lit';

export interface BarButton {
  readonly label: string;
  readonly isEnabled: boolean;
  readonly act: () => unknown;
}

/** A button that was `disabled` would drop the focus. */
export function renderEditBar(buttons: readonly BarButton[], status: string): TemplateResult {
  const button = ({ label, isEnabled, act }: BarButton) =>
    html`<button type="button" aria-disabled=${!isEnabled} @click=${() => isEnabled && act()}>
      ${label}
    </button>`;
  return html`<div class="bar" part="edit-bar">
    ${buttons.map(button)}<span role="status">${status}</span>
  </div>`;
}

/** Which way a key asks to go in the edits, if any. Where the layout has no Latin letters, the key's place decides. */
export function replayOf({
  key,
  code,
  ctrlKey,
  metaKey,
  altKey,
  shiftKey,
}: KeyboardEvent): 'undo' | 'redo' | undefined {
  const letter = (/^[ -~]$/.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (!(ctrlKey || metaKey) || altKey || (letter !== 'z' && letter !== 'y')) return undefined;
  return shiftKey || letter === 'y' ? 'redo' : 'undo';
}
