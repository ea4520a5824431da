import { html, nothing } from 'lit';
import { conform } from '../actions/conform.js';
import { fromStreamlit, isStreamlitConfig } from '../actions/from-streamlit.js';
import { checkConfig, sameConfig } from '../model/check-config.js';
import { leavesLayoutOpen, type Config } from '../model/config.js';
import { isObject } from '../model/shape.js';
import type { Desk } from './desk.js';
import { Form, required } from './form.js';
import { areaInput } from './inputs.js';

export function importDialog(desk: Desk): Form<unknown> {
  const { say, typeOf, context } = desk;
  let leftOut: readonly string[] = [];
  const read = (text: string): Config => {
    let given: unknown;
    leftOut = [];
    try {
      given = JSON.parse(text);
    } catch {
      // Told below, as for JSON that is no object.
    }
    if (!isObject(given)) throw new Error(say('import.notJson'));
    if (!isStreamlitConfig(given)) return checkConfig(given);
    const result = fromStreamlit(given, typeOf);
    ({ leftOut } = result);
    return result.config;
  };
  return new Form(desk, {
    title: say('toolbar.importConfig'),
    isWide: true,
    state: { text: '' },
    body: (form) =>
      html`<div class="code">${areaInput(say('import.label'), form.bind('text'), 9)}</div>
        <p class="hint" role="status">
          ${leftOut.length > 0 ? say('import.willLeaveOut', { list: leftOut.join(', ') }) : nothing}
        </p>`,
    action({ text }) {
      const given = read(required(text, 'toolbar.importConfig', desk));
      // What it leaves open is taken from the view in force.
      const {
        rows = [],
        columns = [],
        values = [{ agg: 'count' }],
      } = leavesLayoutOpen(given) ? desk.config : given;
      const config = { ...given, version: 1, rows, columns, values } as const;
      const conformed = conform(config, desk);
      if (!sameConfig(conformed, config)) leftOut = [...leftOut, say('import.fixed')];
      return () => conformed;
    },
    onApplied: () => leftOut.length > 0 && context.note(say('import.leftOut', { list: leftOut.join(', ') })),
  });
}
