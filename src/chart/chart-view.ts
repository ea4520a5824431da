import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import type { Theme } from '../format/colors.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import type { ChartData, Panel, Point } from './chart-data.js';
import { ChartInput } from './chart-input.js';
import { chartStyles } from './chart-styles.js';
import { drawHeatmap } from './draw-heatmap.js';
import { drawSeries } from './draw-series.js';
import type { Drawing, Mark } from './drawing.js';
import { Palette } from './palette.js';

export interface ChartListener {
  onClick(sheet: Sheet, place: Place): void;
  announce(text: string): void;
}

const PAPER_SIZE = { width: 660, height: 340 };
const TITLE_HEIGHT = 26;
const LEAST_HEIGHT = 130;
const THIN = 50;
const TIP_WIDTH = 220;

/** Draws a chart in its host's shadow root, at the size that it is given there. */
export class ChartView {
  readonly #input: ChartInput;
  readonly #palette = new Palette();
  readonly #ruler = document.createElement('canvas').getContext('2d');
  readonly #observer = new ResizeObserver(() => requestAnimationFrame(() => this.#measure()));
  #observed?: Element | null;
  #size = { width: 0, height: 0, font: '' };
  #drawn?: {
    data: ChartData;
    theme: Theme;
    size: object;
    colors: string[];
    panels: Panel[];
    drawings: Drawing[];
  };
  #isRevealing = false;
  /** Where it was before printing. */
  #scrolled?: [number, number];

  constructor(
    private readonly host: LitElement,
    listener: ChartListener,
  ) {
    this.#input = new ChartInput({
      onMove: (isByKey) => {
        const [point, data] = [this.#input.active?.mark.point, this.#drawn?.data];
        if (isByKey && point && data) listener.announce(linesOf(data, point).join(', '));
        this.#isRevealing = isByKey;
        host.requestUpdate();
      },
      onActivate: ({ place }) => this.#drawn && listener.onClick(this.#drawn.data.sheet, place),
      onRelease: () => host.requestUpdate(),
    });
    if (chartStyles.styleSheet) host.shadowRoot?.adoptedStyleSheets.push(chartStyles.styleSheet);
  }

  render(newest: ChartData, theme: Theme, isPrinting: boolean): TemplateResult {
    const size = isPrinting ? PAPER_SIZE : this.#size;
    const was = this.#drawn;
    if (isPrinting) this.#scrolled ??= [this.#observed?.scrollLeft ?? 0, this.#observed?.scrollTop ?? 0];
    const isCurrent = was?.data === newest && was.theme === theme && was.size === size;
    const { data, panels, drawings, colors } =
      was && (isCurrent || this.#input.isPressed) ? was : this.#draw(newest, theme, size);
    const [{ say }, input] = [data.sheet.formatter, this.#input];
    const hasMarks = data.panels.some(({ points }) => points.length > 0);
    const names = data.panels.flatMap(({ values }) => values.map(({ label }) => label)).join(', ');
    const title = data.caption ? say('caption.by', { value: names, field: data.caption }) : names;
    const renderPanel = ({ picture, ramp }: Drawing, at: number) =>
      html`<div class="plot-title">
          <bdi>${panels[at].values.map(({ label }) => label).join(', ')}</bdi>
          ${at === 0 && data.caption && !ramp ? html`<bdi class="along">${data.caption}</bdi>` : nothing}
          ${renderRamp(ramp)}
        </div>
        <div class="plot">
          ${picture}${input.active?.panel === at ? renderActive(data, input.active.mark, picture) : nothing}
        </div>`;
    return html`<div class="chart" part="chart">
      ${hasMarks ? renderLegend(data, colors) : html`<p class="placeholder">${say('chart.nothing')}</p>`}
      <div
        class="plots"
        role="group"
        tabindex="0"
        ?hidden=${!hasMarks}
        aria-roledescription=${say('toolbar.chart')}
        aria-label=${say('filter.summary', { name: say(`chart.${data.chart.type}`), detail: title })}
        @pointerdown=${input}
        @pointermove=${input}
        @pointerleave=${input}
        @click=${input}
        @keydown=${input}
        @blur=${input}
      >
        ${drawings.map(renderPanel)}
      </div>
      ${data.notes.length > 0 ? html`<p class="chart-note" part="chart-note">${data.notes.join(' ')}</p>` : nothing}
    </div>`;
  }

  drawn(): void {
    const plots = this.host.isConnected ? this.host.renderRoot.querySelector('.plots') : null;
    if (plots !== this.#observed) {
      this.#observer.disconnect();
      if (plots) this.#observer.observe(plots);
      this.#observed = plots;
    }
    if (!plots) this.#drawn = undefined;
    if (this.#drawn?.size === PAPER_SIZE) return;
    this.#measure();
    if (this.#scrolled) plots?.scrollTo(...this.#scrolled);
    this.#scrolled = undefined;
    if (this.#isRevealing)
      plots?.querySelector('.highlight')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.#isRevealing = false;
  }

  #measure(): void {
    const plots = this.#observed;
    if (!(plots instanceof HTMLElement) || plots.clientWidth === 0 || matchMedia('print').matches) return;
    const { fontSize, fontFamily } = getComputedStyle(plots);
    // The height is not the client's, which a scroll bar would change in its turn.
    const size = { width: plots.clientWidth, height: plots.offsetHeight, font: `${fontSize} ${fontFamily}` };
    if (JSON.stringify(size) === JSON.stringify(this.#size)) return;
    this.#size = size;
    this.host.requestUpdate();
  }

  #draw(data: ChartData, theme: Theme, size: { width: number; height: number }) {
    const ruler = this.#ruler;
    if (ruler) ruler.font = this.#size.font;
    const panels = size.width > 0 ? data.panels.filter(({ points }) => points.length > 0) : [];
    const colors = this.#palette.colorsOf(data);
    const canvas = {
      theme,
      colors,
      width: size.width,
      height: Math.max(LEAST_HEIGHT, Math.floor(size.height / panels.length) - TITLE_HEIGHT),
      measure: (text: string) => ruler?.measureText(text).width ?? 7 * text.length,
    };
    const drawings = panels.map((panel) =>
      (data.chart.type === 'heatmap' ? drawHeatmap : drawSeries)(data, panel, canvas),
    );
    this.#input.follow(data, drawings);
    return (this.#drawn = { data, theme, size, colors, panels, drawings });
  }
}

function renderLegend(
  { chart, series, panels, hasMemberSeries }: ChartData,
  colors: readonly string[],
): unknown {
  const isNeeded =
    chart.type !== 'heatmap' && (hasMemberSeries || panels.some(({ values }) => values.length > 1));
  const item = (name: string, at: number) =>
    html`<li><i .style=${`background:${colors[at]}`}></i><bdi>${name}</bdi></li>`;
  return isNeeded
    ? html`<ul class="legend" part="legend">
        ${series.map(item)}
      </ul>`
    : nothing;
}

function renderRamp(ramp: Drawing['ramp']): unknown {
  if (!ramp) return nothing;
  const style = `background:linear-gradient(to right,${ramp.colors.join()})`;
  return html`<span class="ramp" part="legend" dir="ltr"
    >${ramp.ends[0]}<i .style=${style}></i>${ramp.ends[1]}</span
  >`;
}

/** The tip stands beside its mark, on the side that has more room. */
function renderActive(data: ChartData, { point, box, spot }: Mark, picture: Element): TemplateResult {
  const { left, right, top, bottom } = spot
    ? { left: spot[0] - 5, right: spot[0] + 5, top: spot[1] - 5, bottom: spot[1] + 5 }
    : box;
  const [width, height] = ['width', 'height'].map((size) => Number(picture.getAttribute(size)));
  const across =
    width - right >= left
      ? `left:${Math.max(0, Math.min(right + 8, width - TIP_WIDTH))}px`
      : `left:${Math.max(left - 8, Math.min(width, TIP_WIDTH))}px;translate:-100%`;
  // In a narrow picture it may have to lie across the mark, which must not hide a thin one.
  const shift = bottom - top < THIN ? bottom - top + 4 : 0;
  const down = top < height / 2 ? `top:${top + shift}px` : `bottom:${height - bottom + shift}px`;
  const lines = linesOf(data, point);
  return html`<div
      class="highlight ${spot ? 'spot' : ''}"
      .style=${`left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`}
    ></div>
    <div class="tip" part="tooltip" aria-hidden="true" .style=${`max-width:${TIP_WIDTH}px;${across};${down}`}>
      ${lines.map((line) => html`<div dir="auto">${line}</div>`)}
    </div>`;
}

function linesOf({ categories, series, sheet, hasMemberSeries }: ChartData, point: Point): string[] {
  const value = sheet.formatter.say('filter.summary', {
    name: sheet.measureAt(point.place)?.label ?? '',
    detail: sheet.textAt(point.place),
  });
  return [categories[point.category], ...(hasMemberSeries ? [series[point.series]] : []), value];
}
