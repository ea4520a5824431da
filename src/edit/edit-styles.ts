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

  .bar {
    container-type: inline-size;
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.4em;
    padding: 0.35em 0.5em;
    border-top: 1px solid var(--strong-line);
    background: var(--header);
  }

  .bar > span {
    flex: 1;
    width: 0;
    padding-inline: 0.25em;
    overflow: hidden;
    color: var(--muted);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  @container (width < 26em) {
    .bar[part] > span {
      max-height: 2.3em;
      font-size: 0.85em;
      line-height: 1.1;
      white-space: normal;
    }
  }

  .bar strong {
    color: var(--text);
    font-weight: 600;
  }

  .bar button {
    flex: none;
    min-height: 26px;
    padding: 0 0.7em;
    border: 1px solid var(--strong-line);
    border-radius: 5px;
    background: var(--background);
    color: var(--text);
    font: inherit;
    cursor: pointer;
  }

  .bar button[aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }

  .source-rows {
    --pivot-table-max-height: 18em;
    display: flex;
    flex: 0 1 auto;
    flex-direction: column;
    /* In an element of fixed height, the pivot gives way first. */
    min-height: min(11em, 60%);
  }

  .source-rows > .bar {
    border-bottom: 1px solid var(--line);
  }

  .source-rows .body .record {
    color: inherit;
  }

  .source-rows .body .pinned {
    color: var(--muted);
  }

  .source-rows .text {
    justify-content: start;
    text-align: start;
  }

  .source-rows .head .text .content::after {
    order: 0;
    margin-inline: 0.25em;
  }
`;
