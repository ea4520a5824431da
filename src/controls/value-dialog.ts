import { html, nothing } from 'lit';
import { tidy } from '../actions/tidy.js';
import { changeValue, namedValues } from '../actions/values.js';
import { AGGREGATE_NAMES, AGGREGATES, type Aggregate } from '../aggregate/aggregates.js';
import { aggregateCaption, valueCaption } from '../format/captions.js';
import { divide, multiply } from '../model/arithmetic.js';
import {
  AXES,
  dimensionsOf,
  goesAlongAxis,
  SHOW_AS_MODES,
  type Axis,
  type Measure,
  type ShowAs,
} from '../model/config.js';
import { isNumeric, isTemporal, type FieldType } from '../model/schema.js';
import type { NamedValue } from '../model/value-ids.js';
import { filterText } from '../toolbar/filter-text.js';
import { capitalized, fieldChoices, type Desk } from './desk.js';
import { Form, numberFrom, required } from './form.js';
import { alignInput, formatFrom, formatInput } from './format-input.js';
import { FormulaInput } from './formula-input.js';
import { checkInput, moreOptions, selectInput, textInput } from './inputs.js';
import { numberInput } from './number-input.js';

const USUAL: readonly Aggregate[] = ['sum', 'avg', 'count', 'count_distinct', 'min', 'max', 'median'];

/** The aggregates that a field can have, the usual ones first. */
export function aggregateChoices(
  desk: Desk,
  field?: string,
): { usual: [Aggregate, string][]; others: [Aggregate, string][] } {
  const type = field === undefined ? undefined : desk.typeOf(field);
  const choices = (names: readonly Aggregate[]) =>
    names
      .filter((agg) => !desk.rights.unsupported.includes(agg))
      .filter((agg) =>
        type ? AGGREGATES[agg].needs !== 'number' || isNumeric(type) || type === 'empty' : agg === 'count',
      )
      .map((agg): [Aggregate, string] => {
        const value = aggregateCaption(agg, desk.formatter);
        return [
          agg,
          AGGREGATES[agg].option === 'orderBy'
            ? desk.say('caption.by', { value, field: desk.say('form.field') })
            : value,
        ];
      });
  return { usual: choices(USUAL), others: choices(AGGREGATE_NAMES.filter((agg) => !USUAL.includes(agg))) };
}

export function showAsChoices(desk: Desk): [ShowAs, string][] {
  return SHOW_AS_MODES.map((mode) => [mode, capitalized(desk.say(`showAs.${mode}`), desk)]);
}

/** The fields on the axes that may be years. */
export function yearFieldsOf({ config, typeOf }: Desk): string[] {
  const levels = AXES.flatMap((axis) => dimensionsOf(config, axis)).filter(
    ({ field, by, bin, edges }) =>
      !/_of_|weekday/.test(by ?? '') &&
      !bin &&
      !edges &&
      (isTemporal(typeOf(field)) || typeOf(field) === 'integer'),
  );
  return [...new Set(levels.map(({ field }) => field))];
}

/** The type of a value's results, before any show-as. Only the engine knows a formula's. */
export function resultType(
  { typeOf, context }: Desk,
  { agg, field, id }: Partial<NamedValue> & Pick<NamedValue, 'agg'>,
): FieldType {
  if (agg === 'formula')
    return context.grid()?.sheet.snapshot.values.find((value) => value.id === id)?.type ?? 'number';
  const { gives, needs } = AGGREGATES[agg];
  return gives ?? (needs === 'number' || field === undefined ? 'number' : typeOf(field));
}

