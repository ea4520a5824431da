import { AXES } from './config.js';
import { FORMS, MAX_PINS, PINS, WIDTH_LIMITS, type Layout, type LineState } from './layout.js';
import { flag, key, listOf, objectOf, oneOf, passing, refuse, text, type Check } from './shape.js';

export const width = passing<number>(
  `a number of pixels from ${WIDTH_LIMITS.min} to ${WIDTH_LIMITS.max}`,
  (value) => typeof value === 'number' && value >= WIDTH_LIMITS.min && value <= WIDTH_LIMITS.max,
);

export const checkLayout = objectOf<Layout>({
  form: oneOf(FORMS),
  repeatLabels: flag,
  valuesIn: oneOf(AXES),
  stickyHeaders: flag,
  labelWidths: listOf((value, path) => (value === null ? null : width(value, path))),
});

export const lineName = { key: listOf(key), value: text };
const lineState = objectOf<LineState>({ ...lineName, pin: oneOf(PINS), hidden: flag, width }, ['key']);

export const checkLines: Check<LineState[]> = (value, path) => {
  const lines = listOf(lineState)(value, path);
  return lines.filter(({ pin }) => pin).length <= MAX_PINS
    ? lines
    : refuse(path, `pins over ${MAX_PINS} lines. Pin fewer.`);
};
