import { css } from 'lit';

/** The checklist, and a formula's suggestions. */
export const listStyles = css`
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
`;
