import { html, type LitElement, type TemplateResult } from 'lit';
import { memberFiltersOf } from '../actions/filters.js';
import { dimensionCaption } from '../format/captions.js';
import { AXES, dimensionsOf, groupingOf, type CompleteConfig } from '../model/config.js';
import type { Sheet } from '../sheet/sheet.js';

/** Tells a screen reader what a sighted user sees change. */
export class Announcer {
  #text = '';

  constructor(private readonly host: LitElement) {}

  announce(text: string): void {
    // The same words again would be no change to the region.
    this.#text = text === this.#text ? `${text}\u00a0` : text;
    this.host.requestUpdate();
  }

  render(): TemplateResult {
    return html`<div class="unseen" aria-live="polite" aria-atomic="true">${this.#text}</div>`;
  }
}

/** What a new view has changed, of its fields, its order and its filters. */
export function changeText(before: CompleteConfig, sheet: Sheet, filterCount: number): string {
  const { config, formatter, snapshot } = sheet;
  const { say } = formatter;
  const differs = (part: (config: CompleteConfig) => unknown) =>
    JSON.stringify(part(before)) !== JSON.stringify(part(config));
  const names = (items: readonly { label: string }[]) =>
    items.map(({ label }) => label).join(', ') || say('filter.none');
  const texts: string[] = [];
  if (differs((config) => [AXES.map((axis) => groupingOf(config, axis)), config.values])) {
    const { dimensions, values } = snapshot;
    texts.push(
      say('status.changed', {
        rows: names(dimensions.rows),
        columns: names(dimensions.columns),
        values: names(values),
      }),
    );
  }
  for (const axis of texts.length > 0 ? [] : AXES) {
    for (const [level, dimension] of dimensionsOf(config, axis).entries()) {
      if (!differs((config) => dimensionsOf(config, axis)[level].sort)) continue;
      const { by, direction } = snapshot.dimensions[axis][level].sort ?? {};
      const field = dimensionCaption(dimension, formatter, config.fiscalYearStart);
      const value = snapshot.values.find(({ id }) => id === by)?.label ?? say('menu.label');
      texts.push(
        say(direction === 'desc' ? 'status.sortedDescending' : 'status.sortedAscending', {
          field,
          by: value,
        }),
      );
    }
  }
  const filtersOf = (config: CompleteConfig) => [config.filter, memberFiltersOf(config)];
  if (differs(filtersOf))
    texts.push(filterCount > 0 ? say('status.filtered', { count: filterCount }) : say('status.unfiltered'));
  return texts.join('; ');
}
