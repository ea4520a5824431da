import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { ref } from 'lit/directives/ref.js';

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

/** `show` keeps the input's text up to date, and `onInput` hears of what is typed. */
export function lineInput(
  label: string,
  { type = 'text', placeholder, isFirst, dir }: TextOptions & { readonly dir?: 'auto' },
  show: (input: HTMLInputElement) => void,
  onInput: (input: HTMLInputElement) => void,
): TemplateResult {
  return html`<label class="input"
    ><span>${label}</span
    ><input
      type=${type}
      step=${type === 'number' ? 'any' : nothing}
      autocomplete="off"
      spellcheck="false"
      dir=${dir ?? nothing}
      placeholder=${placeholder ?? nothing}
      ?autofocus=${isFirst}
      ${ref((input) => input instanceof HTMLInputElement && show(input))}
      @input=${({ target }: Event) => onInput(target as HTMLInputElement)}
  /></label>`;
}

export function textInput(
  label: string,
  binding: Binding<string>,
  options: TextOptions = {},
): TemplateResult {
  const dir = (options.type ?? 'text') === 'text' && binding.value ? 'auto' : undefined;
  const show = (input: HTMLInputElement) => {
    if (input.value !== binding.value) input.value = binding.value;
  };
  return lineInput(label, { ...options, dir }, show, ({ value }) => binding.set(value));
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
