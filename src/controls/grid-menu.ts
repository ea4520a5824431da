import { narrowTo, subjectOf } from '../actions/filters.js';
import { isLocked } from '../actions/rights.js';
import { dimensionsOf, type Axis } from '../model/config.js';
import type { Key } from '../model/schema.js';
import { isValueCell, valueIndexOf, type Place } from '../sheet/block.js';
import type { HeaderCell } from '../sheet/header-cells.js';
import type { Sheet } from '../sheet/sheet.js';
import type { Desk } from './desk.js';
import { expansionItems, levelItems, levelName, valueSortItems } from './level-menu.js';
import { lineItems, presetsItem, widthItems, type MenuLine } from './line-menu.js';
import { limitDialog, type Basis } from './member-filter-dialogs.js';
import { SEPARATOR, type MenuEntry } from './menus.js';
import { valueItems } from './value-menu.js';

/** The menu of a header, a label or a cell. */
export function gridItems(desk: Desk, sheet: Sheet, place: Place): MenuEntry[] {
  const menu = new GridMenu(desk, sheet, place);
  const header = sheet.headerAt(place);
  return header ? menu.ofHeader(header) : isValueCell(place) ? menu.ofCell() : menu.ofLabel();
}

class GridMenu {
  constructor(
    private readonly desk: Desk,
    private readonly sheet: Sheet,
    private readonly place: Place,
  ) {}

  ofCell(): MenuEntry[] {
    const { desk, sheet, place } = this;
    const { say, context } = desk;
    const index = valueIndexOf(sheet.lineAt(place.row), sheet.columnAt(place.column));
    const hasValue = index < sheet.snapshot.values.length;
    return [
      this.#drillItem(),
      { label: say('menu.copy'), act: () => context.copy(false) },
      { label: say('menu.copyWithHeaders'), act: () => context.copy(true) },
      SEPARATOR,
      ...(hasValue
        ? [
            ...this.#sortsBy('rows', index, sheet.columnAt(place.column)?.key),
            SEPARATOR as MenuEntry,
            ...valueItems(desk, index),
          ]
        : []),
    ];
  }

  ofLabel(): MenuEntry[] {
    const { desk, sheet, place } = this;
    const [line, label] = [sheet.lineAt(place.row), sheet.labelAt(place)];
    if (!line || !label) return [];
    const { key = line.key } = label;
    const isOwn = key === line.key;
    const isOpen = !isOwn || line.expanded === true || line.kind === 'subtotal';
    const kind = !isOpen ? 'line' : label.expanded ? 'group' : 'total';
    const name = label.key ? { key } : (sheet.lineNameOf('rows', place.row) ?? { key });
    const isRecord = isOwn && line.kind === 'record';
    const hasLines = sheet.snapshot.dimensions.rows.length > 0 || name.value !== undefined;
    const own: MenuLine = { axis: 'rows', name, kind, pin: isOwn ? line.pinned : undefined };
    const columnSorts =
      sheet.snapshot.values.length > 0 && !isRecord
        ? this.#sortsBy('columns', line.valueIndex ?? 0, key)
        : [];
    return [
      ...(label.key
        ? this.#memberItems('rows', isRecord ? [] : key, label.text)
        : line.valueIndex === undefined
          ? []
          : valueItems(desk, line.valueIndex)),
      { label: desk.say('menu.sortColumns'), items: columnSorts },
      SEPARATOR,
      ...expansionItems(desk, 'rows', key.length === 0 ? 0 : (isOwn ? line.depth : key.length) - 1),
      SEPARATOR,
      ...(isRecord || !hasLines ? [] : lineItems(desk, sheet, own)),
      this.#drillItem(),
    ];
  }

