import { sameKey, type Axis, type CompleteConfig, type Config } from '../model/config.js';
import { valueAxis, type LineName, type LineState } from '../model/layout.js';
import { findValue, type NamedValue } from '../model/value-ids.js';
import { changeLayout } from './axes.js';
import { tidy } from './tidy.js';

export type LineOption = 'pin' | 'hidden' | 'width';

/** Whether two names have a line in common. */
export function overlaps(a: LineName, b: LineName, values: readonly NamedValue[]): boolean {
  return (
    sameKey(a.key, b.key) &&
    (a.value === undefined ||
      b.value === undefined ||
      findValue(values, a.value) === findValue(values, b.value))
  );
}

/** Sets or clears one option of a line. A line that is pinned goes after those that are already. */
export function changeLine<Option extends LineOption>(
  config: CompleteConfig,
  axis: Axis,
  values: readonly NamedValue[],
  name: LineName,
  option: Option,
  setting: LineState[Option],
): CompleteConfig {
  const lines = (config.lines?.[axis] ?? []).flatMap((line): LineState[] => {
    if (line[option] === undefined || !overlaps(line, name, values)) return [line];
    // What was said of all the member's values still holds for the others.
    const others = line.value === undefined ? values.map(({ id }) => ({ key: line.key, value: id })) : [];
    return [
      { ...line, [option]: undefined },
      ...others
        .filter((other) => !overlaps(other, name, values))
        .map((other) => ({ ...other, [option]: line[option] })),
    ];
  });
  const index = lines.findIndex(({ key, value }) => sameKey(key, name.key) && value === name.value);
  const changed = { ...name, ...lines[index], [option]: setting };
  const placed =
    index < 0
      ? [...lines, changed]
      : option === 'pin'
        ? [...lines.toSpliced(index, 1), changed]
        : lines.with(index, changed);
  return withLines(config, axis, placed);
}

/** What is said of one value waits, while the values are on the other axis. */
export function isHiding(config: Config, axis: Axis, { hidden, value }: LineState): boolean {
  return !!hidden && (value === undefined || valueAxis(config) === axis);
}

export function withLines(config: CompleteConfig, axis: Axis, lines: readonly LineState[]): CompleteConfig {
  const kept = lines.filter(({ pin, hidden, width }) => pin ?? width ?? hidden);
  return { ...config, lines: tidy({ ...config.lines, [axis]: kept }) };
}

export function withLabelWidth(config: CompleteConfig, index: number, width?: number): CompleteConfig {
  const earlier = config.layout?.labelWidths ?? [];
  const widths = Array.from(
    { length: Math.max(index + 1, earlier.length) },
    (_, at) => (at === index ? width : earlier[at]) ?? null,
  );
  return changeLayout(config, { labelWidths: widths.slice(0, widths.findLastIndex(Boolean) + 1) });
}

/** The lines that have an option set otherwise than before, each with its new setting. */
export function changedLines<Option extends LineOption>(
  before: Config,
  after: Config,
  axis: Axis,
  option: Option,
): [LineName, LineState[Option]][] {
  const [was, is] = [before, after].map(
    ({ lines }) =>
      new Map(
        lines?.[axis]
          ?.filter((line) => line[option])
          .map((line) => [JSON.stringify([line.key, line.value]), line]),
      ),
  );
  return [...new Map([...was, ...is])]
    .filter(([name]) => was.get(name)?.[option] !== is.get(name)?.[option])
    .map(([name, { key, value }]) => [{ key, value }, is.get(name)?.[option]]);
}
