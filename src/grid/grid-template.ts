import { html, nothing, type TemplateResult } from 'lit';
import { renderHeaderRows, renderRow } from './cell-templates.js';
import type { Frame } from './frame.js';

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
  const { box, rowHeaderWidth, contentHeight, labels, columnsWidth, x, shape, frozen } = geometry;
  const sizes = [
    `--stuck-width:${geometry.hasLooseLabels ? 0 : geometry.startOf(frozen.columns[0])}px`,
    `--header-rows:${shape.hasLooseHeaders ? 0 : shape.headerRows}`,
    `--content-height:${contentHeight + box.barHeight}px`,
    `--preferred-width:${Math.min(PREFERRED_WIDTH, labels.wanted + columnsWidth + box.barWidth)}px`,
  ];
  // It changes as columns are measured. As a custom property, it would have each cell styled anew.
  const width = `width:${rowHeaderWidth + x.size}px`;
  // Where labels lack room, a deep hierarchy gives up its indents first.
  const steps = Math.max(0, ...sheet.rows.map(({ labels }) => labels[0].indent - 1));
  if (steps > 2 && rowHeaderWidth < labels.wanted)
    sizes.push(`--indent-step:clamp(2px, (${labels.widths[0]}px - 9em) / ${steps}, var(--step))`);
  const [top, bottom] = frame.frozenRows.map((rows, at) =>
    rows.length === 0
      ? nothing
      : html`<div
          class="body frozen ${at ? 'bottom' : 'top'}"
          role="rowgroup"
          .style=${`--count:${rows.length};${width}`}
        >
          ${rows.map((row) => renderRow(frame, row))}
        </div>`,
  );
  return html`${tool ? html`<div class="overlay">${tool.render()}</div>` : nothing}
    <div
      id="${name}-grid"
      class="grid ${marks.menus ? 'with-menus' : ''} ${shape.hasLooseHeaders ? 'loose' : ''} ${geometry.hasLooseLabels ? 'loose-labels' : ''}"
      part="grid"
      role="treegrid"
      tabindex="0"
      aria-label=${label}
      aria-readonly=${!tool}
      aria-multiselectable="true"
      aria-rowcount=${sheet.headerRows + sheet.snapshot.rowCount}
      aria-colcount=${sheet.snapshot.columnCount + sheet.labels.count}
      aria-activedescendant=${frame.activeId ?? nothing}
      .style=${sizes.join(';')}
      @click=${onInput}
      @contextmenu=${onInput}
      @dblclick=${onInput}
      @keydown=${onInput}
      @paste=${onInput}
      @pointerdown=${onInput}
      @pointerover=${(event: Event) => (offerTooltip(event), onInput(event))}
    >
      <div class="head" role="rowgroup" .style=${width}>${renderHeaderRows(frame)}</div>
      ${top}
      <div class="body" role="rowgroup">${rows}</div>
      ${bottom}
    </div>`;
}

/** Gives text that is cut short a tooltip, at the moment that one could be wanted. */
function offerTooltip({ target }: Event): void {
  if (!(target instanceof HTMLElement) || !target.matches('.label, .cell')) return;
  if (target.scrollWidth > target.clientWidth) target.title = target.textContent.trim();
  else target.removeAttribute('title');
}
