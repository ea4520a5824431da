import { changeValue, namedValues } from '../actions/values.js';
import type { MessageName } from '../messages/messages.js';
import type { ColorScale, ConditionalFormat, DataBars } from '../model/presentation.js';
import { isNumeric } from '../model/schema.js';
import type { Desk } from './desk.js';
import { SEPARATOR, type MenuItem } from './menus.js';
import { rulesDialog } from './rules-dialog.js';
import { resultType } from './value-dialog.js';

/** An end that is transparent suits a light page and a dark one. */
const SCALES: readonly [MessageName, ColorScale][] = [
  ['rule.accent', { type: 'color_scale' }],
  ['rule.green', { type: 'color_scale', colors: ['transparent', '#2f9e62'] }],
  ['rule.red', { type: 'color_scale', colors: ['transparent', '#e5484d'] }],
  ['rule.redToGreen', { type: 'color_scale', colors: ['#f0776f', '#fbe58a', '#5fbb7d'] }],
  ['rule.aroundZero', { type: 'color_scale', colors: ['#e5484d', 'transparent', '#3d7be0'], mid: 0 }],
];
const BARS: readonly [MessageName, DataBars][] = [
  ['rule.solid', { type: 'data_bars' }],
  ['rule.gradient', { type: 'data_bars', fill: 'gradient' }],
];

/** A preset takes the place of the rule of its type, and leaves the others. */
export function conditionalItem(desk: Desk, index: number): MenuItem {
  const { say, config, typeOf } = desk;
  const value = namedValues(config.values, typeOf)[index];
  const [{ conditional = [] }, type] = [value, resultType(desk, value)];
  const set = (rules: ConditionalFormat[]) => () =>
    desk.apply((config) =>
      changeValue(config, typeOf, index, { conditional: rules.length > 0 ? rules : undefined }),
    );
  const presets = (choices: readonly [MessageName, ColorScale | DataBars][]): MenuItem | false => {
    const kind = choices[0][1].type;
    const [own, others] = [
      conditional.find((rule) => rule.type === kind),
      conditional.filter((rule) => rule.type !== kind),
    ];
    const isInForce = (rule: ConditionalFormat) =>
      JSON.stringify(rule) === JSON.stringify({ ...own, includeTotals: undefined });
    const items = choices.map(([name, rule]) => ({
      label: say(name),
      isChecked: isInForce(rule),
      act: set([...others, { ...rule, includeTotals: own?.includeTotals }]),
    }));
    const none = { label: say('form.none'), isChecked: !own, act: set(others) };
    return (isNumeric(type) || type === 'empty') && { label: say(`rule.${kind}`), items: [none, ...items] };
  };
  return {
    label: say('menu.conditional'),
    items: [
      presets(SCALES),
      presets(BARS),
      {
        label: say('rule.threshold'),
        opensDialog: true,
        act: () => desk.show(rulesDialog(desk, index, 'threshold')),
      },
      SEPARATOR,
      { label: say('rule.manage'), opensDialog: true, act: () => desk.show(rulesDialog(desk, index)) },
      { label: say('rule.clear'), isDisabled: conditional.length === 0, act: set([]) },
    ],
  };
}
