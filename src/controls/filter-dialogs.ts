import { html, nothing } from 'lit';
import {
  choiceOf,
  chosen,
  conditionOf,
  isListOf,
  letsAllThrough,
  partsOf,
  subjectOf,
  withPart,
  type Subject,
} from '../actions/filters.js';
import { isFrozen } from '../actions/rights.js';
import { dimensionCaption } from '../format/captions.js';
import { AXES, dimensionsOf, meaningOf } from '../model/config.js';
import type { Filter } from '../model/filter.js';
import type { Key } from '../model/schema.js';
import { Checklist } from './checklist.js';
import { conditionFrom, conditionInputs, conditionState } from './condition-inputs.js';
import type { Desk } from './desk.js';
import { Form, Incomplete, required } from './form.js';
import { FormulaInput } from './formula-input.js';
import { filterText } from '../toolbar/filter-text.js';

/** For a part of the filter, whatever its form. An index past the end makes a formula. */
export function partDialog(desk: Desk, index: number): Form<unknown> {
  const part = partsOf(desk.config).at(index);
  const condition = conditionOf(part);
  return condition
    ? fieldFilterDialog(desk, subjectOf(condition), index)
    : formulaFilterDialog(desk, index, part);
}

/** A list of the subject's members, or a condition on its field. */
export function fieldFilterDialog(desk: Desk, subject: Subject, given?: number): Form<unknown> {
  const { say, config, formatter, rights, home } = desk;
  const { computed, timeZone, fiscalYearStart } = config;
  const { field } = subject;
  const [parts, type] = [partsOf(config), desk.typeOf(field)];
  // The list and the condition are a part each, so that neither undoes the other. A field that only waits among the filters gives its place.
  const indexOf = (isFit: (part: Filter) => boolean) =>
    given !== undefined && isFit(parts[given]) ? given : parts.findIndex(isFit);
  const listed = indexOf((part) => isListOf(part, subject));
  const ranged = indexOf((part) => conditionOf(part)?.field === field && !choiceOf(part));
  const waiting = listed >= 0 && letsAllThrough(parts[listed]) ? listed : parts.length;
  const [listIndex, rangeIndex] = [listed < 0 ? parts.length : listed, ranged < 0 ? waiting : ranged];
  const choice = choiceOf(parts[listIndex]);
  const startsWithRange = ranged >= 0 && (given === undefined ? listed < 0 : given === ranged);
  const state = {
    ...conditionState(parts[rangeIndex], type),
    isList: !startsWithRange || type === 'boolean' || type === 'empty',
  };
  const indexNow = () => (state.isList ? listIndex : rangeIndex);
  const level = AXES.flatMap((axis) => dimensionsOf(config, axis)).find(
    (other) => meaningOf(other) === meaningOf(subject),
  );
  const dimension = { ...subject, type, ...(fiscalYearStart !== 1 && { fiscalYearStart }) };
  const textOf = (key: Key) => formatter.key(key, dimension);
  // Counts are of the rows that the other filters let through, in the order of the grid's own labels.
  const sort = level?.sort && {
    list: level.sort.list,
    natural: level.sort.natural,
    caseSensitive: level.sort.caseSensitive,
  };
  const query = {
    field: { ...subjectOf(subject), sort },
    filter: { and: parts.toSpliced(listIndex, 1) },
    computed,
    timeZone,
    fiscalYearStart,
  };
  let made: Checklist | undefined;
  const checklist = () =>
    (made ??= new Checklist(desk, query, choice ?? { keys: [], isExcept: true }, textOf, () =>
      form.changed(),
    ));
  const isKept = isFrozen(rights, home, 'filters', field);
  const tab = (isList: boolean, label: string) =>
    html`<button
      type="button"
      aria-pressed=${state.isList === isList}
      @click=${() => form.bind('isList').set(isList)}
    >
      ${label}
    </button>`;
  const form: Form<typeof state> = new Form(desk, {
    title: say('menu.filterBy', {
      name: dimensionCaption({ ...subject, label: level?.label }, formatter, fiscalYearStart),
    }),
    state,
    body: () =>
      html`${type === 'boolean' || type === 'empty' ? nothing : html`<div class="tabs">${tab(true, say('filter.byList'))}${tab(false, say('filter.byCondition'))}</div>`}
      ${state.isList ? checklist().render() : conditionInputs(form, type)}`,
    beforeApplying: () => (state.isList ? checklist().beforeApplying() : undefined),
    action() {
      if (state.isList && checklist().isEmpty) throw new Incomplete(say('filter.chooseSome'));
      const next = state.isList ? chosen(subject, checklist().choice) : conditionFrom(state, field, desk);
      const index = indexNow();
      return (config) =>
        withPart(config, index, letsAllThrough(next) && index === parts.length ? undefined : next);
    },
    remove() {
      const index = indexNow();
      const isInForce = index < parts.length && !letsAllThrough(parts[index]);
      return isInForce && ((config) => withPart(config, index, isKept ? chosen(subject) : undefined));
    },
  });
  return form;
}

function formulaFilterDialog(desk: Desk, index: number, part?: Filter): Form<unknown> {
  const { say } = desk;
  const input = new FormulaInput('formula', 'filter', desk);
  // A tree of conditions that the page has made can be replaced, but has no text to edit.
  const isTree = part !== undefined && typeof part !== 'string';
  return new Form(desk, {
    title: say('formula.filter'),
    isWide: true,
    state: { formula: typeof part === 'string' ? part : '' },
    body: (form) =>
      html`${isTree ? html`<p>${filterText(part, desk)}</p>` : nothing}${input.render(say('formula.label'), form.bind('formula'), form)}`,
    action({ formula }) {
      const text = required(formula, 'formula.label', desk).trim();
      return (config) => withPart(config, index, text);
    },
    remove: () => part !== undefined && ((config) => withPart(config, index)),
  });
}
