import { html, type TemplateResult } from 'lit';
import { shortcutOf } from '../grid/navigation.js';

export interface BarButton {
  readonly label: string;
  readonly isEnabled: boolean;
  readonly act: () => unknown;
}

/** A button that was `disabled` would drop the focus. */
export function renderEditBar(buttons: readonly BarButton[], status: string): TemplateResult {
  const button = ({ label, isEnabled, act }: BarButton) =>
    html`<button type="button" class="button" aria-disabled=${!isEnabled} @click=${() => isEnabled && act()}>
      ${label}
    </button>`;
  return html`<div class="bar" part="edit-bar">
    ${buttons.map(button)}<span role="status">${status}</span>
  </div>`;
}

/** Which way a key asks to go in the history, if any. A text field has an undo of its own. */
export function replayOf(event: KeyboardEvent): 'undo' | 'redo' | undefined {
  const letter = (event.target as Element).matches('input:not([type=checkbox]), textarea')
    ? undefined
    : shortcutOf(event);
  if (letter !== 'z' && letter !== 'y') return undefined;
  return event.shiftKey || letter === 'y' ? 'redo' : 'undo';
}