/** An index past the end makes a new formula. `given` has what the user has chosen on the way here. */
export function valueDialog(desk: Desk, index: number, given: Measure = {}): Form<unknown> {
  const { say, config, formatter, typeOf, rights } = desk;
  const known = namedValues(config.values, typeOf).at(index);
  const value = { ...known, ...given };
  const { field, where } = value;
  const isFormula = !known || known.agg === 'formula';
  const [formulaInput, whereInput] = [
    new FormulaInput('formula', 'value', desk),
    new FormulaInput('where', 'filter', desk),
  ];
  const state = {
    label: value.label ?? '',
    formula: value.formula ?? '',
    agg: value.agg === 'formula' ? 'sum' : (value.agg ?? 'sum'),
    p: String(multiply(value.p ?? 0.95, 100)),
    partner: value.weight ?? value.orderBy ?? '',
    showAs: value.showAs ?? 'raw',
    along: value.along,
    years: value.yearFields ?? [],
    format: value.format ?? '',
    dateFormat: value.dateFormat ?? '',
    align: value.align,
    where: typeof where === 'string' ? where : '',
    keepsWhere: where !== undefined && typeof where !== 'string',
    isZero: value.nulls === 'zero',
    reaggregate: !!value.reaggregate,
    inRows: value.grandTotals?.rows !== false,
    inColumns: value.grandTotals?.columns !== false,
  };
  const optionOf = () => (isFormula ? undefined : AGGREGATES[state.agg].option);
  const givesDates = () =>
    isTemporal(resultType(desk, isFormula ? { ...known, agg: 'formula' } : { agg: state.agg, field }));
  const follows = () => goesAlongAxis(state.showAs);
  const caption = () => {
    const { agg, showAs, formula } = state;
    return valueCaption({ id: formula, agg: isFormula ? 'formula' : agg, field, showAs }, formatter);
  };
  const aggregateInputs = (form: Form<typeof state>) => {
    const [{ usual, others }, option] = [aggregateChoices(desk, field), optionOf()];
    const partners = fieldChoices(
      desk,
      state.partner,
      (field) => option !== 'weight' || isNumeric(typeOf(field)),
    );
    return html`${selectInput(say('menu.aggregate'), { ...form.bind('agg'), isDisabled: !rights.regroup }, [...usual, ...others])}
    ${option === 'p' ? numberInput(say('form.percentile'), form.bind('p'), desk.formatter) : nothing}
    ${option && option !== 'p' ? selectInput(say(`form.${option}`), form.bind('partner'), [['', ''], ...partners]) : nothing}`;
  };
  const yearInputs = (form: Form<typeof state>) =>
    yearFieldsOf(desk).map((field) =>
      checkInput(
        say('filter.summary', { name: say('form.yearField'), detail: formatter.fieldLabel(field) }),
        {
          value: state.years.includes(field),
          set: (isOn) =>
            form
              .bind('years')
              .set(isOn ? [...state.years, field] : state.years.filter((other) => other !== field)),
        },
      ),
    );
  const axes: [Axis | undefined, string][] = [
    [undefined, say('form.automatic')],
    ...AXES.map((axis): [Axis, string] => [axis, say(`zone.${axis}`)]),
  ];
  const rowInputs = (form: Form<typeof state>) =>
    html`${checkInput(say('form.blanksAsZero'), form.bind('isZero'))}
    ${isFormula ? checkInput(say('form.reaggregate'), form.bind('reaggregate')) : nothing}
    ${
      state.keepsWhere && where
        ? checkInput(`${say('form.where')} ${filterText(where, desk)}`, form.bind('keepsWhere'))
        : whereInput.render(say('form.where'), form.bind('where'), form)
    }`;
  return new Form(desk, {
    title: say(known ? 'menu.valueSettings' : 'formula.value'),
    isWide: true,
    state,
    body: (form) =>
      html`${!isFormula ? aggregateInputs(form) : rights.regroup ? formulaInput.render(say('formula.label'), form.bind('formula'), form) : nothing}
      ${textInput(say('form.label'), form.bind('label'), { placeholder: caption() })}
      ${selectInput(say('menu.showAs'), form.bind('showAs'), showAsChoices(desk))}
      ${follows() ? selectInput(say('form.along'), form.bind('along'), axes) : nothing}
      ${state.showAs.includes('year') ? yearInputs(form) : nothing}
      ${givesDates() ? formatInput('dateFormat', form.bind('dateFormat'), desk) : formatInput('format', form.bind('format'), desk, { isFirst: 'format' in given })}
      ${alignInput(form.bind('align'), desk)}
      ${moreOptions(
        say('form.advanced'),
        html`${checkInput(say('form.inTotalRow'), form.bind('inRows'))}
        ${checkInput(say('form.inTotalColumn'), form.bind('inColumns'))}
        ${rights.regroup ? rowInputs(form) : nothing}`,
      )}`,
    action() {
      const option = optionOf();
      const options: Measure = {
        label: state.label.trim() || undefined,
        formula: isFormula ? required(state.formula, 'formula.label', desk).trim() : undefined,
        agg: isFormula ? undefined : state.agg,
        p: option === 'p' ? divide(numberFrom(state.p, 'form.percentile', desk, [0, 100]), 100) : undefined,
        weight: option === 'weight' ? required(state.partner, 'form.weight', desk) : undefined,
        orderBy: option === 'orderBy' ? required(state.partner, 'form.orderBy', desk) : undefined,
        showAs: state.showAs === 'raw' ? undefined : state.showAs,
        along: follows() ? state.along : undefined,
        yearFields: state.showAs.includes('year') && state.years.length > 0 ? state.years : undefined,
        format: formatFrom('format', state.format, desk),
        dateFormat: formatFrom('dateFormat', state.dateFormat, desk),
        align: state.align,
        where: state.keepsWhere ? where : state.where.trim() || undefined,
        nulls: state.isZero ? 'zero' : value.nulls === 'skip' ? 'skip' : undefined,
        reaggregate: state.reaggregate || undefined,
        grandTotals: tidy({ rows: state.inRows && undefined, columns: state.inColumns && undefined }),
      };
      return (config) => changeValue(config, typeOf, index, options);
    },
  });
}
