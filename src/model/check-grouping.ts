import { GRAINS, type Grouping } from './config.js';
import { listOf, oneOf, passing, refuse, type Check } from './shape.js';

const edges: Check<number[]> = (value, path) => {
  const numbers = listOf(passing<number>('a finite number', Number.isFinite))(value, path);
  return numbers.length > 0 && numbers.every((edge, at) => at === 0 || edge > numbers[at - 1])
    ? numbers
    : refuse(path, 'must be one or more numbers, each above the last.');
};

export const grouping: { [Name in keyof Grouping]-?: Check<NonNullable<Grouping[Name]>> } = {
  by: oneOf(GRAINS),
  bin: (value, path) =>
    Array.isArray(value)
      ? refuse(path, 'must be a number above 0. A list of bounds goes in "edges".')
      : passing<number>('a number above 0', (bin) => Number.isFinite(bin) && Number(bin) > 0)(value, path),
  edges,
};
