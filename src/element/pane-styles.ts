import { css } from 'lit';

/** How a grid and a chart share the room. */
export const paneStyles = css`
  .with-chart {
    container: views / inline-size;
  }

  .chart-pane {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  /* It gives the pane a height to ask for, which a host with a height of its own may shrink or stretch. */
  .views:has(.chart-pane)::after {
    content: '';
    height: var(--pivot-table-chart-height, 26em);
  }

  .grid-pane:has(+ .chart-pane) {
    flex: 0 1 auto;
    max-width: calc(100% - max(24em, 40%));
    border-inline-end: 1px solid var(--strong-line);
  }

  @container views (width < 52em) {
    .views {
      flex-direction: column;
    }

    .views:has(.chart-pane)::after {
      display: none;
    }

    .chart-pane {
      flex-basis: var(--pivot-table-chart-height, 26em);
      order: -1;
    }

    .grid-pane:has(+ .chart-pane) {
      --max-height: 16em;
      flex: 1 1 auto;
      max-width: none;
      border-inline-end: 0;
      border-top: 1px solid var(--strong-line);
    }
  }
`;
