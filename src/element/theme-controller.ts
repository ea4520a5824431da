import { html, type LitElement, type TemplateResult } from 'lit';
import { mix, opposite, PAPER, type Rgb, type Theme } from '../format/colors.js';

/** The theme's colours as numbers, however the page has written them: conditional formats must know what they lie on. */
export class ThemeController {
  #theme = PAPER;

  constructor(private readonly host: LitElement) {}

  /** It stays the same object while the colours do. */
  read(): Theme {
    const probe = this.host.renderRoot.querySelector('.probe');
    // Halfway through a transition, the colours are neither the old nor the new.
    for (const change of probe?.getAnimations() ?? []) change.finish();
    const style = probe && getComputedStyle(probe);
    if (!style?.color) return this.#theme;
    const text = channelsOf(style.color, PAPER.background);
    // What lies behind a transparent element is unknown, but its text must show there.
    const background = channelsOf(style.backgroundColor, opposite(text));
    const theme = { background, text, accent: channelsOf(style.outlineColor, background) };
    if (JSON.stringify(theme) !== JSON.stringify(this.#theme)) this.#theme = theme;
    return this.#theme;
  }

  render(): TemplateResult {
    return html`<span class="probe" @transitionend=${() => this.host.requestUpdate()}></span>`;
  }
}

/** A mix in sRGB is computed as `color(srgb r g b / a)`. */
function channelsOf(computed: string, backdrop: Rgb): Rgb {
  const [red, green, blue, opacity = 1] = computed.match(/-?[\d.]+(e-?\d+)?/g)?.map(Number) ?? [];
  const channel = (value = 0) => Math.max(0, Math.min(255, computed.startsWith('rgb') ? value : value * 255));
  return mix(backdrop, [channel(red), channel(green), channel(blue)], opacity);
}
