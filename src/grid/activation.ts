import type { Axis } from '../model/config.js';
import type { Key } from '../model/schema.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Intent, ToggleIntent } from './intents.js';

export interface Gesture {
  /** Decides for a header that can both expand and sort. */
  readonly prefers: 'toggle' | 'sort';
  /** Expands with all descendants. */
  readonly deep: boolean;
}

/** What a click or a key on a cell asks for. */
export function intentAt(place: Place, gesture: Gesture, sheet: Sheet): Intent | undefined {
  const toggle = (axis: Axis, key: readonly Key[], expanded: boolean): ToggleIntent => ({
    kind: gesture.deep ? 'expand-all' : expanded ? 'contract' : 'expand',
    axis,
    key,
  });
  if (place.row < 0) {
    const { key, expanded, sorting } = sheet.headerAt(place) ?? {};
    return key && expanded !== undefined && (!sorting || gesture.deep || gesture.prefers === 'toggle')
      ? toggle('columns', key, expanded)
      : sorting?.next;
  }
  if (place.column < 0) {
    const { key, expanded = null } = sheet.labelAt(place) ?? {};
    return key && expanded !== null ? toggle('rows', key, expanded) : undefined;
  }
  const cell = sheet.clickAt(place);
  // With Shift, a click selects.
  return cell && { kind: 'cell', cell, drills: gesture.deep ? undefined : place };
}
