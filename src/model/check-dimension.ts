import { checkOperand, operand } from './check-filter.js';
import { appearance } from './check-formats.js';
import { grouping } from './check-grouping.js';
import { TOTAL_PLACES, type Dimension, type Having, type Limit, type Sort, type Tree } from './config.js';
import { FILTER_OPERATORS } from './filter.js';
import {
  flag,
  key,
  listOf,
  nameOr,
  objectOf,
  oneOf,
  refuse,
  refuseTogether,
  text,
  wholeNumber,
  type Check,
} from './shape.js';

export const direction = oneOf(['asc', 'desc']);
export const totalPlace = oneOf(TOTAL_PLACES);

const resultFilter = { by: text, within: listOf(key), flat: flag };
const limit = objectOf<Limit>({ count: wholeNumber(1), others: flag, ...resultFilter }, ['count']);
const havingShape = objectOf<Having>({
  formula: text,
  op: oneOf(FILTER_OPERATORS),
  value: operand,
  ...resultFilter,
});

const having: Check<Having> = (given, path) => {
  const checked = havingShape(given, path);
  const { formula, op, value } = checked;
  for (const option of ['op', 'value', 'by'] as const) refuseTogether(checked, ['formula', option], path);
  if (op) checkOperand({ op, value }, path);
  else if (formula === undefined) refuse(path, 'needs "op", or a "formula".');
  return checked;
};

const memberOptions = {
  sort: objectOf<Sort>({
    by: text,
    direction,
    within: listOf(key),
    list: listOf(key),
    natural: flag,
    caseSensitive: flag,
  }),
  top: limit,
  bottom: limit,
  having: nameOr(having),
};

const dimensionShape = objectOf<Dimension>(
  {
    field: text,
    label: text,
    ...grouping,
    ...memberOptions,
    nulls: oneOf(['separate', 'exclude']),
    subtotals: totalPlace,
    ...appearance,
  },
  ['field'],
);

export const checkDimension: Check<Dimension> = (value, path) => {
  const dimension = dimensionShape(value, path);
  refuseTogether(dimension, ['bin', 'edges'], path);
  refuseTogether(dimension, ['top', 'bottom'], path);
  return dimension;
};

const treeShape = objectOf<Tree>({ id: text, parent: text, label: text, flat: flag, ...memberOptions }, [
  'id',
  'parent',
]);

export const checkTree: Check<Tree> = (value, path) => {
  const tree = treeShape(value, path);
  refuseTogether(tree, ['top', 'bottom'], path);
  if ((tree.top ?? tree.bottom)?.others)
    refuse(path, 'cannot gather "others": each node of a tree is an id of the data.');
  return tree;
};
