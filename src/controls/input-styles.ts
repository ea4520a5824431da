import { css } from 'lit';

export const inputStyles = css`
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

  .rule {
    display: grid;
    gap: 6px;
    padding: 2px 4px 8px 10px;
    border: 1px solid var(--strong-line);
    border-radius: 6px;
  }

  .rule > :not(.rule-head) {
    margin-inline-end: 6px;
  }

  .rule-head,
  .swatches,
  .swatch {
    display: flex;
    align-items: center;
    gap: 6px;
  }

  .rule-head {
    justify-content: space-between;
  }

  .swatches {
    flex-wrap: wrap;
    column-gap: 14px;
  }

  .dialog .swatch input[type='color'] {
    width: 36px;
    padding: 1px 2px;
    cursor: pointer;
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
`;
