import { css } from 'lit';

export const popupStyles = css`
  .popup {
    position: fixed;
    inset: 0 auto auto 0;
    box-sizing: border-box;
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - 16px);
    margin: 0;
    border: 1px solid var(--strong-line);
    border-radius: 8px;
    background: var(--background);
    box-shadow: 0 6px 24px #0003;
    color: var(--text);
    overflow: auto;
    overscroll-behavior: contain;
    scrollbar-color: var(--strong-line) transparent;
  }

  .popup hr {
    flex: none;
    width: 100%;
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--line);
  }

  .menu {
    width: max-content;
    min-width: 11em;
    max-width: min(24em, 100vw - 16px);
    padding: 4px;
  }

  .menu button {
    display: flex;
    justify-content: start;
    width: 100%;
    padding-inline: 0.35em 0.6em;
    text-align: start;
  }

  .menu bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .menu button:hover {
    background: none;
  }

  .menu button:is(:focus, [aria-expanded='true']) {
    background: var(--tint);
  }

  .menu .check-symbol {
    color: var(--accent);
    visibility: hidden;
  }

  .menu [aria-checked='true'] .check-symbol {
    visibility: visible;
  }

  .menu .next-symbol {
    margin-inline: auto -0.3em;
    padding-inline-start: 0.6em;
    color: var(--muted);
  }

  .dialog {
    width: 26em;
    padding: 0;
  }

  .dialog[open],
  .dialog form {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .dialog.wide {
    width: 31em;
  }

  .dialog::backdrop {
    background: none;
  }

  .dialog p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  .dialog-head {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding-block: 6px 2px;
    padding-inline: 12px 6px;
    overflow-wrap: anywhere;
  }

  .dialog-head strong {
    font-weight: 600;
  }

  .dialog-body,
  .more-options > div,
  .formula {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }

  .dialog-body {
    padding: 4px 12px 12px;
    overflow: auto;
  }

  .dialog-body > * {
    flex: none;
  }

  .dialog-foot,
  .pair {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 6px;
  }

  .dialog-foot {
    padding: 8px 12px;
    border-top: 1px solid var(--line);
  }

  .dialog-foot .link {
    margin-inline: -0.45em auto;
  }

  .pair > * {
    flex: 1 0 auto;
    margin-top: 4px;
  }

  .dialog .button.primary {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--background);
  }

  .dialog .primary:focus-visible {
    outline-offset: 1px;
  }

  :is(.dialog, .field-list) :is(input:not([type='checkbox']), select, textarea) {
    box-sizing: border-box;
    width: 100%;
    min-width: 0;
    min-height: var(--target);
    margin: 0;
    padding: 0.2em 0.5em;
    border: 1px solid var(--edge);
    border-radius: 5px;
    background: var(--background);
    color: inherit;
    font: inherit;
  }

  :is(.dialog, .field-list) ::placeholder {
    color: var(--muted);
    opacity: 1;
  }

  :is(.dialog, .field-list) [type='checkbox'] {
    flex: none;
    width: 15px;
    height: 15px;
    margin: 0;
    accent-color: var(--accent);
    outline-offset: 2px;
  }

  .dialog textarea {
    resize: vertical;
  }

  .dialog :is(.formula, .code) textarea,
  .dialog code {
    font-family: ui-monospace, monospace;
    font-size: 0.95em;
  }

  .input {
    display: grid;
    grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
    overflow-wrap: anywhere;
    align-items: center;
    gap: 2px 8px;
  }

  .wide .input {
    grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
  }

  .dialog .input.tall {
    grid-template-columns: 100%;
  }

  .check {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: calc(var(--target) - 4px);
  }

  label:has(:disabled) {
    color: var(--muted);
  }

  .more-options summary {
    min-height: 24px;
    align-content: center;
    color: var(--accent);
    cursor: pointer;
  }

  .more-options > div {
    padding-top: 4px;
  }

  .hint {
    color: var(--muted);
  }

  .problem,
  .fault {
    color: var(--danger);
  }

  .dialog .problem:has(span) {
    padding: 0 12px 10px;
  }

  .notes {
    min-height: 2.9em;
  }

  .fault code {
    color: var(--text);
    white-space: pre-wrap;
  }

  .fault mark {
    background: color-mix(in srgb, var(--danger) 18%, var(--background));
    color: inherit;
    text-decoration: underline wavy var(--danger);
  }

  .suggestions,
  .members {
    border: 1px solid var(--strong-line);
    border-radius: 5px;
  }

  .suggestions {
    height: 8.5em;
  }

  .dialog [role='listbox'] {
    position: relative;
    height: 100%;
    overflow: hidden auto;
    overscroll-behavior: contain;
  }

  .dialog [role='option'] {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 24px;
    padding-inline: 8px;
    cursor: pointer;
    user-select: none;
  }

  .dialog [role='option'] bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .suggestions .symbol,
  .count {
    color: var(--muted);
  }

  .dialog [role='option']:is(:hover, [aria-selected='true']) {
    background: var(--tint);
  }

  .suggestions [aria-selected='true'],
  .members :focus-visible .active {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  .members [role='listbox']::before {
    content: '';
    display: block;
    height: var(--length);
  }

  .members [role='option'] {
    position: absolute;
    inset-inline: 0;
  }

  .count {
    margin-inline-start: auto;
    font-variant-numeric: tabular-nums;
  }

  .tick {
    display: grid;
    flex: none;
    place-content: center;
    box-sizing: border-box;
    width: 15px;
    height: 15px;
    border: 1px solid var(--edge);
    border-radius: 2px;
  }

  .tick .symbol {
    width: 12px;
    stroke-width: 2.4;
    visibility: hidden;
  }

  [aria-checked='true'] .tick {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--background);
  }

  [aria-checked='true'] .tick .symbol {
    visibility: visible;
  }

  .list-head {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    min-height: var(--target);
    padding-inline-start: 9px;
  }

  .tabs {
    display: flex;
    gap: 2px;
    padding: 2px;
    border-radius: 7px;
    background: var(--line);
  }

  .tabs button {
    flex: 1 1 0;
    min-height: calc(var(--target) - 4px);
  }

  .tabs [aria-pressed='true'] {
    border: 1px solid var(--edge);
    background: var(--background);
    font-weight: 600;
  }

  @media (forced-colors: active) {
    .menu button:focus {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;