  ofHeader(header: HeaderCell): MenuEntry[] {
    const { desk, sheet } = this;
    const { kind, key, valueIndex, levels, expanded, isTotal, text } = header;
    const isLast = header.row + header.rowSpan === sheet.headerRows;
    const widths = isLast && header.end - header.start === 1 ? this.#widthItems(header.start) : [];
    if (!key) {
      const { axis = 'rows', indexes = [] } = levels ?? {};
      const named = indexes.map((level) => ({
        label: levelName(desk, axis, level),
        items: levelItems(desk, axis, level),
      }));
      return [
        ...(valueIndex === undefined
          ? []
          : [
              ...this.#sortsBy('rows', valueIndex, []),
              SEPARATOR as MenuEntry,
              ...valueItems(desk, valueIndex),
            ]),
        ...(named.length === 1 ? named[0].items : named),
        SEPARATOR,
        ...(levels ? expansionItems(desk, axis, indexes[0]) : []),
        SEPARATOR,
        ...widths,
        presetsItem(desk),
      ];
    }
    const name = (kind === 'value' && sheet.lineNameOf('columns', header.start)) || { key };
    const line: MenuLine = {
      axis: 'columns',
      name,
      pin: sheet.columnAt(header.start)?.pinned,
      kind: expanded ? 'group' : isTotal ? 'total' : 'line',
    };
    const isMember = kind === 'member' && !isTotal;
    const member = isMember ? this.#memberItems('columns', key, text, valueIndex !== undefined) : [];
    return [
      ...(valueIndex === undefined
        ? []
        : [...this.#sortsBy('rows', valueIndex, key), this.#limitItem(valueIndex, key)]),
      SEPARATOR,
      ...(valueIndex === undefined || sheet.labels.hasValues ? [] : valueItems(desk, valueIndex)),
      SEPARATOR,
      ...member,
      SEPARATOR,
      ...(isMember ? expansionItems(desk, 'columns', key.length - 1) : []),
      SEPARATOR,
      ...(sheet.snapshot.columnCount > 1 ? lineItems(desk, sheet, line) : []),
      ...widths,
      presetsItem(desk),
    ];
  }

  /** `isBrief` puts the field's own items in a submenu, where they would be taken for the value's. */
  #memberItems(axis: Axis, key: readonly Key[], text: string, isBrief = false): MenuEntry[] {
    const { desk, sheet } = this;
    const { say, config, rights } = desk;
    const [level, own] = [key.length - 1, key[key.length - 1]];
    const dimension = level < 0 ? undefined : dimensionsOf(config, axis).at(level);
    if (!dimension) return [];
    const isTree = axis === 'rows' && !!config.tree;
    const canFilter =
      rights.filter &&
      !isTree &&
      !rights.fields.get(dimension.field)?.hidden &&
      own !== sheet.snapshot.dimensions[axis][level].othersKey;
    const name = isTree ? text : sheet.formatter.key(own, sheet.snapshot.dimensions[axis][level]);
    const narrowing = (isLeftOut: boolean) => ({
      label: say(isLeftOut ? 'menu.exclude' : 'menu.keepOnly', { name }),
      act: () => desk.apply((config) => narrowTo(config, subjectOf(dimension), own, isLeftOut)),
    });
    const items = levelItems(desk, axis, level);
    return [
      ...(canFilter ? [narrowing(false), narrowing(true)] : []),
      ...(isBrief ? [{ label: levelName(desk, axis, level), items }] : [SEPARATOR as MenuEntry, ...items]),
    ];
  }

  /** Sorts an axis by one line of the other: every level, or one. */
  #sortsBy(axis: Axis, index: number, within?: readonly Key[]): MenuEntry[] {
    const { desk } = this;
    const [levels, basis] = [dimensionsOf(desk.config, axis), this.#basis(index, within)];
    if (!desk.rights.sort || levels.length === 0) return [];
    const each = levels.map((_, level) => ({
      label: desk.say('menu.sortLevel', { name: levelName(desk, axis, level) }),
      items: valueSortItems(desk, axis, basis, level),
    }));
    return [...valueSortItems(desk, axis, basis), ...(levels.length > 1 ? each : [])];
  }

  #limitItem(index: number, within: readonly Key[]): MenuEntry {
    const { desk } = this;
    const items = dimensionsOf(desk.config, 'rows').map((_, level) => ({
      label: levelName(desk, 'rows', level),
      opensDialog: true,
      act: () => desk.show(limitDialog(desk, 'rows', level, this.#basis(index, within))),
    }));
    return { ...(items.length === 1 ? items[0] : { items }), label: desk.say('menu.top') };
  }

  #basis(index: number, within?: readonly Key[]): Basis {
    return { by: this.sheet.snapshot.values[index].id, within };
  }

  #widthItems(column: number): MenuEntry[] {
    const { desk, sheet } = this;
    const { rights, context } = desk;
    if (
      !rights.arrange ||
      isLocked(rights.columns, sheet.lineNameOf('columns', column), sheet.snapshot.values)
    )
      return [];
    return widthItems(desk, context.grid()?.geometry.widthOf(column) ?? 0, (width) => {
      const place = this.#placeNow({ row: -1, column });
      if (place) context.resize(place.column, width);
    });
  }

  #drillItem(): MenuEntry {
    const { say, rights, context } = this.desk;
    const act = () => {
      const place = this.#placeNow(this.place);
      if (place) context.drill(place);
    };
    return rights.drill && { label: say('drill.title'), act };
  }

  /** Updates may have moved the lines while the menu was open, or taken one away. */
  #placeNow(place: Place): Place | undefined {
    const found = this.desk.context.grid()?.sheet.placeOf(this.sheet, place);
    const [row, column] = (['row', 'column'] as const).map((line) =>
      place[line] < 0 ? place[line] : found?.[line],
    );
    return row === undefined || column === undefined ? undefined : { row, column };
  }
}
