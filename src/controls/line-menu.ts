import { changeLine, isHiding, overlaps, withLines } from '../actions/lines.js';
import { isLocked, widthLimitsOf } from '../actions/rights.js';
import { namedValues } from '../actions/values.js';
import { valueCaption } from '../format/captions.js';
import { dimensionsOf, startsWithKey, type Axis } from '../model/config.js';
import { MAX_PINS, valueAxis, type LineName, type LineState, type Pin } from '../model/layout.js';
import { findValue } from '../model/value-ids.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Desk } from './desk.js';
import { Form, numberFrom } from './form.js';
import type { MenuEntry, MenuItem } from './menus.js';
import { numberInput } from './number-input.js';

/** A row or a column, or all that a header spans. */
export interface MenuLine {
  readonly axis: Axis;
  readonly name: LineName;
  readonly pin?: Pin;
  /** A `group` has members in view, and a `total` is such a group's own line. */
  readonly kind: 'line' | 'group' | 'total';
}

export function lineItems(desk: Desk, sheet: Sheet, { axis, name, pin, kind }: MenuLine): MenuEntry[] {
  const { say, config, rights, context } = desk;
  const { values, pins } = sheet.snapshot;
  const options = axis === 'columns' ? rights.columns : {};
  const hasValues = valueAxis(config) === axis && values.length > 0;
  if (!rights.arrange || isLocked(options, name, values)) return [];
  const isRtl = context.host.matches(':dir(rtl)');
  const sides =
    axis === 'rows'
      ? (['Top', 'Bottom'] as const)
      : isRtl
        ? (['Right', 'Left'] as const)
        : (['Left', 'Right'] as const);
  const pinItem = (side: Pin | undefined, label: string): MenuItem => ({
    label,
    isChecked: side === pin,
    act() {
      const [start = 0, end = 0] = pins?.[axis] ?? [];
      const [own, other] = side === 'start' ? [start, end] : [end, start];
      const count = Math.min((side && options.maxPinned?.[side]) ?? Infinity, MAX_PINS - other);
      const added = hasValues && name.value === undefined ? values.length : 1;
      if (side && side !== pin && own + added > count) return context.warn(say('view.pinLimit', { count }));
      return desk.apply((config) => changeLine(config, axis, values, name, 'pin', side));
    },
  });
  // With no value, the name would hide the total's members too.
  const isAlone = kind !== 'total' || name.key.length === 0 || name.value !== undefined;
  const hidden = isAlone ? [name] : values.map(({ id }) => ({ ...name, value: id }));
  const holdsLocked =
    kind === 'group' &&
    typeof options.locked === 'object' &&
    options.locked.some(({ key }) => startsWithKey(key, name.key));
  return [
    (kind !== 'group' || axis === 'rows') &&
      !options.lockPins && {
        label: say('menu.pin'),
        items: [
          pinItem('start', say(`menu.pin${sides[0]}`)),
          pinItem('end', say(`menu.pin${sides[1]}`)),
          pinItem(undefined, say('menu.unpinned')),
        ],
      },
    (isAlone || hasValues) &&
      !holdsLocked && {
        label: say('menu.hide'),
        act: () =>
          desk.apply((config) =>
            hidden.reduce((config, name) => changeLine(config, axis, values, name, 'hidden', true), config),
          ),
      },
  ];
}

/** `resize` finds the column again, wherever updates have moved it. */
export function widthItems(desk: Desk, width: number, resize: (width?: number) => void): MenuEntry[] {
  const { say, rights } = desk;
  const { min, max } = widthLimitsOf(rights.columns);
  const ask = () =>
    new Form(desk, {
      title: say('menu.width'),
      state: { width: String(Math.round(width)) },
      body: (form) => numberInput(say('form.pixels'), form.bind('width'), desk.formatter),
      action(state) {
        numberFrom(state.width, 'form.pixels', desk, [min, max]);
        return (config) => config;
      },
      onApplied: (state) => resize(Math.round(Number(state.width))),
    });
  return [
    { label: say('menu.fit'), act: () => resize() },
    { label: say('menu.width'), opensDialog: true, act: () => desk.show(ask()) },
  ];
}

export function presetsItem({ say, rights, config, apply, typeOf }: Desk): MenuEntry {
  const textOf = (lines: readonly LineState[] = []) => JSON.stringify(lines);
  const values = namedValues(config.values, typeOf);
  const items = (rights.columns.presets ?? []).map(({ name, columns }) => {
    // A locked column stays as it is, unless the preset speaks of it.
    const isKept = (line: LineState) =>
      typeof rights.columns.locked === 'object' &&
      isLocked(rights.columns, line, values) &&
      !columns.some((other) => overlaps(other, line, values));
    const lines = [...(config.lines?.columns?.filter(isKept) ?? []), ...columns];
    return {
      label: name,
      isChecked: textOf(lines) === textOf(config.lines?.columns),
      act: () => apply((config) => withLines(config, 'columns', lines)),
    };
  });
  return rights.arrange && { label: say('menu.presets'), items };
}

/** Each shows its line again. */
export function hiddenItems(desk: Desk, axis: Axis): MenuEntry[] {
  const { say, config, formatter, typeOf, rights } = desk;
  const [values, levels] = [namedValues(config.values, typeOf), dimensionsOf(config, axis)];
  return (config.lines?.[axis] ?? []).map(({ key, value, hidden }) => {
    const measure = value === undefined ? undefined : values[findValue(values, value)];
    const names = key.map((part, at) =>
      levels[at]
        ? formatter.key(part, { ...levels[at], type: typeOf(levels[at].field) })
        : formatter.name(part),
    );
    const name =
      [...names, ...(measure ? [valueCaption(measure, formatter)] : [])].join(' › ') ||
      say('grid.grandTotal');
    return (
      isHiding(config, axis, { key, value, hidden }) &&
      (axis === 'rows' || !isLocked(rights.columns, { key, value }, values)) && {
        label: say('menu.show', { name }),
        act: () =>
          desk.apply((config) => changeLine(config, axis, values, { key, value }, 'hidden', undefined)),
      }
    );
  });
}
