import { html, nothing, type TemplateResult } from 'lit';
import { renderHeaderRows, type Frame } from './cell-templates.js';

/** The widest that the grid asks to be, where its width is left to its content. */
const PREFERRED_WIDTH = 1200;

/** The scroller round the headers and `rows`, and over it whatever a tool draws. */
export function renderGrid(
  frame: Frame,
  label: string,
  rows: unknown,
  onInput: (event: Event) => void,
): TemplateResult {
  const { sheet, geometry, marks } = frame;
  const { name, tool } = marks;
  const { box, rowHeaderWidth, contentHeight, labelWidth, columnsWidth, x } = geometry;
  const sizes = [
    `--row-header-width:${rowHeaderWidth}px`,
    `--content-width:${rowHeaderWidth + x.size}px`,
    `--content-height:${contentHeight + box.barHeight}px`,
    `--preferred-width:${Math.min(PREFERRED_WIDTH, labelWidth + columnsWidth + box.barWidth)}px`,
  ];
  // Where labels lack room, a deep hierarchy gives up its indents first.
  const steps = Math.max(0, ...sheet.rows.map(({ indent }) => indent - 1));
  if (steps > 2 && rowHeaderWidth < labelWidth)
    sizes.push(`--indent-step:clamp(2px, (${rowHeaderWidth}px - 9em) / ${steps}, var(--step))`);
  return html`${tool ? html`<div class="overlay">${tool.render()}</div>` : nothing}
    <div
      id="${name}-grid"
      class="grid ${tool ? 'tooled' : ''}"
      part="grid"
      role="treegrid"
      tabindex="0"
      aria-label=${label}
      aria-readonly=${!tool}
      aria-multiselectable=${tool ? true : nothing}
      aria-rowcount=${sheet.headerRows + sheet.snapshot.rowCount}
      aria-colcount=${sheet.snapshot.columnCount + 1}
      aria-activedescendant=${frame.activeId ?? nothing}
      .style=${sizes.join(';')}
      @click=${onInput}
      @dblclick=${onInput}
      @keydown=${onInput}
      @paste=${onInput}
      @pointerdown=${onInput}
      @pointerover=${(event: Event) => (offerTooltip(event), onInput(event))}
    >
      <div class="head" role="rowgroup">${renderHeaderRows(frame)}</div>
      <div class="body" role="rowgroup">${rows}</div>
    </div>`;
}

/** Gives text that is cut short a tooltip, at the moment that one could be wanted. */
function offerTooltip({ target }: Event): void {
  if (!(target instanceof HTMLElement) || !target.matches('.label, .cell')) return;
  if (target.scrollWidth > target.clientWidth) target.title = target.textContent.trim();
  else target.removeAttribute('title');
}
