import { css } from 'lit';

export const chartStyles = css`
  .chart {
    --series-1: var(--pivot-table-series-1, light-dark(#4269d0, #6c93f5));
    --series-2: var(--pivot-table-series-2, light-dark(#e69f00, #f0b429));
    --series-3: var(--pivot-table-series-3, light-dark(#e5533d, #ff7f6b));
    --series-4: var(--pivot-table-series-4, light-dark(#1f9e89, #4cc7b0));
    --series-5: var(--pivot-table-series-5, light-dark(#9467e0, #b592f5));
    --series-6: var(--pivot-table-series-6, light-dark(#5a9e2f, #83c556));
    --series-7: var(--pivot-table-series-7, light-dark(#e0609f, #f58bbf));
    --series-8: var(--pivot-table-series-8, light-dark(#3aa6d9, #74c8f0));
    --series-9: var(--pivot-table-series-9, light-dark(#9c6b4e, #c29274));
    --series-10: var(--pivot-table-series-10, light-dark(#7d8590, #a3abb6));
    contain: size;
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: 4px;
    min-height: 0;
    padding: 8px 2px 6px 12px;
    font-size: 0.89em;
  }

  .chart:dir(rtl) {
    padding-inline: 12px 2px;
  }

  .plots {
    flex: 1 1 0;
    min-height: 0;
    overflow: auto;
    outline: none;
    scrollbar-color: var(--strong-line) transparent;
    scrollbar-gutter: stable;
    scrollbar-width: thin;
  }

  .plots:focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }

  .plot {
    position: relative;
    width: max-content;
    direction: ltr;
  }

  .plot svg {
    display: block;
    forced-color-adjust: preserve-parent-color;
    font-variant-numeric: tabular-nums;
  }

  .plot text {
    white-space: pre;
  }

  .plot:has(.highlight) {
    cursor: pointer;
  }

  .plot-title {
    position: sticky;
    inset-inline-start: 0;
    display: flex;
    align-items: center;
    gap: 1em;
    height: 26px;
    font-weight: 600;
    white-space: nowrap;
  }

  .plot-title bdi,
  .legend bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .along,
  .ramp {
    margin-inline: auto 8px;
    color: var(--muted);
    font-weight: 400;
  }

  .along {
    flex-shrink: 10;
  }

  .legend {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    gap: 0 1.1em;
    max-height: 25%;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    scrollbar-width: thin;
    list-style: none;
  }

  .legend li,
  .ramp {
    display: flex;
    align-items: center;
    gap: 0.45em;
    white-space: nowrap;
  }

  .legend li {
    max-width: 100%;
  }

  .chart i {
    forced-color-adjust: none;
    flex: none;
    width: 0.85em;
    height: 0.85em;
    border-radius: 2px;
  }

  .ramp i {
    width: 6em;
    box-shadow: 0 0 0 1px var(--line);
  }

  .highlight,
  .tip {
    position: absolute;
    pointer-events: none;
  }

  .highlight {
    outline: 2px solid var(--text);
    scroll-margin: 30px;
  }

  .highlight.spot {
    border-radius: 50%;
  }

  .tip {
    z-index: 1;
    box-sizing: border-box;
    width: max-content;
    padding: 0.35em 0.65em;
    border: 1px solid var(--strong-line);
    border-radius: 6px;
    background: var(--background);
    box-shadow: 0 2px 8px #0003;
    overflow-wrap: anywhere;
  }

  .tip :last-child {
    font-weight: 600;
  }

  .chart-note {
    flex: none;
    margin: 0;
    padding-inline-end: 10px;
    color: var(--muted);
  }

  @media print {
    .printing .legend {
      max-height: none;
    }

    .printing :is(.chart, .plots) {
      contain: none;
      display: block;
      padding-inline: 0;
      overflow: visible;
    }

    .printing :is(.legend, .plot-title) {
      break-after: avoid;
    }

    .printing .plot,
    .printing .plot svg {
      max-width: 100%;
      height: auto;
      max-height: 20cm;
      break-inside: avoid;
    }

    .printing :is(.highlight, .tip) {
      display: none;
    }
  }
`;
