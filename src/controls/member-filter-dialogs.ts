import { html, nothing } from 'lit';
import { changeLevel } from '../actions/axes.js';
import { namedValues } from '../actions/values.js';
import { dimensionCaption, plainCaption } from '../format/captions.js';
import {
  dimensionsOf,
  otherAxis,
  type Axis,
  type Having,
  type Limit,
  type MemberOptions,
} from '../model/config.js';
import { literalsOf, type FilterOperator } from '../model/filter.js';
import type { Key } from '../model/schema.js';
import { findValue } from '../model/value-ids.js';
import { capitalized, type Desk } from './desk.js';
import { Form, numberFrom, required } from './form.js';
import { FormulaInput } from './formula-input.js';
import { selectInput } from './inputs.js';
import { numberInput } from './number-input.js';

// The dialogs that keep some of a level's members, by their values.

/** What a filter goes by, where the user has asked for it from a value's header. */
export type Basis = Pick<Limit, 'by' | 'within'>;

const COMPARISONS = ['gt', 'gte', 'lt', 'lte', 'between', 'eq', 'ne'] as const;

/** What both dialogs ask: which value decides, in which line, and what becomes of the rest. */
function sharedParts(
  desk: Desk,
  axis: Axis,
  level: number,
  own: Basis & { flat?: boolean; others?: boolean },
) {
  const { say, config, formatter, typeOf } = desk;
  const [dimension, values] = [dimensionsOf(config, axis)[level], namedValues(config.values, typeOf)];
  const { within = [] } = own;
  const keyText = (key: Key, at: number) => {
    const other = dimensionsOf(config, otherAxis(axis))[at];
    return formatter.key(key, { ...other, type: typeOf(other?.field) });
  };
  const state = {
    by: values.at(Math.max(0, own.by === undefined ? 0 : findValue(values, own.by)))?.id ?? '',
    isWithin: within.length > 0,
    rest: own.others ? 'restGathered' : own.flat ? 'restHidden' : 'restDropped',
  };
  type Shared = Pick<Form<typeof state>, 'bind'>;
  return {
    name: dimensionCaption(dimension, formatter, config.fiscalYearStart),
    state,
    byInput: (form: Shared) =>
      selectInput(
        say('form.by'),
        form.bind('by'),
        values.map((value) => [value.id, plainCaption(value, formatter)]),
      ),
    restInputs: (form: Shared, canGather: boolean) =>
      html`${
        within.length > 0
          ? selectInput(say('form.within'), form.bind('isWithin'), [
              [true, within.map(keyText).join(' › ')],
              [false, say('grid.grandTotal')],
            ])
          : nothing
      }
      ${selectInput(
        say('form.rest'),
        form.bind('rest'),
        (['restDropped', 'restHidden', 'restGathered'] as const)
          .slice(0, canGather ? 3 : 2)
          .map((rest) => [rest, say(`form.${rest}`)]),
      )}`,
    optionsOf: ({ isWithin, rest }: typeof state) => ({
      within: isWithin ? within : undefined,
      flat: rest === 'restHidden' || undefined,
    }),
    setting: (options: MemberOptions) => (config: Desk['config']) =>
      changeLevel(config, axis, level, options),
  };
}

export function limitDialog(desk: Desk, axis: Axis, level: number, basis?: Basis): Form<unknown> {
  const { say, config } = desk;
  const { top, bottom } = dimensionsOf(config, axis)[level];
  const limit = top ?? bottom;
  const shared = sharedParts(desk, axis, level, { ...limit, ...basis });
  const state = { ...shared.state, end: bottom ? 'bottom' : 'top', count: String(limit?.count ?? 10) };
  return new Form(desk, {
    title: say('filter.summary', { name: shared.name, detail: say('menu.top') }),
    state,
    body: (form) =>
      html`${numberInput(say('form.howMany'), form.bind('count'), desk.formatter)}
      ${selectInput(say('form.keep'), form.bind('end'), [
        ['top', say('form.largest')],
        ['bottom', say('form.smallest')],
      ])}
      ${shared.byInput(form)} ${shared.restInputs(form, !(axis === 'rows' && config.tree))}`,
    action() {
      const count = Math.round(numberFrom(state.count, 'form.howMany', desk, [1, 1_000_000]));
      const own = {
        count,
        by: state.by,
        others: state.rest === 'restGathered' || undefined,
        ...shared.optionsOf(state),
      };
      return shared.setting({ top: undefined, bottom: undefined, [state.end]: own });
    },
    remove: () => limit && shared.setting({ top: undefined, bottom: undefined }),
  });
}

export function havingDialog(desk: Desk, axis: Axis, level: number, basis?: Basis): Form<unknown> {
  const { say, config } = desk;
  const { having } = dimensionsOf(config, axis)[level];
  const given: Having = typeof having === 'string' ? { formula: having } : (having ?? {});
  const shared = sharedParts(desk, axis, level, { ...given, ...basis });
  const known = given.by === 'key' ? undefined : COMPARISONS.find((op) => op === given.op);
  const [from = '', to = ''] = known ? literalsOf(given).map(String) : [];
  const isFormula = given.formula !== undefined || config.values.length === 0;
  const op: FilterOperator | 'formula' = isFormula ? 'formula' : (known ?? 'gt');
  const state = { ...shared.state, op, from, to, formula: given.formula ?? '' };
  const formulaInput = new FormulaInput('formula', 'having', desk);
  const choices = COMPARISONS.map((op) => [op, capitalized(say(`op.${op}`), desk)] as const);
  const bounds = (form: Form<typeof state>) =>
    html`${numberInput(say(state.op === 'between' ? 'filter.from' : 'filter.value'), form.bind('from'), desk.formatter)}
    ${state.op === 'between' ? numberInput(say('filter.to'), form.bind('to'), desk.formatter) : nothing}`;
  return new Form(desk, {
    title: say('filter.summary', { name: shared.name, detail: say('menu.having') }),
    state,
    body: (form) =>
      html`${state.op === 'formula' ? nothing : shared.byInput(form)}
      ${selectInput<typeof state.op>(say('filter.condition'), form.bind('op'), [...(config.values.length > 0 ? choices : []), ['formula', say('formula.label')]])}
      ${state.op === 'formula' ? formulaInput.render(say('formula.label'), form.bind('formula'), form) : bounds(form)}
      ${shared.restInputs(form, false)}`,
    action() {
      const { op, by } = state;
      const options = shared.optionsOf(state);
      if (op === 'formula')
        return shared.setting({
          having: { formula: required(state.formula, 'formula.label', desk).trim(), ...options },
        });
      const first = numberFrom(state.from, op === 'between' ? 'filter.from' : 'filter.value', desk);
      const last = op === 'between' ? numberFrom(state.to, 'filter.to', desk) : first;
      if (last < first) throw new Error(say('filter.backwards'));
      return shared.setting({
        having: { by, op, value: op === 'between' ? [first, last] : first, ...options },
      });
    },
    remove: () => having !== undefined && shared.setting({ having: undefined }),
  });
}
