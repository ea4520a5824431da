import { css } from 'lit';

/** Alignment and conditional formats, on the screen and on paper. They come last, and outweigh a cell's usual look. */
export const lookStyles = css`
  .frame :is(.grid .body .cell, .paper td, .paper th) {
    &.left {
      justify-content: left;
      text-align: left;
    }

    &.center {
      justify-content: center;
      text-align: center;
    }

    &.right {
      justify-content: right;
      text-align: right;
    }

    &.bold {
      font-weight: 700;
    }

    &.inked {
      color: var(--ink);
    }

    /* A page's style for all cells must not take one of the two, and leave the other. */
    &.filled {
      forced-color-adjust: none;
      background: var(--paint) !important;
      color: var(--ink) !important;
    }

    &.filled[aria-selected] {
      box-shadow:
        inset 0 0 0 2px var(--accent),
        inset 0 0 0 3px var(--background);
    }

    &.barred {
      isolation: isolate;
    }

    &.barred::before {
      content: '';
      position: absolute;
      inset-block: 14%;
      inset-inline-start: calc(var(--bar-start) * 0.96 + 2%);
      z-index: -1;
      width: calc(var(--bar-size) * 0.96);
      border-radius: 2px;
      background: linear-gradient(to right, var(--bar));
    }

    &.barred:dir(rtl)::before {
      scale: -1 1;
    }
  }

  .grid .head .cell.left .content {
    justify-content: left;
  }

  .grid .head .cell.center,
  .grid .head .cell.center .content {
    justify-content: center;
  }

  .grid .head .cell.right,
  .grid .head .cell.right .content {
    justify-content: right;
  }

  .grid .head .cell.left {
    justify-content: left;
  }

  /* The marks that a header has only under the pointer must not push its text off the line of its cells. */
  .grid .head .narrow.left .content :is(.arrow, .opener) {
    order: 1;
  }

  .grid .head .narrow.left .content .opener {
    margin-inline: auto -6px;
  }

  .grid .head .narrow.center .content .opener {
    position: absolute;
    left: 6px;
  }

  .grid .head .narrow.center:not([aria-sort]) .content .arrow {
    display: none;
  }

  .grid .head .side.right .content :is(.arrow, .opener) {
    order: -1;
  }

  .grid .head .side.right .content .opener {
    order: -2;
    margin-inline: -6px auto;
  }
`;
