import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { AGGREGATE_NAMES } from '../aggregate/aggregates.js';
import { FORMS } from '../formula/forms.js';
import { FUNCTIONS } from '../formula/functions.js';
import { toMeasure } from '../model/config.js';
import { isNumeric } from '../model/schema.js';
import { bracketed, KEYWORDS } from '../model/short-call.js';
import { defaultAggregate } from '../model/value-ids.js';
import { fold } from '../model/wording.js';
import { icon, type Icon } from '../toolbar/icons.js';
import { offeredFields, type Desk } from './desk.js';
import { kindOf } from './field-kinds.js';
import type { Form } from './form.js';
import type { Binding } from './inputs.js';

/** A value's formula, a computed field's, a filter on rows, or a condition on a member's values. */
export type FormulaKind = 'value' | 'field' | 'filter' | 'having';

interface Suggestion {
  readonly label: string;
  readonly icon: Icon;
  readonly text: string;
}

const FUNCTION_NAMES = [...FUNCTIONS.keys(), ...FORMS.keys()].filter(
  (name) => /^[a-z]\w*$/.test(name) && !KEYWORDS.includes(name),
);
const MAX_SUGGESTIONS = 200;

/** A formula's text, over a list of the names that would complete the word at the caret. */
export class FormulaInput {
  #caret?: number;
  #active = -1;

  constructor(
    private readonly id: string,
    private readonly kind: FormulaKind,
    private readonly desk: Desk,
  ) {}

