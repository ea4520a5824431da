import { html, nothing, type TemplateResult } from 'lit';
import type { Say } from '../messages/messages.js';
import { icon } from './icons.js';
import { isDisplayed, stepAmong } from './roving.js';

export type ToolName =
  'fields' | 'views' | 'chart' | 'swap' | 'undo' | 'redo' | 'reset' | 'export' | 'settings' | 'more';

export interface Tool {
  readonly name: ToolName;
  readonly isEnabled: boolean;
  readonly isPressed?: boolean;
  readonly opens?: 'menu' | 'dialog';
  act(button: HTMLElement): void;
}

const WORDED: readonly ToolName[] = ['fields', 'views', 'chart', 'export'];

/** The styles fold tools away as room runs out, and "More" offers those. A button that was `disabled` would drop the focus. */
export function renderToolbar(tools: readonly Tool[], say: Say, isMoreEmpty: boolean): TemplateResult {
  const button = (tool: Tool) => {
    const { name, isEnabled, isPressed, opens } = tool;
    const label = say(`toolbar.${name}`);
    return html`<button
      type="button"
      id="tool-${name}"
      class="tool"
      part="toolbar-button"
      tabindex="-1"
      title=${label}
      aria-label=${label}
      aria-disabled=${isEnabled ? nothing : true}
      aria-pressed=${isPressed ?? nothing}
      aria-haspopup=${opens ?? nothing}
      @click=${({ currentTarget }: Event) => isEnabled && tool.act(currentTarget as HTMLElement)}
    >
      ${icon(name)}${WORDED.includes(name) ? html`<span>${label}</span>` : nothing}
    </button>`;
  };
  return html`<div class="toolbar ${isMoreEmpty ? 'brief' : ''}" part="toolbar">
    <div role="toolbar" aria-label=${say('toolbar.label')} @keydown=${onKeyDown} @focusin=${onFocus}>
      ${tools.map(button)}
    </div>
  </div>`;
}

/** Makes one button the toolbar's tab stop: the one that is, unless it has been folded away. */
export function keepTabStop(toolbar: Element, wanted?: EventTarget | null): void {
  const buttons = [...toolbar.querySelectorAll('button')];
  const shown = buttons.filter(isDisplayed);
  const stop =
    shown.find((button) => (wanted ? button === wanted : button.tabIndex === 0)) ?? shown.at(0) ?? buttons[0];
  for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
}

function onFocus({ currentTarget, target }: Event): void {
  keepTabStop(currentTarget as Element, target);
}

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const buttons = [...(event.currentTarget as Element).querySelectorAll('button')].filter(isDisplayed);
  const next = stepAmong(buttons, target, event.key, 'across');
  const opens = event.key === 'ArrowDown' && target.ariaHasPopup === 'menu';
  if (next ?? opens) event.preventDefault();
  if (opens) target.click();
  next?.focus();
}
