import { css } from 'lit';

/** The bars under the grid, and the panel of source rows. */
export const panelStyles = css`
  .bar {
    container-type: inline-size;
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.3em;
    padding: 4px 6px;
    border-top: 1px solid var(--strong-line);
    background: var(--header);
  }

  .bar > span {
    flex: 1;
    width: 0;
    padding-inline: 0.3em;
    overflow: hidden;
    color: var(--muted);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  @container (width < 26em) {
    .bar > span {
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

  .source-rows {
    --pivot-table-max-height: 18em;
    display: flex;
    flex: 0 1 auto;
    flex-direction: column;
    min-height: 7em;
  }

  .source-rows > .bar {
    border-bottom: 1px solid var(--line);
  }

  .source-rows .body .record {
    color: inherit;
  }

  .source-rows .body .side {
    color: var(--muted);
  }

  .source-rows .text,
  .source-rows .head .text.narrow .content {
    justify-content: start;
    text-align: start;
  }

  .source-rows .text:dir(rtl) {
    text-align: right;
  }

  .source-rows .head .text.narrow .content {
    direction: inherit;
  }

  .source-rows .head .text.narrow .arrow {
    order: 0;
    margin-inline: 0.25em;
  }
`;
