import { html, nothing, type TemplateResult } from 'lit';

import type { Warning } from '../model/schema.js';

/** It fades in late, so that short work shows nothing. */
export function renderProgress(fraction: number | null): TemplateResult {
  const percent = fraction === null ? undefined : Math.round(fraction * 100);
  return html`<div
    class="progress"
    part="progress"
    role="progressbar"
    aria-label="Loading"
    aria-valuenow=${percent ?? nothing}
  >
    <div .style=${percent === undefined ? '' : `width:${percent}%`}></div>
  </div>`;
}

export function renderError(error: { readonly message: string }, dismiss?: () => void): TemplateResult {
  return html`<div class="notice error" part="error">
    <p role="alert">${error.message}</p>
    ${renderDismiss(dismiss)}
  </div>`;
}

export function renderWarnings(warnings: readonly Warning[], dismiss: () => void): TemplateResult {
  const messages = warnings.map(({ message }) => html`<p>${message}</p>`);
  const body =
    warnings.length === 1
      ? messages
      : html`<details>
          <summary>${warnings.length} notes on how the data was read</summary>
          ${messages}
        </details>`;
  return html`<div class="notice warning" part="warning">
    <div role="status">${body}</div>
    ${renderDismiss(dismiss)}
  </div>`;
}

/** Stands where the grid would. */
export function renderPlaceholder(text: string): TemplateResult {
  return html`<div class="placeholder" part="empty" role="status" tabindex="-1">
    <span class="icon"></span>${text}
  </div>`;
}

function renderDismiss(dismiss?: () => void): TemplateResult | typeof nothing {
  return dismiss ? html`<button type="button" aria-label="Dismiss" @click=${dismiss}>×</button>` : nothing;
}