  render(
    label: string,
    binding: Binding<string>,
    form: Pick<Form<unknown>, 'faultIn' | 'submit'>,
  ): TemplateResult {
    const [{ id }, { say, redraw }, text] = [this, this.desk, binding.value];
    const { start, end, suggestions } = this.#suggest(text);
    const fault = form.faultIn(text);
    const activeId = suggestions[this.#active] ? `${id}-${this.#active}` : nothing;
    const insert = ({ text: name }: Suggestion) => {
      const caret = (this.#caret = start + name.length);
      this.#active = -1;
      binding.set(text.slice(0, start) + name + text.slice(end));
      void this.desk.context.host.updateComplete.then(() => {
        this.#find<HTMLTextAreaElement>(id)?.focus();
        this.#find<HTMLTextAreaElement>(id)?.setSelectionRange(caret, caret);
      });
    };
    const onKeyDown = (event: KeyboardEvent) => {
      const { key, shiftKey, isComposing } = event;
      const step = key === 'ArrowDown' ? 1 : key === 'ArrowUp' && this.#active >= 0 ? -1 : 0;
      const isInText = this.#active < 0 && text.includes('\n', end);
      if (isComposing || shiftKey || !(key === 'Enter' || (step !== 0 && !isInText))) return;
      event.preventDefault();
      if (key === 'Enter')
        return suggestions[this.#active] ? insert(suggestions[this.#active]) : form.submit();
      this.#active = Math.min(this.#active + step, suggestions.length - 1);
      this.#find(`${id}-${this.#active}`)?.scrollIntoView({ block: 'nearest' });
      redraw();
    };
    const follow = ({ target, type }: Event) => {
      const { selectionEnd, value } = target as HTMLTextAreaElement;
      if (selectionEnd === this.#caret && type !== 'input') return;
      [this.#caret, this.#active] = [selectionEnd, -1];
      if (type === 'input') binding.set(value);
      else redraw();
    };
    const option = (suggestion: Suggestion, at: number) =>
      html`<div
        id="${id}-${at}"
        role="option"
        aria-selected=${at === this.#active}
        @click=${() => insert(suggestion)}
      >
        ${icon(suggestion.icon)}<bdi>${suggestion.label}</bdi>
      </div>`;
    return html`<div class="formula">
      <label class="input tall"
        ><span>${label}</span
        ><textarea
          id=${id}
          rows="2"
          dir="ltr"
          spellcheck="false"
          autocapitalize="off"
          aria-autocomplete="list"
          aria-controls=${suggestions.length > 0 ? `${id}-list` : nothing}
          aria-activedescendant=${activeId}
          aria-describedby="${id}-note ${id}-fault"
          aria-invalid=${!!fault}
          .value=${live(text)}
          @input=${follow}
          @keyup=${follow}
          @click=${follow}
          @keydown=${onKeyDown}
        ></textarea>
      </label>
      <div class="notes">
        <p id="${id}-note" class="hint" ?hidden=${!!fault}>${this.#hint()}</p>
        <p id="${id}-fault" class="fault" role="alert" lang="en" dir="ltr">
          ${fault ? renderFault(text, fault) : nothing}
        </p>
      </div>
      <div class="suggestions">
        ${
          suggestions.length > 0
            ? html`<div
                id="${id}-list"
                role="listbox"
                tabindex="0"
                aria-label=${say('formula.suggestions')}
                aria-activedescendant=${activeId}
                @keydown=${onKeyDown}
              >
                ${suggestions.map(option)}
              </div>`
            : nothing
        }
      </div>
    </div>`;
  }

  /** `start` and `end` are those of the word that a suggestion would replace. */
  #suggest(text: string): { start: number; end: number; suggestions: Suggestion[] } {
    const { desk, kind } = this;
    const caret = Math.min(this.#caret ?? text.length, text.length);
    const before = text.slice(0, caret);
    const word = wordAtEnd(before, offeredFields(desk));
    const rest = word.startsWith('[') ? /^[^[\]]*\]/ : /^[\p{L}\p{N}_]*/u;
    const isOfCells = kind === 'value' || kind === 'having';
    const isInCall = before.split('(').length > before.split(')').length;
    const isOffered = (field: string) => !(isOfCells && desk.rights.fields.get(field)?.hiddenFromValues);
    const fields = offeredFields(desk)
      .filter(isOffered)
      .map((field): Suggestion => {
        const [name, label] = [bracketed(field), desk.formatter.fieldLabel(field)];
        return {
          label: label === field ? field : `${field} · ${label}`,
          icon: kindOf(desk.typeOf(field)),
          // In a cell's formula, a field can stand only inside an aggregate.
          text: isOfCells && !isInCall ? `${defaultAggregate(desk.typeOf(field))}(${name})` : name,
        };
      });
    const ids = isOfCells ? desk.config.values.flatMap((entry) => toMeasure(entry).id ?? []) : [];
    const aggregates = AGGREGATE_NAMES.filter((agg) => isOfCells && !desk.rights.unsupported.includes(agg));
    const calls = [...new Set([...aggregates, ...FUNCTION_NAMES])].sort();
    const all: Suggestion[] = [
      ...fields,
      ...ids.map((id) => ({ label: id, icon: 'values' as const, text: bracketed(id) })),
      ...(word.startsWith('[')
        ? []
        : calls.map((name) => ({ label: `${name}()`, icon: 'formula' as const, text: `${name}(` }))),
    ];
    const wanted = fold(word.replace('[', ''));
    const placeOf = ({ label }: Suggestion) => fold(label).indexOf(wanted);
    const suggestions = all
      .filter((one) => placeOf(one) >= 0)
      .sort((a, b) => Math.sign(placeOf(a)) - Math.sign(placeOf(b)));
    const end = caret + (word === '' ? 0 : (rest.exec(text.slice(caret))?.[0].length ?? 0));
    return { start: caret - word.length, end, suggestions: suggestions.slice(0, MAX_SUGGESTIONS) };
  }

  /** With an example from the table's own fields. */
  #hint(): string {
    const { desk, kind } = this;
    const [a = 'Units', b = a] = offeredFields(desk)
      .filter((field) => isNumeric(desk.typeOf(field)))
      .map(bracketed);
    const example = {
      value: `sum(${a}) / count()`,
      field: `${a} * ${b}`,
      filter: `${a} > 0`,
      having: `sum(${a}) > 0`,
    }[kind];
    // The marks keep a formula in its own direction.
    return desk.say(`formula.${kind === 'having' ? 'filter' : kind}Hint`, {
      example: `\u2066${example}\u2069`,
    });
  }

  #find<Found extends HTMLElement>(id: string): Found | null {
    return this.desk.context.host.renderRoot.querySelector<Found>(`#${id}`);
  }
}

/** With its spaces, where that is how a field's name starts: a user need not know of the square brackets. */
function wordAtEnd(text: string, fields: readonly string[]): string {
  const [word = ''] = /\[[^\]]*$|[\p{L}_][\p{L}\p{N}_]*$/u.exec(text) ?? [];
  const [phrase = ''] = /[\p{L}_][\p{L}\p{N}_ ]*$/u.exec(text) ?? [];
  const endings = word.startsWith('[')
    ? []
    : Array.from(phrase.matchAll(/\S+ /g), ({ index }) => phrase.slice(index));
  return endings.find((ending) => fields.some((field) => fold(field).startsWith(fold(ending)))) ?? word;
}

function renderFault(text: string, { position, cause }: { position: number; cause: string }): TemplateResult {
  const [word = ' '] = /^(\[[^\]]*\]?|[\p{L}\p{N}_]+|.)/su.exec(text.slice(position)) ?? [];
  const lead = position > 16 ? `…${text.slice(position - 16, position)}` : text.slice(0, position);
  return html`<code>${lead}<mark>${word}</mark></code> ${cause}`;
}
