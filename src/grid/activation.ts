import { toMeasure, type Axis, type CompleteConfig } from '../model/config.js';
import { ROW_HEADERS, type HeaderCell } from './header-cells.js';
import type { Intent, ToggleIntent } from './intents.js';
import type { Place, Sheet } from './sheet.js';

export interface Gesture {
  /** Decides for a header that can both expand and sort. */
  readonly prefers: 'toggle' | 'sort';
  /** Expands with all descendants. */
  readonly deep: boolean;
}

/** What a click or a key on a cell asks for. */
export function intentAt(
  place: Place,
  gesture: Gesture,
  sheet: Sheet,
  config: CompleteConfig,
): Intent | undefined {
  const toggle = (axis: Axis, { key, expanded }: NonNullable<HeaderCell['node']>): ToggleIntent => ({
    kind: gesture.deep ? 'expand-all' : expanded ? 'contract' : 'expand',
    axis,
    key,
  });
  if (place.row < 0) {
    const { node, sorting } = sheet.headerAt(place) ?? {};
    return node && (!sorting || gesture.deep || gesture.prefers === 'toggle')
      ? toggle('columns', node)
      : sorting?.next;
  }
  if (place.column === ROW_HEADERS) {
    const header = sheet.rowAt(place.row)?.header;
    return header && header.expanded !== null
      ? toggle('rows', { key: header.key, expanded: header.expanded })
      : undefined;
  }
  const cell = sheet.clickAt(
    place,
    config.values.map((value) => toMeasure(value).id),
  );
  return cell && { kind: 'cell', cell };
}
