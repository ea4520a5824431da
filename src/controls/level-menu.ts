import { changeDimension } from '../actions/axes.js';
import { subjectOf } from '../actions/filters.js';
import { namedValues } from '../actions/values.js';
import { dimensionCaption, valueCaption } from '../format/captions.js';
import { dimensionsOf, sameKey, type Axis, type Direction } from '../model/config.js';
import { expandAll, expandToDepth } from '../model/expansion.js';
import { isNumeric, isTemporal } from '../model/schema.js';
import { mapLevels, sortAxis, withSort } from '../model/sorting.js';
import { findValue } from '../model/value-ids.js';
import type { Desk } from './desk.js';
import { dimensionDialog, grainChoices } from './dimension-dialog.js';
import { fieldFilterDialog } from './filter-dialogs.js';
import { havingDialog, limitDialog, type Basis } from './member-filter-dialogs.js';
import { SEPARATOR, type MenuEntry, type MenuItem } from './menus.js';

export function levelName({ config, formatter }: Desk, axis: Axis, level: number): string {
  return dimensionCaption(dimensionsOf(config, axis)[level], formatter, config.fiscalYearStart);
}

/** Largest and smallest first, for one level or for all. */
export function valueSortItems(
  desk: Desk,
  axis: Axis,
  { by, within = [] }: Basis,
  level?: number,
): MenuItem[] {
  const { say, config, typeOf } = desk;
  const values = namedValues(config.values, typeOf);
  const levels = dimensionsOf(config, axis).filter((_, at) => at === (level ?? at));
  return (['desc', 'asc'] as const).map((direction) => ({
    label: say(direction === 'desc' ? 'menu.largestFirst' : 'menu.smallestFirst'),
    isChecked: levels.every(
      ({ sort = {} }) =>
        values[findValue(values, sort.by ?? 'key')]?.id === by &&
        (sort.direction ?? 'asc') === direction &&
        sameKey(sort.within ?? [], within),
    ),
    act: () =>
      desk.apply((config) =>
        sortAxis(config, axis, { by, direction, within: within.length > 0 ? within : undefined }, level),
      ),
  }));
}

/** What can be done to a field on an axis, from its chip or a header. */
export function levelItems(desk: Desk, axis: Axis, level: number): MenuEntry[] {
  const { say, config, formatter, typeOf, rights } = desk;
  const dimension = dimensionsOf(config, axis)[level];
  const [values, type] = [namedValues(config.values, typeOf), typeOf(dimension.field)];
  const isTree = axis === 'rows' && !!config.tree;
  const { sort = {} } = dimension;
  const byLabel = (direction: Direction): MenuItem => ({
    label: say(direction === 'asc' ? 'menu.sortAscending' : 'menu.sortDescending'),
    isChecked: findValue(values, sort.by ?? 'key') < 0 && (sort.direction ?? 'asc') === direction,
    act: () =>
      desk.apply((config) =>
        mapLevels(config, axis, (own, at) =>
          at === level ? withSort(own, direction === 'desc' ? { direction } : undefined) : own,
        ),
      ),
  });
  const byValues = values.map((value) => ({
    label: say('menu.sortBy', { name: valueCaption(value, formatter) }),
    items: valueSortItems(desk, axis, { by: value.id }, level),
  }));
  const asking = (label: string, dialog: () => Parameters<Desk['show']>[0]): MenuItem => ({
    label,
    opensDialog: true,
    act: () => desk.show(dialog()),
  });
  const canFilter = rights.filter && !rights.fields.get(dimension.field)?.hidden;
  return [
    ...(rights.sort ? [byLabel('asc'), byLabel('desc'), ...byValues] : []),
    SEPARATOR,
    canFilter && asking(say('menu.filter'), () => fieldFilterDialog(desk, subjectOf(dimension))),
    values.length > 0 && asking(say('menu.top'), () => limitDialog(desk, axis, level)),
    rights.filter && asking(say('menu.having'), () => havingDialog(desk, axis, level)),
    SEPARATOR,
    rights.regroup &&
      !isTree &&
      isTemporal(type) && {
        label: say('menu.groupBy'),
        items: grainChoices(desk, type).map(([by, label]) => ({
          label,
          isChecked: by === dimension.by,
          act: () =>
            desk.apply((config) =>
              changeDimension(config, axis, level, by === dimension.by ? {} : { by, dateFormat: undefined }),
            ),
        })),
      },
    rights.regroup &&
      !isTree &&
      isNumeric(type) &&
      asking(say('menu.bins'), () => dimensionDialog(desk, axis, level, true)),
    rights.arrange && !isTree && asking(say('menu.fieldSettings'), () => dimensionDialog(desk, axis, level)),
  ];
}

export function expansionItems({ say, config, apply }: Desk, axis: Axis, level = 0): MenuEntry[] {
  const depth =
    axis === 'rows' && config.tree
      ? Infinity
      : config[axis].length + Number(axis === 'rows' && !!config.constituents);
  if (depth < 2) return [];
  return [
    { label: say('menu.expandAll'), act: () => apply((config) => expandAll(config, axis)) },
    { label: say('menu.collapseAll'), act: () => apply((config) => expandToDepth(config, axis, 1)) },
    level > 0 &&
      level < depth - 1 && {
        label: say('menu.collapseToLevel'),
        act: () => apply((config) => expandToDepth(config, axis, level + 1)),
      },
  ];
}
