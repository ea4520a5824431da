import { changeValue, namedValues } from '../actions/values.js';
import { AGGREGATES, type Aggregate } from '../aggregate/aggregates.js';
import { kindOf } from '../format/number-text.js';
import { toMeasure, type Measure } from '../model/config.js';
import { isNumeric } from '../model/schema.js';
import { conditionalItem } from './conditional-menu.js';
import type { Desk } from './desk.js';
import { formatChoices } from './format-input.js';
import { SEPARATOR, type MenuEntry, type MenuItem } from './menus.js';
import { aggregateChoices, resultType, showAsChoices, valueDialog, yearFieldsOf } from './value-dialog.js';

/** What can be done to a value, from its chip or its header. */
export function valueItems(desk: Desk, index: number): MenuEntry[] {
  const { say, config, typeOf, rights, context } = desk;
  const { agg, field, showAs = 'raw', format = '' } = namedValues(config.values, typeOf)[index];
  const changed = (options: Measure) => changeValue(config, typeOf, index, options);
  const ask = (options?: Measure) => () => desk.show(valueDialog(desk, index, options));
  const set = (options: Measure) => () => {
    // What the menu cannot settle, such as which field has the years, the dialog can.
    const askInstead = () => {
      const form = valueDialog(desk, index, options);
      desk.show(form);
      form.changed();
    };
    if (!rights.arrange) return desk.apply(() => changed(options));
    return context.track(
      context.check(changed(options)).then(() => desk.apply(() => changed(options)), askInstead),
    );
  };
  const isNumber = (agg: Aggregate | 'formula') => {
    const type = agg === 'formula' ? 'number' : resultType(desk, { agg, field });
    return agg !== 'group' && (isNumeric(type) || type === 'empty');
  };
  const aggregateItem = ([choice, label]: [Aggregate, string]): MenuItem => {
    const opensDialog = AGGREGATES[choice].option !== undefined;
    const { showAs: own } = toMeasure(config.values[index]);
    const plain = {
      agg: choice,
      p: undefined,
      weight: undefined,
      orderBy: undefined,
      showAs: isNumber(choice) ? own : undefined,
      // A count is no amount of money.
      ...(choice.startsWith('count') &&
        !agg.startsWith('count') &&
        (!format || kindOf(format) !== 'percent') && { format: undefined }),
    };
    return {
      label,
      isChecked: choice === agg,
      opensDialog,
      act: opensDialog ? ask({ agg: choice }) : set(plain),
    };
  };
  const { usual, others } = aggregateChoices(desk, field);
  const hasYears = yearFieldsOf(desk).length > 0;
  return [
    rights.regroup &&
      field !== undefined && {
        label: say('menu.aggregate'),
        items: [
          ...usual.map(aggregateItem),
          SEPARATOR,
          { label: say('menu.otherAggregate'), items: others.map(aggregateItem) },
        ],
      },
    isNumber(agg) && {
      label: say('menu.showAs'),
      items: showAsChoices(desk).map(([mode, label]) => ({
        label,
        isChecked: mode === showAs,
        isDisabled: mode.includes('year') && !hasYears,
        act: set({ showAs: mode === 'raw' ? undefined : mode }),
      })),
    },
    rights.arrange &&
      isNumber(agg) && {
        label: say('menu.format'),
        items: [
          ...formatChoices(desk).map(([pattern, label]) => ({
            label,
            isChecked: pattern === format,
            act: set({ format: pattern || undefined }),
          })),
          SEPARATOR,
          { label: say('format.custom'), opensDialog: true, act: ask({ format }) },
        ],
      },
    rights.arrange && agg !== 'group' && conditionalItem(desk, index),
    rights.arrange && { label: say('menu.valueSettings'), opensDialog: true, act: ask() },
  ];
}
