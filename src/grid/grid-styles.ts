import { css } from 'lit';

export const gridStyles = css`
  .grid,
  .ruler {
    --padding: 0.75em;
    --step: 1.25em;
    --arrow: 1em;
    --rise: var(--pivot-table-flash-rise, color-mix(in srgb, #1fa45b 30%, transparent));
    --fall: var(--pivot-table-flash-fall, color-mix(in srgb, #e5484d 28%, transparent));
    --change: color-mix(in srgb, var(--accent) 25%, transparent);
    font-variant-numeric: tabular-nums;
  }

  /* Its height is the content's, up to the maximum; in a host with a height of its own, it flexes to fit. */
  .grid {
    flex: 1 1 auto;
    height: min(var(--content-height), var(--pivot-table-max-height, 36em));
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    contain: strict;
    /* This height counts where the maximum is no length, such as "none". Every row in it is drawn, hence a cap. */
    contain-intrinsic-size: var(--preferred-width) min(var(--content-height), 15000px);
    scrollbar-color: var(--strong-line) transparent;
    outline: none;
    cursor: default;
  }

  .head {
    position: sticky;
    top: 0;
    z-index: 2;
    width: var(--content-width);
    min-width: 100%;
    overflow-x: clip;
    background: var(--header);
    box-shadow: 0 1px var(--strong-line);
    font-weight: 600;
    user-select: none;
  }

  .body {
    overflow: clip;
  }

  .row {
    position: relative;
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
    text-align: end;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .cell.pinned {
    position: sticky;
    inset-inline-start: 0;
    z-index: 1;
    display: flex;
    width: var(--row-header-width);
    padding-inline-start: calc(
      var(--padding) + var(--indent, 0) * var(--indent-step, var(--step)) + var(--gap, 0) * var(--step)
    );
    border-inline-end: 1px solid var(--line);
    text-align: start;
  }

  .label {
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

  .body .pinned {
    background: var(--fill);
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
    background: color-mix(in srgb, var(--fill), var(--accent) 18%);
  }

  .tooled {
    user-select: none;
  }

  .overlay {
    position: relative;
    z-index: 3;
  }

  @media (hover: hover) {
    .body .row:hover {
      --fill: color-mix(in srgb, var(--background), var(--accent) 11%);
    }

    .head .sortable:hover,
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

  .head .pinned {
    background: var(--header);
  }

  .head .value,
  .head .fields:not(.pinned) {
    color: var(--muted);
    font-weight: 500;
  }

  /* A wide header's text stays in view while its columns scroll. */
  .content {
    position: sticky;
    inset-inline-start: calc(var(--row-header-width) + var(--padding));
    display: flex;
    align-items: center;
    min-width: 0;
  }

  .pinned .content,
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

  .sortable,
  .expandable {
    cursor: pointer;
    user-select: none;
  }

  /* The arrow is drawn with borders: a policy may refuse images, and a font may lack the glyph. */
  .sortable .content::after {
    content: '';
    flex: none;
    margin-inline: calc((var(--arrow) - 0.5em) / 2);
    border: 0.25em solid transparent;
    border-block: 0.36em solid currentColor;
    border-top-width: 0;
    opacity: 0;
  }

  .narrow:not(.expandable) .content::after {
    order: -1;
    margin-inline-start: 0;
    margin-inline-end: calc(var(--arrow) - 0.5em);
  }

  .sortable:not(.fields):not([aria-sort]) .content::after,
  .sortable[aria-sort='descending'] .content::after {
    rotate: 180deg;
  }

  .sortable:hover .content::after {
    opacity: 0.4;
  }

  .sortable[aria-sort] .content::after {
    color: var(--accent);
    opacity: 1;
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

  .ruler .sortable {
    border-inline-end: var(--arrow) solid;
  }
`;
