import { changeLine, withLabelWidth } from '../actions/lines.js';
import { isLocked, widthLimitsOf, type Rights } from '../actions/rights.js';
import type { GridController } from '../grid/grid-controller.js';
import type { InputOptions } from '../grid/grid-input.js';
import type { ToggleIntent } from '../grid/intents.js';
import type { CompleteConfig } from '../model/config.js';
import { contract, expand, expandAll } from '../model/expansion.js';
import { sortAxis } from '../model/sorting.js';
import type { SortIntent } from '../sheet/clicks.js';
import type { Sheet } from '../sheet/sheet.js';

// What the grid asks for, as changes to the config.

const TOGGLES = { expand, 'expand-all': expandAll, contract };

export function withIntent(
  config: CompleteConfig,
  intent: SortIntent | ToggleIntent,
  rights: Rights,
): CompleteConfig {
  if (intent.kind !== 'sort') return TOGGLES[intent.kind](config, intent.axis, intent.key);
  return rights.sort ? sortAxis(config, intent.axis, intent.sort, intent.level) : config;
}

/** With no width, the column fits its content. */
export function withWidth(
  config: CompleteConfig,
  grid: GridController,
  rights: Rights,
  column: number,
  wanted = grid.state?.wholeWidthOf(column),
): CompleteConfig {
  const { sheet } = grid;
  const { min, max } = widthLimitsOf(rights.columns);
  const width = wanted && Math.max(min, Math.min(wanted, max));
  if (sheet && column < 0) return withLabelWidth(config, column + sheet.labels.count, width);
  const name = sheet?.lineNameOf('columns', column);
  return sheet && name ? changeLine(config, 'columns', sheet.snapshot.values, name, 'width', width) : config;
}

export function abilitiesOf({ menus, sort, arrange, columns }: Rights, sheet?: Sheet): InputOptions {
  return {
    menus,
    sorts: sort,
    widthLimits: widthLimitsOf(columns),
    resizes: (column) =>
      arrange && !!sheet && !isLocked(columns, sheet.lineNameOf('columns', column), sheet.snapshot.values),
  };
}
