import { html, nothing, type TemplateResult } from 'lit';
import type { Say } from '../messages/messages.js';
import type { FilterInForce, FilterPlace } from './filters-in-force.js';
import { icon } from './icons.js';

export interface FilterBarListener {
  onOpen(place: FilterPlace, button: HTMLElement): void;
  onClear(filters: readonly FilterInForce[]): void;
}

export function renderFilterBar(
  filters: readonly FilterInForce[],
  say: Say,
  listener: FilterBarListener,
): TemplateResult | typeof nothing {
  if (filters.length === 0) return nothing;
  const chip = (filter: FilterInForce) => {
    const { text, place, clear } = filter;
    const open = ({ currentTarget }: Event) => place && listener.onOpen(place, currentTarget as HTMLElement);
    const opens = place?.kind === 'hidden' ? 'menu' : 'dialog';
    return html`<span class="chip ${filter.isIdle ? 'idle' : ''}" part="chip" title=${text}>
      ${place ? html`<button type="button" class="name" aria-haspopup=${opens} @click=${open}><bdi>${text}</bdi></button>` : html`<span class="name"><bdi>${text}</bdi></span>`}
      ${clear ? renderRemove(say, text, () => listener.onClear([filter])) : nothing}
    </span>`;
  };
  const clearAll = html`<button type="button" class="link" @click=${() => listener.onClear(filters)}>
    ${say('filter.clear')}
  </button>`;
  return html`<div class="filter-bar" part="filter-bar" role="group" aria-label=${say('zone.filters')}>
    ${icon('filters')}${filters.map(chip)}${filters.some(({ clear }) => clear) ? clearAll : nothing}
  </div>`;
}

export function renderRemove(say: Say, name: string, remove: () => void, isTabStop = true): TemplateResult {
  const label = say('button.removeNamed', { name });
  return html`<button
    type="button"
    class="remove"
    tabindex=${isTabStop ? nothing : -1}
    title=${label}
    aria-label=${label}
    @click=${remove}
  >
    ${icon('close')}
  </button>`;
}
