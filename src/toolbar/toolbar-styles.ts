import { css } from 'lit';

export const toolbarStyles = css`
  .symbol {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .more-symbol,
  .grip-symbol {
    stroke-width: 2;
  }

  .symbol:is(.undo-symbol, .redo-symbol, .next-symbol, .fields-symbol):dir(rtl) {
    scale: -1 1;
  }

  :where(.toolbar, .filter-bar, .field-list, .popup, .bar) :where(button) {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 0.4em;
    box-sizing: border-box;
    min-width: var(--target);
    min-height: var(--target);
    margin: 0;
    padding: 0 0.45em;
    border: 0;
    border-radius: 5px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }

  :is(button, input, select, textarea, summary, [role='listbox']):focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }

  .button {
    padding-inline: 0.8em;
    border: 1px solid var(--strong-line);
    background: var(--background);
  }

  .link {
    color: var(--accent);
  }

  .toolbar {
    container: toolbar / inline-size;
    flex: none;
    border-bottom: 1px solid var(--line);
  }

  .toolbar > div {
    display: flex;
    gap: 2px;
    padding: 4px;
  }

  .tool[aria-pressed='true'],
  .tool[aria-expanded='true'] {
    background: var(--tint);
    color: var(--accent);
  }

  .tool:not(#tool-fields, #tool-views, #tool-chart):is(
      :first-child,
      :is(#tool-fields, #tool-views, #tool-chart) + *
    ) {
    margin-inline-start: auto;
  }

  .brief #tool-more {
    display: none;
  }

  @container toolbar (width < 42em) {
    #tool-chart span {
      display: none;
    }
  }

  @container toolbar (width < 34em) {
    :is(#tool-swap, #tool-reset, #tool-export, #tool-views, #tool-chart) {
      display: none;
    }

    .brief #tool-more {
      display: inline-flex;
    }

    #tool-undo {
      margin-inline-start: auto;
    }
  }

  @container toolbar (width < 18em) {
    :is(#tool-undo, #tool-redo, #tool-settings, .tool span) {
      display: none;
    }

    #tool-more {
      margin-inline-start: auto;
    }
  }

  /* It takes the width that it is given, and asks for none. */
  .filter-bar {
    contain: inline-size;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 6px;
    padding: 5px 10px;
    border-bottom: 1px solid var(--line);
  }

  .filter-bar > .symbol {
    color: var(--muted);
  }

  .chip {
    display: flex;
    align-items: center;
    box-sizing: border-box;
    min-width: 0;
    max-width: min(30em, 100% - 22px);
    border: 1px solid color-mix(in srgb, var(--accent) 30%, var(--background));
    border-radius: 6px;
    background: color-mix(in srgb, var(--accent) 9%, var(--background));
  }

  .chip.idle {
    border-color: var(--strong-line);
    background: none;
  }

  .chip .name {
    display: flex;
    flex: 1 1 auto;
    align-items: center;
    justify-content: start;
    min-width: 24px;
    min-height: calc(var(--target) - 4px);
    padding-inline: 0.55em;
  }

  .name bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .chip .remove {
    min-width: calc(var(--target) - 4px);
    min-height: calc(var(--target) - 4px);
    padding: 0;
    color: var(--muted);
  }

  @media (hover: hover) {
    :where(.toolbar, .filter-bar, .field-list, .popup, .bar)
      button:where(:hover:not([aria-disabled='true'])) {
      background: var(--tint);
    }
  }

  @media (forced-colors: active) {
    .tool[aria-pressed='true'] {
      border: 2px solid Highlight;
    }

    button[aria-disabled='true'] {
      color: GrayText;
      opacity: 1;
    }
  }
`;
