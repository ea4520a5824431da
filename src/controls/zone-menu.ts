import { conditionOf, partsOf } from '../actions/filters.js';
import { isFrozen, namesHiddenField } from '../actions/rights.js';
import { changeValue, namedValues } from '../actions/values.js';
import { addField, fieldsIn, moveEntry, removeEntry, ZONES, type Slot, type Zone } from '../actions/zones.js';
import { dimensionCaption, valueCaption } from '../format/captions.js';
import { dimensionsOf } from '../model/config.js';
import { filterText } from '../toolbar/filter-text.js';
import { computedDialog, deleteComputed } from './computed-dialog.js';
import type { Action, Scene } from './controls-context.js';
import type { Desk } from './desk.js';
import { partDialog } from './filter-dialogs.js';
import { levelItems } from './level-menu.js';
import { SEPARATOR, type MenuEntry } from './menus.js';
import { treeDialog } from './settings-dialog.js';
import { valueDialog } from './value-dialog.js';
import { valueItems } from './value-menu.js';

const ZONE_NAMES = { rows: 'Rows', columns: 'Columns', values: 'Values', filters: 'Filters' } as const;

/** A field of the list, or an entry of a zone. */
export type Movable = { readonly field: string } | Slot;

export function entryTexts(scene: Scene, zone: Zone): string[] {
  const { config, formatter, typeOf } = scene;
  if (zone === 'values')
    return namedValues(config.values, typeOf).map((value) => valueCaption(value, formatter));
  if (zone === 'filters') return partsOf(config).map((part) => filterText(part, scene));
  return dimensionsOf(config, zone).map((dimension) =>
    dimensionCaption(dimension, formatter, config.fiscalYearStart),
  );
}

export function isFixed({ config, rights, home }: Scene, { zone, index }: Slot): boolean {
  if (zone === 'filters' && namesHiddenField(partsOf(config)[index], rights)) return true;
  return isFrozen(rights, home, zone, fieldsIn(config, zone)[index]);
}

/** Undefined where it cannot go. With no slot, it is taken out of its zone. */
export function moving(scene: Scene, item: Movable, to?: Slot): Action | undefined {
  const { config, typeOf, rights } = scene;
  if (!to)
    return 'zone' in item && !isFixed(scene, item) ? () => removeEntry(config, typeOf, item) : undefined;
  if ('zone' in item && item.zone === to.zone) return () => moveEntry(config, typeOf, item, to);
  const field = 'zone' in item ? fieldsIn(config, item.zone)[item.index] : item.field;
  if (field === undefined || (to.zone === 'values' && rights.fields.get(field)?.hiddenFromValues))
    return undefined;
  if ('zone' in item)
    return isFixed(scene, item) || (item.zone === 'rows' && config.tree)
      ? undefined
      : () => moveEntry(config, typeOf, item, to);
  const next = addField(config, typeOf, field, to);
  // From the list, a field that is on the other axis would leave that.
  const isTaken = ZONES.some(
    (zone) =>
      isFrozen(rights, scene.home, zone, field) &&
      fieldsIn(config, zone).includes(field) &&
      !fieldsIn(next, zone).includes(field),
  );
  return isTaken ? undefined : () => next;
}

export function endOf({ config }: Scene, zone: Zone): Slot {
  return { zone, index: fieldsIn(config, zone).length };
}

export function fieldItems(desk: Desk, field: string): MenuEntry[] {
  const { say, config, apply } = desk;
  const isComputed = config.computed?.some(({ name }) => name === field);
  return [
    ...ZONES.map((zone) => {
      const action = moving(desk, { field }, endOf(desk, zone));
      return action && { label: say(`zone.addTo${ZONE_NAMES[zone]}`), act: () => apply(action) };
    }),
    SEPARATOR,
    isComputed && {
      label: say('formula.edit'),
      opensDialog: true,
      act: () => desk.show(computedDialog(desk, field)),
    },
    isComputed && { label: say('formula.delete'), act: () => deleteComputed(desk, field) },
  ];
}

export function calculationItems(desk: Desk): MenuEntry[] {
  const { say, config, typeOf } = desk;
  return [
    {
      label: say('formula.value'),
      opensDialog: true,
      act: () => desk.show(valueDialog(desk, config.values.length)),
    },
    { label: say('formula.field'), opensDialog: true, act: () => desk.show(computedDialog(desk)) },
    {
      label: say('formula.filter'),
      opensDialog: true,
      act: () => desk.show(partDialog(desk, partsOf(config).length)),
    },
    {
      label: say('fields.rowCount'),
      act: () => desk.apply((config) => changeValue(config, typeOf, config.values.length, { agg: 'count' })),
    },
  ];
}

/** `follow` is told where the chip has gone, so that the focus can go with it. */
export function chipItems(desk: Desk, slot: Slot, follow: (slot: Slot) => void): MenuEntry[] {
  const { say, config, rights } = desk;
  const { zone, index } = slot;
  const move = (label: string, to?: Slot, lands = to): MenuEntry => {
    const action = moving(desk, slot, to);
    return (
      action && { label, act: () => desk.apply(action).then((isMoved) => isMoved && lands && follow(lands)) }
    );
  };
  const ownItems = (): MenuEntry[] => {
    if (zone === 'values') return valueItems(desk, index);
    if (zone !== 'filters') {
      const isTree = zone === 'rows' && !!config.tree;
      return [
        ...levelItems(desk, zone, index),
        isTree && { label: say('settings.tree'), opensDialog: true, act: () => desk.show(treeDialog(desk)) },
      ];
    }
    const part = partsOf(config)[index];
    const label = say(conditionOf(part) ? 'menu.filter' : 'formula.edit');
    return [
      !namesHiddenField(part, rights) && {
        label,
        opensDialog: true,
        act: () => desk.show(partDialog(desk, index)),
      },
    ];
  };
  return [
    ...ownItems(),
    SEPARATOR,
    index > 0 && move(say('zone.moveUp'), { zone, index: index - 1 }),
    index < endOf(desk, zone).index - 1 &&
      move(say('zone.moveDown'), { zone, index: index + 2 }, { zone, index: index + 1 }),
    ...ZONES.map(
      (other) => other !== zone && move(say(`zone.moveTo${ZONE_NAMES[other]}`), endOf(desk, other)),
    ),
    move(say('button.remove')),
  ];
}
