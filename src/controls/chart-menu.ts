import { namedValues } from '../actions/values.js';
import { valueCaption } from '../format/captions.js';
import { AXES } from '../model/config.js';
import { CHART_TYPES, type Chart } from '../model/presentation.js';
import { findValue } from '../model/value-ids.js';
import type { Desk } from './desk.js';
import { SEPARATOR, type MenuEntry, type MenuItem } from './menus.js';

export function chartItems({ say, config, typeOf, formatter, apply }: Desk): MenuEntry[] {
  const { chart } = config;
  const choice = (label: string, isChecked: boolean, options?: Partial<Chart>): MenuItem => ({
    label,
    isChecked,
    act: () =>
      apply((config) => ({ ...config, chart: options && { type: 'bar', ...config.chart, ...options } })),
  });
  const types = [
    choice(say('chart.none'), !chart),
    ...CHART_TYPES.map((type) => choice(say(`chart.${type}`), type === chart?.type, { type })),
  ];
  if (!chart) return types;
  const values = namedValues(config.values, typeOf);
  const chosen = chart.value === undefined ? -1 : findValue(values, chart.value);
  return [
    ...types,
    SEPARATOR,
    choice(say('chart.beside'), chart.place !== 'alone', { place: undefined }),
    choice(say('chart.alone'), chart.place === 'alone', { place: 'alone' }),
    SEPARATOR,
    values.length > 1 && {
      label: say('zone.values'),
      items: [
        choice(say('chart.allValues'), chosen < 0, { value: undefined }),
        ...values.map((value, at) =>
          choice(valueCaption(value, formatter), at === chosen, { value: value.id }),
        ),
      ],
    },
    chart.type !== 'heatmap' && {
      label: say('chart.along'),
      items: [
        choice(say('form.automatic'), !chart.along, { along: undefined }),
        ...AXES.map((along) => choice(say(`zone.${along}`), along === chart.along, { along })),
      ],
    },
  ];
}
