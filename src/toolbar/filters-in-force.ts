import { changeDimension, changeLevel } from '../actions/axes.js';
import { chosen, conditionOf, hasPartOn, letsAllThrough, partsOf, withPart } from '../actions/filters.js';
import { isHiding, withLines } from '../actions/lines.js';
import { isFrozen, isLocked, namesHiddenField } from '../actions/rights.js';
import { namedValues } from '../actions/values.js';
import { dimensionCaption, plainCaption } from '../format/captions.js';
import {
  AXES,
  dimensionsOf,
  usualNulls,
  type Axis,
  type CompleteConfig,
  type Config,
  type Having,
  type Limit,
} from '../model/config.js';
import type { LineState } from '../model/layout.js';
import { findValue } from '../model/value-ids.js';
import { filterText, testText, type Wording } from './filter-text.js';

export type FilterPlace =
  | { readonly kind: 'part'; readonly index: number }
  | { readonly kind: 'limit' | 'having'; readonly axis: Axis; readonly level: number }
  | { readonly kind: 'hidden'; readonly axis: Axis };

/** Anything that keeps rows or members from view. */
export interface FilterInForce {
  readonly text: string;
  /** A field that stands among the filters, and lets all through. */
  readonly isIdle?: boolean;
  /** Absent where the user may not change it, or clear it. */
  readonly place?: FilterPlace;
  readonly clear?: (config: CompleteConfig) => CompleteConfig;
}

/** In such an order that they can be cleared from the last to the first. `home` is the page's own view. */
export function filtersInForce(wording: Wording, home: Config): FilterInForce[] {
  const { config, rights } = wording;
  const offer = (isAllowed: boolean, filter: FilterInForce) => (isAllowed ? filter : { text: filter.text });
  const parts = partsOf(config).flatMap((part, index): FilterInForce | [] => {
    const [text, place] = [filterText(part, wording), { kind: 'part', index } as const];
    const isAllowed = rights.filter && !namesHiddenField(part, rights);
    if (letsAllThrough(part)) return isAllowed ? { text, place, isIdle: true } : [];
    const condition = conditionOf(part);
    const isKept = condition && isFrozen(rights, home, 'filters', condition.field);
    const clear = (config: CompleteConfig) => {
      const rest = withPart(config, index);
      return isKept && !hasPartOn(rest, condition) ? withPart(config, index, chosen(condition)) : rest;
    };
    return offer(isAllowed, { text, place, clear });
  });
  return [
    ...parts,
    ...AXES.flatMap((axis) => onMembers(axis, wording)).map((filter) =>
      offer(filter.place ? rights.menus : rights.filter, filter),
    ),
    ...AXES.flatMap((axis) => onLines(axis, wording)).map((filter) => offer(rights.arrange, filter)),
  ];
}

function onMembers(axis: Axis, wording: Wording): FilterInForce[] {
  const { config, formatter } = wording;
  const { say } = formatter;
  return dimensionsOf(config, axis).flatMap((dimension, level) => {
    const { field, top, bottom, having } = dimension;
    const name = dimensionCaption(dimension, formatter, config.fiscalYearStart);
    const textOf = (detail: string) => say('filter.summary', { name, detail });
    const [limit, filters] = [top ?? bottom, new Array<FilterInForce>()];
    if (having !== undefined) {
      filters.push({
        text: textOf(havingText(having, wording)),
        place: { kind: 'having', axis, level },
        clear: (config) => changeLevel(config, axis, level, { having: undefined }),
      });
    }
    if (limit) {
      filters.push({
        text: textOf(limitText(limit, !!top, wording)),
        place: { kind: 'limit', axis, level },
        clear: (config) => changeLevel(config, axis, level, { top: undefined, bottom: undefined }),
      });
    }
    const usual = usualNulls(config, field);
    if ((dimension.nulls ?? usual) === 'exclude' && !(axis === 'rows' && config.tree)) {
      filters.push({
        text: textOf(say('filter.not', { detail: say('key.blank') })),
        clear: (config) =>
          changeDimension(config, axis, level, { nulls: usual === 'exclude' ? 'separate' : undefined }),
      });
    }
    return filters;
  });
}

/** It names the value where there are several. */
function limitText({ count, by }: Limit, isTop: boolean, { config, formatter, typeOf }: Wording): string {
  const [values, value] = [
    namedValues(config.values, typeOf),
    formatter.say(isTop ? 'filter.top' : 'filter.bottom', { count }),
  ];
  const measure = values.length > 1 ? values[by === undefined ? 0 : findValue(values, by)] : undefined;
  return measure ? formatter.say('caption.by', { value, field: plainCaption(measure, formatter) }) : value;
}

function havingText(having: string | Having, { config, formatter, typeOf }: Wording): string {
  if (typeof having === 'string') return having;
  const { formula, by, op = 'eq', value } = having;
  const values = namedValues(config.values, typeOf);
  const measure = values[by === undefined ? 0 : findValue(values, by)];
  const test = testText({ op, value }, (key) => formatter.name(key, 'number'), formatter);
  return formula ?? (measure ? `${plainCaption(measure, formatter)} ${test}` : test);
}

function onLines(axis: Axis, { config, formatter, rights, typeOf }: Wording): FilterInForce[] {
  const values = namedValues(config.values, typeOf);
  const isFree = (line: LineState) =>
    isHiding(config, axis, line) && (axis === 'rows' || !isLocked(rights.columns, line, values));
  const count = config.lines?.[axis]?.filter(isFree).length;
  if (!count) return [];
  const shown = (line: LineState) => (isFree(line) ? { ...line, hidden: undefined } : line);
  return [
    {
      text: formatter.say(axis === 'rows' ? 'filter.hiddenRows' : 'filter.hiddenColumns', { count }),
      place: { kind: 'hidden', axis },
      clear: (config) => withLines(config, axis, config.lines?.[axis]?.map(shown) ?? []),
    },
  ];
}
