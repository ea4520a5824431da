import { css } from 'lit';

export const paperStyles = css`
  .paper {
    display: none;
    font-size: 8.5pt;
    font-variant-numeric: tabular-nums;
    line-height: 1.3;
  }

  .paper table {
    margin-block: 0 1.5em;
    border-spacing: 0;
  }

  .paper tr {
    break-inside: avoid;
  }

  .paper :is(th, td) {
    padding: 0.25em 0.6em;
    border-bottom: 0.5pt solid var(--line);
    text-align: start;
    unicode-bidi: plaintext;
    vertical-align: top;
  }

  .paper .barred {
    position: relative;
  }

  .paper td {
    text-align: right;
    white-space: nowrap;
  }

  .paper :is(tbody th, .text) {
    max-width: 28ch;
    overflow-wrap: break-word;
    white-space: normal;
  }

  .paper tbody th {
    padding-inline-start: calc(0.6em + var(--indent) * 1em);
    font-weight: inherit;
  }

  .paper thead th {
    border-color: var(--strong-line);
    background: var(--head);
    color: var(--pivot-table-header-color, inherit);
    font-weight: 600;
    vertical-align: bottom;
  }

  .paper :is(.subtotal, .grand-total, .total) {
    font-weight: 600;
  }

  .paper .subtotal {
    background: var(--header);
  }

  .paper .grand-total {
    background: color-mix(in srgb, var(--accent) 9%, var(--background));
  }

  @media print {
    /* The page's own height would cut the rows off. */
    :host(:not([hidden])) {
      display: block !important;
      height: auto !important;
      max-height: none !important;
      overflow: visible !important;
    }

    .frame.printing {
      --background: #fff;
      --text: #000;
      --accent: #2458d3;
      --line: #d5d7db;
      display: block;
      overflow: visible;
      border: 0;
      color-scheme: light;
      print-color-adjust: exact;
    }

    .printing :is(.workspace, .split, .main, .views, .chart-pane, .paper) {
      display: block;
    }

    .printing :is(.filter-bar button:not(.name), .progress, .cancel, .sheets, .notice button),
    .printing :is(.toolbar, .field-list, .popup, .grid-pane:not(:has(.placeholder)), .source-rows, .bar) {
      display: none;
    }

    .frame.printing .views::after {
      display: none;
    }

    .printing .filter-bar {
      padding-inline: 0;
      border: 0;
    }
  }
`;
