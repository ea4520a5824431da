import { html, nothing, type TemplateResult } from 'lit';
import type { Say } from '../messages/messages.js';
import type { Warning } from '../model/schema.js';

/** Warnings that may mean a wrong number, and so come first, and are not folded away. */
const BEARS_ON_NUMBERS = /^(ambiguous|odd-cells|total-row|mixed-units)/;

/** A way out of what a notice tells. */
export interface Remedy {
  readonly label: string;
  act(button: HTMLElement): void;
}

/** It fades in late, so that short work shows nothing. */
export function renderProgress(
  label: string,
  fraction: number | null,
  cancel?: { label: string; act: () => void },
): TemplateResult {
  const percent = fraction === null ? undefined : Math.round(fraction * 100);
  return html`<div
      class="progress"
      part="progress"
      role="progressbar"
      aria-label=${label}
      aria-valuenow=${percent ?? nothing}
    >
      <div .style=${percent === undefined ? '' : `width:${percent}%`}></div>
    </div>
    ${cancel ? html`<button type="button" class="cancel" part="cancel" @click=${cancel.act}>${cancel.label}</button>` : nothing}`;
}

export function renderError(
  say: Say,
  error: { readonly message: string },
  dismiss?: () => void,
  remedy?: Remedy,
): TemplateResult {
  return html`<div class="notice error" part="error">
    <div>
      <p role="alert" dir="auto">${error.message}</p>
      ${remedy ? html`<p>${renderRemedy(remedy)}</p>` : nothing}
    </div>
    ${renderDismiss(say, dismiss)}
  </div>`;
}

export function renderWarnings(
  say: Say,
  warnings: readonly Warning[],
  dismiss: () => void,
  remedyFor?: (warning: Warning) => Remedy | undefined,
  remedy?: Remedy,
): TemplateResult | typeof nothing {
  if (warnings.length === 0) return nothing;
  const isPressing = ({ code }: Warning) => BEARS_ON_NUMBERS.test(code);
  const messages = warnings
    .toSorted((a, b) => Number(isPressing(b)) - Number(isPressing(a)))
    .map(
      (warning) =>
        html`<p>
          <span lang="en" dir="auto">${warning.message}</span> ${renderRemedy(remedyFor?.(warning))}
        </p>`,
    );
  const more = remedy ? html`<p>${renderRemedy(remedy)}</p>` : nothing;
  const body =
    warnings.length === 1
      ? [messages, more]
      : html`<details ?open=${warnings.some(isPressing)}>
          <summary>${say('status.notes', { count: warnings.length })}</summary>
          ${messages}${more}
        </details>`;
  return html`<div class="notice warning" part="warning">
    <div role="status">${body}</div>
    ${renderDismiss(say, dismiss)}
  </div>`;
}

/** For what the user may well go on without: it has a way out, or can be dismissed. */
export function renderNotice(
  say: Say,
  message: string,
  dismiss: () => void,
  remedy?: Remedy,
): TemplateResult {
  return html`<div class="notice warning" part="warning">
    <p role="alert" dir="auto">${message}</p>
    ${renderRemedy(remedy)} ${renderDismiss(say, dismiss)}
  </div>`;
}

/** Stands where the grid would. */
export function renderPlaceholder(text: string, isLoading: boolean): TemplateResult {
  return html`<div class="placeholder" part="empty" role="status" tabindex="-1">
    <slot name=${isLoading ? 'loading' : 'empty'}><span class="icon"></span>${text}</slot>
  </div>`;
}

function renderRemedy(remedy?: Remedy): TemplateResult | typeof nothing {
  const act = ({ currentTarget }: Event) => remedy?.act(currentTarget as HTMLElement);
  return remedy ? html`<button type="button" class="remedy" @click=${act}>${remedy.label}</button>` : nothing;
}

function renderDismiss(say: Say, dismiss?: () => void): TemplateResult | typeof nothing {
  return dismiss
    ? html`<button type="button" aria-label=${say('button.dismiss')} @click=${dismiss}>×</button>`
    : nothing;
}
