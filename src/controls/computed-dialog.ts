import { html } from 'lit';
import { removeField } from '../actions/zones.js';
import type { CompleteConfig } from '../model/config.js';
import type { Desk } from './desk.js';
import { Form, required } from './form.js';
import { FormulaInput } from './formula-input.js';
import { textInput } from './inputs.js';

/** With no name, it makes a new field. */
export function computedDialog(desk: Desk, name?: string): Form<unknown> {
  const { say, fields, config } = desk;
  const computed = config.computed ?? [];
  const index = name === undefined ? computed.length : computed.findIndex((field) => field.name === name);
  const input = new FormulaInput('formula', 'field', desk);
  const state = { name: name ?? '', formula: computed.at(index)?.formula ?? '' };
  return new Form(desk, {
    title:
      name === undefined
        ? say('formula.field')
        : say('filter.summary', { name: say('formula.field'), detail: name }),
    isWide: true,
    state,
    // A name stays, since formulas and saved views may use it.
    body: (form) =>
      html`${name === undefined ? textInput(say('form.name'), form.bind('name')) : ''}
      ${input.render(say('formula.label'), form.bind('formula'), form)}`,
    action() {
      const formula = required(state.formula, 'formula.label', desk).trim();
      // With no name, the formula itself will do.
      const field = { name: name ?? (state.name.trim() || formula), formula };
      if (name === undefined && [...fields, ...computed].some((other) => other.name === field.name))
        throw new Error(say('form.nameTaken'));
      return (config) => ({ ...config, computed: computed.toSpliced(index, 1, field) });
    },
  });
}

export function deleteComputed({ say, config, typeOf, context, apply, formatter }: Desk, name: string): void {
  const rest = config.computed?.filter((field) => field.name !== name);
  const next: CompleteConfig = {
    ...removeField(config, typeOf, name),
    computed: rest?.length ? rest : undefined,
  };
  const refuse = () => context.warn(say('fields.inUse', { name: formatter.fieldLabel(name) }));
  context.track(context.check(next).then(() => apply(() => next), refuse));
}
