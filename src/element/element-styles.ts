import { css } from 'lit';

export const elementStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    box-sizing: border-box;
    min-width: 0;
    max-width: 100%;
  }

  :host([hidden]) {
    display: none;
  }

  .frame {
    --background: var(--pivot-table-background, light-dark(#fff, #16181d));
    --text: var(--pivot-table-color, light-dark(#1b1f27, #e6e9ef));
    --accent: var(--pivot-table-accent, light-dark(#2458d3, #85adff));
    --danger: light-dark(#c4262e, #ff8d8d);
    --row-height: var(--pivot-table-row-height, 30px);
    --padding: var(--pivot-table-cell-padding, 0.75em);
    --muted: color-mix(in srgb, var(--text) 70%, var(--background));
    --line: var(--pivot-table-line-color, color-mix(in srgb, var(--text) 10%, var(--background)));
    --strong-line: color-mix(in srgb, var(--text) 28%, var(--background));
    --header: color-mix(in srgb, var(--text) 4.5%, var(--background));
    --head: var(--pivot-table-header-background, var(--header));
    --subtotal: var(
      --pivot-table-subtotal-background,
      color-mix(in srgb, var(--text) 2.5%, var(--background))
    );
    --total: var(--pivot-table-total-background, color-mix(in srgb, var(--accent) 9%, var(--background)));
    --tint: color-mix(in srgb, var(--accent) 12%, var(--background));
    --edge: color-mix(in srgb, var(--text) 50%, var(--background));
    --target: 28px;
    --max-height: 36em;
    /* Only some cells set these, and a theme may have properties of the same names. */
    --rows: 1;
    --indent: 0;
    --gap: 0;
    --indent-step: initial;
    position: relative;
    isolation: isolate;
    display: flex;
    flex-direction: column;
    overflow: hidden;
    border: 1px solid var(--pivot-table-border-color, color-mix(in srgb, var(--text) 18%, var(--background)));
    border-radius: var(--pivot-table-radius, 8px);
    background: var(--background);
    color: var(--text);
    font: var(--pivot-table-font, 13.5px/1.45 system-ui, sans-serif);
    /* A theme's rules stop at the shadow root, but what they set on the element is inherited. */
    letter-spacing: normal;
    word-spacing: normal;
    word-break: normal;
    overflow-wrap: normal;
    hyphens: manual;
    text-align: start;
    text-align-last: auto;
    text-emphasis: none;
    text-indent: 0;
    text-shadow: none;
    text-transform: none;
    white-space: normal;
    writing-mode: horizontal-tb;
    -webkit-text-fill-color: currentcolor;
    -webkit-text-stroke: 0;
    list-style: initial;
    caret-color: auto;
    cursor: auto;
    fill: currentcolor;
    stroke: none;
    stroke-width: 1px;
  }

  .frame.compact {
    --row-height: var(--pivot-table-row-height, 24px);
    --padding: var(--pivot-table-cell-padding, 0.5em);
  }

  .frame.comfortable {
    --row-height: var(--pivot-table-row-height, 38px);
    --padding: var(--pivot-table-cell-padding, 1.1em);
  }

  /* Scripts read the theme from it, and hear of a change by the end of its transition. */
  .probe {
    position: absolute;
    forced-color-adjust: none;
    background-color: color-mix(in srgb, var(--background), transparent 0%);
    color: color-mix(in srgb, var(--text), transparent 0%);
    outline-color: color-mix(in srgb, var(--accent), transparent 0%);
    transition: 1ms;
  }

  @media (prefers-color-scheme: dark) {
    .frame.unthemed {
      color-scheme: dark;
    }
  }

  @media (pointer: coarse) {
    .frame {
      --target: 36px;
    }
  }

  .workspace,
  .split,
  .main,
  .views,
  .grid-pane {
    display: flex;
    flex: 1 1 auto;
    min-width: 0;
    min-height: 0;
  }

  .workspace,
  .main,
  .grid-pane {
    flex-direction: column;
  }

  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  .status-line {
    contain: inline-size;
    display: flex;
    flex: none;
    flex-wrap: wrap;
    justify-content: end;
    gap: 0 1.4em;
    padding: 0.25em 0.9em;
    border-top: 1px solid var(--strong-line);
    background: var(--header);
    font-variant-numeric: tabular-nums;
  }

  .placeholder {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: 0.9em;
    padding: 3em 2em;
    outline: none;
    color: var(--muted);
    text-align: center;
  }

  .fallback {
    display: block;
    overflow: auto;
  }

  .fallback::slotted(table) {
    margin: 0.6em 0.9em;
  }

  .icon {
    width: 2.7em;
    height: 2em;
    border: 2px solid;
    border-top-width: 0.55em;
    border-radius: 0.35em;
    background:
      linear-gradient(currentColor 0 0) 30% 0 / 2px 100% no-repeat,
      linear-gradient(currentColor 0 0) 0 50% / 100% 2px no-repeat;
    color: var(--strong-line);
  }

  .notice {
    display: flex;
    flex: none;
    align-items: start;
    gap: 0.75em;
    max-height: 13em;
    padding: 0.6em 0.9em;
    overflow: auto;
    border-bottom: 1px solid color-mix(in srgb, var(--tone) 35%, var(--background));
    background: color-mix(in srgb, var(--tone) 9%, var(--background));
    overflow-wrap: anywhere;
  }

  .notice::before {
    content: '!' / '';
    flex: none;
    width: 1.35em;
    margin-top: 0.05em;
    border-radius: 50%;
    background: var(--tone);
    color: var(--background);
    font-weight: 700;
    line-height: 1.35em;
    text-align: center;
  }

  .error {
    --tone: var(--danger);
  }

  .warning {
    --tone: light-dark(#9a6400, #f0bf5e);
  }

  .notice > :first-child {
    flex: 1;
  }

  .notice p {
    margin: 0;
  }

  .notice details p {
    margin-top: 0.4em;
  }

  .notice summary,
  .notice button {
    cursor: pointer;
  }

  .notice button {
    flex: none;
    width: 24px;
    height: 24px;
    margin-block: -2px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--muted);
    font: inherit;
    font-size: 1.3em;
    line-height: 1;
  }

  .notice .remedy {
    width: auto;
    color: var(--text);
    font-size: inherit;
    text-decoration: underline;
  }

  .notice p .remedy {
    height: auto;
    min-height: 24px;
    font-weight: 600;
  }

  .sheets {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.6em;
    padding: 0.4em 0.9em;
    border-bottom: 1px solid var(--line);
    color: var(--muted);
  }

  .sheets select,
  .cancel {
    min-width: 0;
    min-height: 26px;
    padding: 0 0.6em;
    border: 1px solid var(--muted);
    border-radius: 5px;
    background: var(--background);
    color: var(--text);
    font: inherit;
    cursor: pointer;
  }

  .cancel {
    position: absolute;
    inset: 7px 0 auto;
    z-index: 5;
    width: fit-content;
    margin-inline: auto;
    animation: reveal 0s 600ms backwards;
  }

  @keyframes reveal {
    from {
      visibility: hidden;
    }
  }

  .progress {
    position: absolute;
    inset: 0 0 auto;
    z-index: 5;
    height: 3px;
    background: color-mix(in srgb, var(--accent) 20%, var(--background));
    animation: appear 150ms 200ms backwards;
  }

  .progress div {
    width: 30%;
    height: 100%;
    background: var(--accent);
    transition: width 120ms;
  }

  @media (prefers-reduced-motion: no-preference) {
    .progress:not([aria-valuenow]) div {
      animation: sweep 1.2s ease-in-out infinite;
    }
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }

  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 333%;
    }
  }
`;
