import { css } from 'lit';

// Marks are drawn with borders: a policy may refuse images, and a font may lack the glyph.
export const headerStyles = css`
  /* A header that spans rows lies under the later ones. */
  .head .row {
    pointer-events: none;
  }

  .head .cell {
    pointer-events: auto;
    display: flex;
    align-items: end;
    border-inline-end: 1px solid var(--line);
    box-shadow: inset 0 -1px var(--line);
  }

  .head .stuck {
    background: var(--head);
  }

  .head .value,
  .head .fields:not(.side) {
    color: var(--pivot-table-header-color, var(--muted));
    font-weight: 500;
  }

  /* A wide header's text stays in view while its columns scroll. */
  .content {
    position: sticky;
    inset-inline-start: calc(var(--stuck-width) + var(--padding));
    display: flex;
    align-items: center;
    min-width: 0;
  }

  .stuck .content,
  .narrow .content {
    position: static;
  }

  .narrow {
    justify-content: end;
  }

  .head .member.expandable {
    align-items: start;
    justify-content: start;
  }

  .sortable {
    cursor: pointer;
  }

  .arrowed .arrow {
    forced-color-adjust: preserve-parent-color;
    flex: none;
    margin-inline: calc((var(--arrow) - 0.5em) / 2);
    border: 0.25em solid transparent;
    border-block: 0.36em solid currentColor;
    border-top-width: 0;
    opacity: 0;
  }

  .narrow:not(.expandable) .arrow {
    order: -1;
    margin-inline-start: 0;
  }

  .narrow.arrowed:not(.expandable) .arrow {
    margin-inline-end: calc(var(--arrow) - 0.5em);
  }

  .arrowed:not(.fields):not([aria-sort]) .arrow,
  .arrowed[aria-sort='descending'] .arrow {
    rotate: 180deg;
  }

  .arrowed[aria-sort] .arrow {
    color: var(--pivot-table-header-color, var(--accent));
    opacity: 1;
  }

  .opener {
    position: relative;
    flex: none;
    width: var(--opener);
    height: 24px;
    margin: 0;
    margin-inline-end: -6px;
    padding: 0;
    border: 0;
    border-radius: 4px;
    background: none;
    color: var(--muted);
    cursor: pointer;
  }

  .opener::before {
    content: '';
    forced-color-adjust: preserve-parent-color;
    position: absolute;
    inset: calc(50% - 1.25px);
    border-radius: 50%;
    background: currentColor;
    box-shadow:
      0 -4.5px,
      0 4.5px;
  }

  .narrow:not(.expandable) .content {
    flex: 1;
    justify-content: end;
    direction: ltr;
  }

  .narrow:not(.expandable) .opener {
    order: -2;
    margin-inline: -6px auto;
  }

  .side .content {
    flex: 1;
  }

  .side .content .opener {
    margin-inline-start: auto;
  }

  .fields:not(.side) .opener {
    order: -1;
    margin-inline: -6px 0;
  }

  .body .opener {
    position: absolute;
    top: calc(50% - 12px);
    inset-inline-end: 8px;
    background: inherit;
  }

  .body .opener:has(+ .grip) {
    inset-inline-end: 20px;
  }

  .body .cell:not(:hover, .active) .opener {
    display: none;
  }

  .head :is(.opener, .toggle) {
    color: var(--pivot-table-header-color, var(--muted));
  }

  .resizer {
    position: absolute;
    inset-block: 0;
    inset-inline-end: 0;
    width: 7px;
    cursor: col-resize;
    touch-action: none;
  }

  /* Having such a style also makes a browser count it as what a finger may have aimed at. */
  .resizer:active {
    background: color-mix(in srgb, var(--accent) 40%, transparent);
  }

  .last .resizer {
    inset-inline: 0 auto;
    scale: -1 1;
  }

  @media (pointer: coarse) {
    .resizer {
      width: 12px;
    }
  }

  @media (hover: hover) {
    .head .sortable:hover {
      color: var(--pivot-table-header-color, var(--accent));
    }

    .sortable:not([aria-sort]):hover .arrow {
      opacity: 0.4;
    }

    .head .cell:not(.fields, :hover) .opener,
    .body .cell:not(:hover) .opener {
      opacity: 0;
    }

    .grid:focus-visible .head .cell.active .opener {
      opacity: 1;
    }

    .grid .opener:hover {
      background: color-mix(in srgb, var(--accent) 16%, var(--background));
      color: var(--accent);
    }

    .resizer:hover {
      box-sizing: border-box;
      border-inline-end: 2px solid var(--accent);
    }
  }
`;
