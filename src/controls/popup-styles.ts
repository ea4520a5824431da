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

  @media (forced-colors: active) {
    .menu button:focus {
      outline: 2px solid Highlight;
      outline-offset: -2px;
    }
  }
`;
