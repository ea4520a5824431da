import { css } from 'lit';

export const gridStyles = css`
  .grid,
  .ruler {
    --step: 1.25em;
    --arrow: 1em;
    --opener: 0px;
    --rise: var(--pivot-table-flash-rise, color-mix(in srgb, #1fa45b 30%, transparent));
    --fall: var(--pivot-table-flash-fall, color-mix(in srgb, #e5484d 28%, transparent));
    --change: color-mix(in srgb, var(--accent) 25%, transparent);
    font-variant-numeric: tabular-nums;
  }

  /* Its height is the content's, up to the maximum; in a host with a height of its own, it flexes to fit. */
  .grid {
    flex: 1 1 auto;
    height: min(var(--content-height), var(--pivot-table-max-height, var(--max-height)));
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    overscroll-behavior-x: contain;
    contain: strict;
    /* This height counts where the maximum is no length, such as "none". Every row in it is drawn, hence a cap. */
    contain-intrinsic-size: var(--preferred-width) min(var(--content-height), 15000px);
    scrollbar-color: var(--strong-line) transparent;
    outline: none;
    cursor: default;
    user-select: none;
  }

  .with-menus {
    --opener: 24px;
  }

  .head {
    --line: var(
      --pivot-table-line-color,
      color-mix(in srgb, var(--pivot-table-header-color, var(--text)) 8%, var(--head))
    );
    position: sticky;
    top: 0;
    z-index: 3;
    min-width: 100%;
    overflow-x: clip;
    background: var(--head);
    box-shadow: 0 1px var(--strong-line);
    color: var(--pivot-table-header-color, inherit);
    font-weight: 600;
  }

  .loose .head {
    position: relative;
  }

  .body {
    overflow: clip;
    /* The virtualizer contains the size too. Firefox then lays the rows out apart, and their cells do not stick. */
    contain: layout !important;
  }

  /* Frozen rows lie over the ends of the others, and take no room of their own. */
  .frozen {
    --height: calc(var(--count) * var(--row-height));
    position: sticky;
    z-index: 2;
    min-width: 100%;
  }

  .frozen.top {
    top: calc(var(--header-rows) * var(--row-height));
    margin-bottom: calc(-1 * var(--height));
    box-shadow:
      0 1px var(--strong-line),
      0 2px 4px #0002;
  }

  .frozen.bottom {
    bottom: 0;
    margin-top: calc(-1 * var(--height));
    box-shadow:
      0 -1px var(--strong-line),
      0 -2px 4px #0002;
  }

  .row {
    position: relative;
    display: grid;
    grid-template: 100% / 100%;
    inset-inline-start: 0;
    box-sizing: border-box;
    width: 100%;
    height: var(--row-height);
  }

  .cell {
    position: absolute;
    top: 0;
    box-sizing: border-box;
    height: calc(var(--rows, 1) * var(--row-height));
    padding-inline: var(--padding);
    overflow: clip;
    line-height: var(--row-height);
    /* Digits line up at the right in any script, and a minus stays before its number. */
    text-align: right;
    unicode-bidi: plaintext;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  /* All start from the row's own edge, so that the inset alone places each. */
  .cell.stuck {
    position: sticky;
    z-index: 1;
    grid-area: 1 / 1;
    justify-self: start;
  }

  .loose-labels .cell.side {
    position: relative;
  }

  .cell.last {
    justify-self: end;
  }

  .cell.side {
    display: flex;
    padding-inline-start: calc(
      var(--padding) + var(--indent, 0) * var(--indent-step, var(--step)) + var(--gap, 0) * var(--step)
    );
    border-inline-end: 1px solid var(--line);
    text-align: start;
  }

  .grid .cell.edge:not(.last) {
    border-inline-end: 1px solid var(--strong-line);
  }

  .grid .cell.edge.last {
    border-inline-start: 1px solid var(--strong-line);
  }

  /* What the page draws in a cell. */
  .own {
    display: block;
    overflow: inherit;
    text-overflow: inherit;
  }

  .label {
    unicode-bidi: plaintext;
    overflow: hidden;
    white-space: pre;
    text-overflow: ellipsis;
  }

  .body .row {
    --fill: var(--background);
    background: var(--fill);
  }

  .body .row,
  .body .cell {
    box-shadow: inset 0 -1px var(--line);
  }

  .body .stuck {
    background: var(--fill);
  }

  /* A label that may go on has its line above, so that none parts it from its next row. */
  .body .row .side:is(.outer, .merged, :has(~ .value)) {
    box-shadow: 0 -1px var(--line);
  }

  .grid .body .row .side.merged {
    box-shadow: none;
  }

  .body .side.outer {
    background: var(--background);
    font-weight: 600;
  }

  .body .side.value {
    color: var(--muted);
  }

  .body .subtotal {
    --fill: var(--subtotal);
    font-weight: 600;
  }

  .body .record {
    color: var(--muted);
  }

  .body .grand-total {
    --fill: var(--total);
    font-weight: 600;
  }

  .body .grand-total,
  .body .grand-total .cell {
    box-shadow: inset 0 1px var(--strong-line);
  }

  .body .cell.total {
    background: color-mix(in srgb, var(--fill), var(--accent) 6%);
    font-weight: 600;
  }

  .body .cell[aria-selected] {
    background: var(--pivot-table-selection-background, color-mix(in srgb, var(--fill), var(--accent) 18%));
  }

  .overlay {
    position: relative;
    z-index: 4;
  }

  @media (hover: hover) {
    .body .row:hover {
      --fill: var(--pivot-table-hover-background, color-mix(in srgb, var(--background), var(--accent) 11%));
    }

    .toggle:hover {
      color: var(--accent);
    }
  }

  .body .loading::after {
    content: '';
    position: absolute;
    inset: 38% var(--padding);
    border-radius: 1em;
    background: var(--line);
  }

  .toggle {
    position: relative;
    flex: none;
    align-self: stretch;
    width: calc(var(--step) + var(--padding));
    margin-inline-start: calc(-1 * var(--padding));
    color: var(--muted);
  }

  .toggle::before {
    content: '';
    position: absolute;
    top: calc(50% - 0.25em);
    inset-inline-start: calc(var(--padding) + 0.1em);
    width: 0.34em;
    height: 0.34em;
    border: solid currentColor;
    border-width: 0 0.12em 0.12em 0;
    rotate: -45deg;
  }

  .toggle:dir(rtl)::before {
    rotate: 135deg;
  }

  .cell[aria-expanded='true'] .toggle::before {
    top: calc(50% - 0.34em);
    rotate: 45deg;
  }

  .expandable {
    cursor: pointer;
  }

  .grid:focus .active,
  .grid:focus-visible:not([aria-activedescendant]) {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  .ruler {
    position: absolute;
    top: 0;
    width: max-content;
    height: var(--row-height);
    overflow: hidden;
    visibility: hidden;
    font-weight: 600;
  }

  .ruler div {
    width: max-content;
    min-width: 2.5em;
    padding-inline: calc(var(--padding) + var(--indent) * var(--step)) calc(var(--padding) + 1px);
    white-space: pre;
  }

  .ruler div::before {
    content: attr(data-text);
  }

  .ruler .plain {
    font-weight: 400;
  }

  .ruler .title {
    border-inline-start: calc(var(--opener) * 0.75) solid;
  }

  .ruler .arrowed {
    border-inline-end: var(--arrow) solid;
  }

  @media (forced-colors: active) {
    .grid .cell {
      border-bottom: 1px solid GrayText;
    }

    .body .cell[aria-selected] {
      forced-color-adjust: none;
      background: Highlight;
      color: HighlightText;
      outline-color: HighlightText;
    }
  }
`;
