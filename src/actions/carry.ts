import {
  AXES,
  groupingOf,
  meaningsOf,
  otherAxis,
  type Axis,
  type Config,
  type MemberOptions,
} from '../model/config.js';
import type { Key } from '../model/schema.js';
import { mapLevels, withSort } from '../model/sorting.js';
import { findValue, type NamedValue } from '../model/value-ids.js';
import { tidy } from './tidy.js';

// Parts of a config name members and values. When the fields change, each name is brought along, or dropped.

type Reference = { readonly by?: string; readonly within?: readonly Key[] };

/** Changes all that a level sorts or filters by. One that gets nothing back is taken off. */
export function mapReferences<Level extends MemberOptions>(
  level: Level,
  change: <R extends Reference>(reference: R, goesByFirst: boolean) => R | undefined,
): Level {
  const { sort, top, bottom, having } = level;
  const changed = sort && change(sort, false);
  return {
    ...(changed ? { ...level, sort: changed } : withSort(level)),
    top: top && change(top, true),
    bottom: bottom && change(bottom, true),
    having: typeof having === 'object' ? change(having, having.formula === undefined) : having,
  };
}

/** A key keeps its meaning while the same fields lie above it, in any order. */
export function carryKeys<C extends Config>(before: Config, after: C): C {
  const carry = (axis: Axis, key: readonly Key[]) => {
    const [was, is] = [before, after].map((config) => meaningsOf(config, axis).slice(0, key.length));
    if (was.join() === is.join() && was.length > 0) return key;
    const isKept = is.length === key.length && is.toSorted().join() === was.toSorted().join();
    return isKept ? is.map((meaning) => key[was.indexOf(meaning)]) : undefined;
  };
  let config = after;
  for (const axis of AXES) {
    const carryAll = <T extends { readonly key: readonly Key[] }>(items: readonly T[] = []) =>
      items.flatMap((item) => {
        const key = carry(axis, item.key);
        return key ? { ...item, key } : [];
      });
    const { expansion, lines } = config;
    config = mapLevels(config, otherAxis(axis), (level) =>
      mapReferences(level, (reference) => ({
        ...reference,
        within: reference.within && carry(axis, reference.within),
      })),
    );
    config = {
      ...config,
      expansion: tidy({
        ...expansion,
        [axis]: tidy({ ...expansion?.[axis], nodes: carryAll(expansion?.[axis]?.nodes) }),
      }),
      lines: tidy({ ...lines, [axis]: carryAll(lines?.[axis]) }),
    };
  }
  if (!config.layout?.labelWidths || groupingOf(before, 'rows') === groupingOf(after, 'rows')) return config;
  return { ...config, layout: tidy({ ...config.layout, labelWidths: undefined }) };
}

/** `origins` has, for each new value, its index among the old, if it was there. */
export function carryValues<C extends Config>(
  config: C,
  was: readonly NamedValue[],
  is: readonly NamedValue[],
  origins: readonly (number | undefined)[],
): C {
  const renamed = (name: string) => {
    const index = origins.indexOf(findValue(was, name));
    return index < 0 ? undefined : findValue(is, name) === index ? name : is[index].id;
  };
  const { chart } = config;
  if (chart?.value !== undefined) config = { ...config, chart: { ...chart, value: renamed(chart.value) } };
  for (const axis of AXES) {
    config = mapLevels(config, axis, (level) =>
      mapReferences(level, (reference, goesByFirst) => {
        const name = reference.by ?? (goesByFirst && origins[0] !== 0 ? was.at(0)?.id : undefined);
        if (name === undefined || findValue(was, name) < 0) return reference;
        const by = renamed(name);
        return by === undefined ? undefined : { ...reference, by };
      }),
    );
    const lines = config.lines?.[axis]?.flatMap((line) => {
      const value = line.value === undefined ? undefined : renamed(line.value);
      return line.value !== undefined && value === undefined ? [] : { ...line, value };
    });
    config = { ...config, lines: tidy({ ...config.lines, [axis]: lines }) };
  }
  return config;
}
