import { html, nothing, type TemplateResult } from 'lit';
import type { Say } from '../messages/messages.js';
import type { Warning } from '../model/schema.js';

/** It fades in late, so that short work shows nothing. */
export function renderProgress(say: Say, fraction: number | null): TemplateResult {
  const percent = fraction === null ? undefined : Math.round(fraction * 100);
  return html`<div
    class="progress"
    part="progress"
    role="progressbar"
    aria-label=${say('status.loading')}
    aria-valuenow=${percent ?? nothing}
  >
    <div .style=${percent === undefined ? '' : `width:${percent}%`}></div>
  </div>`;
}

export function renderError(
  say: Say,
  error: { readonly message: string },
  dismiss?: () => void,
): TemplateResult {
  return html`<div class="notice error" part="error">
    <p role="alert" dir="auto">${error.message}</p>
    ${renderDismiss(say, dismiss)}
  </div>`;
}

export function renderWarnings(say: Say, warnings: readonly Warning[], dismiss: () => void): TemplateResult {
  const messages = warnings.map(({ message }) => html`<p lang="en" dir="auto">${message}</p>`);
  const body =
    warnings.length === 1
      ? messages
      : html`<details>
          <summary>${say('status.notes', { count: warnings.length })}</summary>
          ${messages}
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
  remedy?: { label: string; act(): void },
): TemplateResult {
  return html`<div class="notice warning" part="warning">
    <p role="alert" dir="auto">${message}</p>
    ${remedy ? html`<button type="button" class="remedy" @click=${() => remedy.act()}>${remedy.label}</button>` : nothing}
    ${renderDismiss(say, dismiss)}
  </div>`;
}

/** Stands where the grid would. */
export function renderPlaceholder(text: string): TemplateResult {
  return html`<div class="placeholder" part="empty" role="status" tabindex="-1">
    <span class="icon"></span>${text}
  </div>`;
}

function renderDismiss(say: Say, dismiss?: () => void): TemplateResult | typeof nothing {
  return dismiss
    ? html`<button type="button" aria-label=${say('button.dismiss')} @click=${dismiss}>×</button>`
    : nothing;
}
