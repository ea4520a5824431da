import { css } from 'lit';

export const editStyles = css`
  .body .editable {
    cursor: cell;
  }

  .editor {
    position: absolute;
    box-sizing: border-box;
    margin: 0;
    padding-inline: 0.6em;
    border: 2px solid var(--accent);
    border-radius: 2px;
    outline: none;
    background: var(--background);
    box-shadow: 0 2px 8px #0003;
    color: var(--text);
    font: inherit;
  }

  .editor-name {
    position: absolute;
    max-width: 16em;
    padding: 0 0.5em;
    overflow: hidden;
    border-radius: 4px 4px 0 0;
    background: var(--accent);
    color: var(--background);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .saving,
  .refused {
    position: absolute;
    box-sizing: border-box;
    pointer-events: none;
  }

  /* It shows late, so that an edit that is quick shows nothing. */
  .saving {
    padding-inline: 0.75em;
    overflow: hidden;
    border: 1px dashed var(--accent);
    background: var(--background);
    color: var(--muted);
    font-style: italic;
    line-height: calc(var(--row-height) - 2px);
    text-align: end;
    white-space: nowrap;
    animation: appear 100ms 150ms backwards;
  }

  .refused {
    border: 2px solid var(--danger);
  }

  /* In a short grid, a message needs more room than the frame has. */
  .frame:has(.edit-message) {
    z-index: 1;
    overflow: visible;
  }

  .edit-message {
    position: absolute;
    box-sizing: border-box;
    width: max-content;
    max-width: min(30em, var(--room));
    margin: 0;
    padding: 0.35em 0.7em;
    border: 1px solid var(--danger);
    border-radius: 5px;
    background: color-mix(in srgb, var(--danger) 10%, var(--background));
    box-shadow: 0 2px 8px #0003;
    overflow-wrap: anywhere;
    pointer-events: none;
  }

  .grip {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 0;
    width: 14px;
    background: radial-gradient(circle, var(--muted) 1px, transparent 1.4px) 0 0 / 4px 4px content-box;
    padding: calc(var(--row-height) / 2 - 6px) 3px;
    box-sizing: border-box;
    opacity: 0.6;
    cursor: grab;
    touch-action: none;
  }

  @media (pointer: coarse) {
    .grip::before {
      content: '';
      position: absolute;
      inset: 0;
      inset-inline-start: -14px;
    }
  }

  @media (hover: hover) {
    .row:not(:hover) .grip {
      opacity: 0;
    }
  }

  .drop-line {
    position: absolute;
    height: 3px;
    margin-top: -2px;
    border-radius: 2px;
    background: var(--accent);
    pointer-events: none;
  }
`;
