import { css } from 'lit';

export const fieldListStyles = css`
  .with-fields {
    container: workspace / inline-size;
    contain-intrinsic-inline-size: 56em;
  }

  /* This asks for the list's room, and the list lies over it: browsers disagree on how a contained box shares out its height. */
  .with-fields .split::before {
    content: '';
    contain: size;
    contain-intrinsic-block-size: 42em;
    flex: none;
    width: 21em;
  }

  .with-fields .split {
    position: relative;
  }

  .field-list {
    position: absolute;
    inset-block: 0;
    inset-inline-start: 0;
    display: flex;
    flex-direction: column;
    gap: 4px;
    box-sizing: border-box;
    width: 21em;
    padding: 8px;
    overflow: hidden auto;
    border-inline-end: 1px solid var(--strong-line);
    background: var(--header);
    scrollbar-color: var(--strong-line) transparent;
    user-select: none;
    -webkit-touch-callout: none;
  }

  .field-list > * {
    flex: none;
  }

  .field-list :is(ul, p) {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .field-list > .link {
    justify-content: start;
  }

  .field-list > .catalog {
    flex: 1 1 0;
    min-height: 7em;
    overflow: hidden auto;
    border-bottom: 1px solid var(--line);
  }

  .catalog li {
    display: flex;
  }

  .catalog label {
    display: grid;
    flex: none;
    place-content: center;
    width: var(--target);
  }

  .catalog .name {
    flex: 1 1 0;
    justify-content: start;
    min-height: calc(var(--target) - 2px);
    padding-inline: 0.25em 0;
    cursor: grab;
  }

  .catalog .symbol {
    color: var(--muted);
  }

  .catalog .grip-symbol {
    box-sizing: content-box;
    margin-inline-start: auto;
    padding: 5px;
    opacity: 0.6;
  }

  .catalog .grip-symbol,
  .zone .name {
    touch-action: none;
  }

  .zones {
    display: grid;
    grid-template-columns: 100%;
    gap: 6px;
  }

  .zone {
    padding: 3px 6px 6px;
    border: 1px solid var(--line);
    border-radius: 7px;
    background: var(--background);
  }

  .zone.target {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  .zone-name {
    display: flex;
    align-items: center;
    gap: 0.42em;
    margin-bottom: 2px;
    color: var(--muted);
    font-size: 0.9em;
    font-weight: 600;
  }

  .zone-name .symbol {
    width: 13px;
  }

  .zone ul {
    display: flex;
    flex-wrap: wrap;
    gap: 4px;
  }

  .zone .hint {
    min-height: calc(var(--target) - 2px);
    align-content: center;
    font-size: 0.9em;
  }

  .zone .chip {
    position: relative;
    max-width: 100%;
  }

  .zone .name {
    gap: 0.1em;
    padding-inline-end: 0;
    cursor: grab;
  }

  .zone .chip .symbol {
    color: var(--muted);
  }

  .zone .lock-symbol {
    margin-inline: 3px 5px;
  }

  :is(.after-gap, .before-gap)::before {
    content: '';
    position: absolute;
    inset-block: -1px;
    border-inline-start: 3px solid var(--accent);
  }

  .after-gap::before {
    inset-inline-start: -5px;
  }

  .before-gap::before {
    inset-inline-end: -5px;
  }

  .ghost {
    position: fixed;
    inset: auto;
    margin: 0;
    padding: 0;
    box-shadow: 0 3px 10px #0004;
    color: var(--text);
    pointer-events: none;
  }

  @container workspace (width < 48em) {
    .split {
      flex-direction: column;
    }

    /* In an element of fixed height, the grid gives way first. */
    .main {
      flex-shrink: 20;
      min-height: 7em;
    }

    .main.with-chart {
      flex-shrink: 1;
    }

    .with-fields .split::before {
      content: none;
    }

    .field-list {
      position: static;
      flex: 0 1 auto;
      width: auto;
      min-height: 8em;
      border-inline-end: 0;
      border-bottom: 1px solid var(--strong-line);
    }

    .field-list > .catalog {
      flex: 0 1 auto;
      min-height: 5.5em;
      max-height: 11.5em;
    }

    .zones {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }
  }
`;
