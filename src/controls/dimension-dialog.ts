import { html, nothing } from 'lit';
import { changeDimension } from '../actions/axes.js';
import { tidy } from '../actions/tidy.js';
import { fromText } from '../edit/typed-text.js';
import { dimensionCaption } from '../format/captions.js';
import {
  dimensionsOf,
  GRAINS,
  TOTAL_PLACES,
  usualNulls,
  type Axis,
  type Dimension,
  type Grain,
  type TotalPlace,
} from '../model/config.js';
import { isNumeric, isTemporal, type FieldType, type Key } from '../model/schema.js';
import { capitalized, type Desk } from './desk.js';
import { Form, numberFrom, required } from './form.js';
import { alignInput, formatFrom, formatInput } from './format-input.js';
import { areaInput, checkInput, moreOptions, selectInput, textInput } from './inputs.js';
import { numberInput } from './number-input.js';

export function grainChoices(desk: Desk, type: FieldType): [Grain | undefined, string][] {
  const grains = GRAINS.filter((grain) => type !== 'date' || !grain.startsWith('hour'));
  return [
    ...grains.map((grain): [Grain, string] => [grain, capitalized(desk.say(`grain.${grain}`), desk)]),
    [undefined, desk.say('menu.ungrouped')],
  ];
}

export function placeChoices({ say }: Desk): [TotalPlace, string][] {
  return TOTAL_PLACES.map((place) => [place, say(place === 'none' ? 'form.none' : `settings.${place}`)]);
}

/** `wantsBins` opens it with ranges chosen. */
export function dimensionDialog(desk: Desk, axis: Axis, level: number, wantsBins = false): Form<unknown> {
  const { say, config, formatter, rights } = desk;
  const dimension = dimensionsOf(config, axis)[level];
  const { field, by, bin, edges, sort = {} } = dimension;
  const type = desk.typeOf(field);
  const listed = (sort.list ?? []).map((key) => (key === null ? say('key.blank') : String(key))).join('\n');
  const usual = usualNulls(config, field);
  const state = {
    label: dimension.label ?? '',
    by,
    ranges: edges ? 'own' : bin !== undefined || wantsBins ? 'equal' : 'none',
    bin: String(bin ?? ''),
    edges: (edges ?? []).map((edge) => formatter.exact(edge)).join('\n'),
    subtotals: dimension.subtotals,
    dropsBlanks: (dimension.nulls ?? usual) === 'exclude',
    list: listed,
    natural: sort.natural !== false,
    caseSensitive: !!sort.caseSensitive,
    format: dimension.format ?? '',
    dateFormat: dimension.dateFormat ?? '',
    align: dimension.align,
  };
  const linesOf = (text: string) => text.split('\n').filter((line) => line.trim() !== '');
  const keyOf = (line: string): Key => {
    const isNumber = (isNumeric(type) || state.by) && Number.isFinite(Number(line));
    return line === say('key.blank')
      ? null
      : isNumber
        ? Number(line)
        : type === 'boolean'
          ? /^true$/i.test(line)
          : line;
  };
  const edgesFrom = (text: string) => {
    const numbers = linesOf(required(text, 'form.edges', desk)).map((line) =>
      fromText(line, 'number', formatter.separators),
    );
    if (!numbers.every((number) => typeof number === 'number'))
      throw new Error(say('form.number', { name: say('form.edges') }));
    return [...new Set(numbers)].sort((a, b) => a - b);
  };
  const groupInputs = (form: Form<typeof state>) =>
    isTemporal(type)
      ? selectInput(say('menu.groupBy'), form.bind('by'), grainChoices(desk, type))
      : html`${selectInput(say('menu.groupBy'), form.bind('ranges'), [
          ['none', say('menu.ungrouped')],
          ['equal', say('form.equalRanges')],
          ['own', say('form.ownRanges')],
        ])}
        ${state.ranges === 'equal' ? numberInput(say('form.binWidth'), form.bind('bin'), desk.formatter) : nothing}
        ${state.ranges === 'own' ? areaInput(say('form.edges'), form.bind('edges')) : nothing}`;
  const orderInputs = (form: Form<typeof state>) =>
    moreOptions(
      say('form.advanced'),
      html`${areaInput(say('form.order'), form.bind('list'))}
      ${type === 'text' ? [checkInput(say('form.natural'), form.bind('natural')), checkInput(say('form.caseSensitive'), form.bind('caseSensitive'))] : nothing}`,
    );
  return new Form(desk, {
    title: say('filter.summary', { name: formatter.fieldLabel(field), detail: say('menu.fieldSettings') }),
    state,
    body: (form) =>
      html`${rights.regroup && (isTemporal(type) || isNumeric(type)) ? groupInputs(form) : nothing}
      ${textInput(say('form.label'), form.bind('label'), { placeholder: dimensionCaption({ field, by: state.by }, formatter, config.fiscalYearStart) })}
      ${isNumeric(type) ? formatInput('format', form.bind('format'), desk) : nothing}
      ${isTemporal(type) && !/^(year|quarter|week$)/.test(state.by ?? '') ? formatInput('dateFormat', form.bind('dateFormat'), desk) : nothing}
      ${alignInput(form.bind('align'), desk)}
      ${selectInput(say('settings.subtotals'), form.bind('subtotals'), [[undefined, say('form.automatic')], ...placeChoices(desk)])}
      ${rights.filter ? checkInput(say('form.dropBlanks'), form.bind('dropsBlanks')) : nothing}
      ${rights.sort ? orderInputs(form) : nothing}`,
    action() {
      const width = state.ranges === 'equal' ? numberFrom(state.bin, 'form.binWidth', desk) : undefined;
      if (width !== undefined && width <= 0)
        throw new Error(say('form.positive', { name: say('form.binWidth') }));
      const options: Partial<Dimension> = {
        label: state.label.trim() || undefined,
        by: state.by,
        bin: width,
        edges: state.ranges === 'own' ? edgesFrom(state.edges) : undefined,
        subtotals: state.subtotals,
        format: formatFrom('format', state.format, desk),
        dateFormat: formatFrom('dateFormat', state.dateFormat, desk),
        align: state.align,
        nulls:
          state.dropsBlanks === (usual === 'exclude')
            ? undefined
            : state.dropsBlanks
              ? 'exclude'
              : 'separate',
        sort: tidy({
          ...sort,
          ...(state.list !== listed && {
            list: linesOf(state.list).map(keyOf),
            by: undefined,
            within: undefined,
            direction: undefined,
          }),
          natural: state.natural && undefined,
          caseSensitive: state.caseSensitive || undefined,
        }),
      };
      return (config) => changeDimension(config, axis, level, options);
    },
  });
}
