import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

/** An input's value, and the way to change it. */
export interface Binding<T> {
  readonly value: T;
  readonly isDisabled?: boolean;
  set(value: T): void;
}

export interface TextOptions {
  readonly type?: 'text' | 'number' | 'date' | 'search';
  readonly placeholder?: string;
  /** Takes the focus when its dialog opens. */
  readonly isFirst?: boolean;
}

export function textInput(
  label: string,
  binding: Binding<string>,
  { type = 'text', placeholder, isFirst }: TextOptions = {},
): TemplateResult {
  return html`<label class="input"
    ><span>${label}</span
    ><input
      type=${type}
      step=${type === 'number' ? 'any' : nothing}
      autocomplete="off"
      spellcheck="false"
      dir=${type === 'text' && binding.value ? 'auto' : nothing}
      placeholder=${placeholder ?? nothing}
      ?autofocus=${isFirst}
      .value=${live(binding.value)}
      @input=${({ target }: Event) => binding.set((target as HTMLInputElement).value)}
  /></label>`;
}

export function areaInput(label: string, binding: Binding<string>, rows = 4): TemplateResult {
  return html`<label class="input tall"
    ><span>${label}</span
    ><textarea
      rows=${rows}
      spellcheck="false"
      dir="auto"
      .value=${live(binding.value)}
      @input=${({ target }: Event) => binding.set((target as HTMLTextAreaElement).value)}
    ></textarea>
  </label>`;
}

export function selectInput<T>(
  label: string,
  binding: Binding<T>,
  choices: readonly (readonly [T, string])[],
): TemplateResult {
  const choose = ({ target }: Event) => binding.set(choices[(target as HTMLSelectElement).selectedIndex][0]);
  return html`<label class="input"
    ><span>${label}</span
    ><select ?disabled=${binding.isDisabled} @change=${choose}>
      ${choices.map(([value, text]) => html`<option .selected=${live(value === binding.value)}>${text}</option>`)}
    </select></label
  >`;
}

export function checkInput(label: string, binding: Binding<boolean>): TemplateResult {
  return html`<label class="check"
    ><input
      type="checkbox"
      ?disabled=${binding.isDisabled}
      .checked=${live(binding.value)}
      @change=${({ target }: Event) => binding.set((target as HTMLInputElement).checked)}
    />${label}</label
  >`;
}

export function moreOptions(label: string, content: unknown): TemplateResult {
  return html`<details class="more-options">
    <summary>${label}</summary>
    <div>${content}</div>
  </details>`;
}
