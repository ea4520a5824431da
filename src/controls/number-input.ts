import type { TemplateResult } from 'lit';
import { fromText } from '../edit/typed-text.js';
import type { Formatter } from '../format/formatter.js';
import { lineInput, type Binding, type TextOptions } from './inputs.js';

/**
 * Takes a number as the grid writes it, and binds it as JavaScript does. A browser's own number input goes by
 * the browser's language, drops the marks that it does not know, and gives what it cannot read as empty.
 */
export function numberInput(
  label: string,
  binding: Binding<string>,
  { separators }: Formatter,
  options: Omit<TextOptions, 'type'> = {},
): TemplateResult {
  const read = ({ value }: HTMLInputElement) => {
    const number = fromText(value, 'number', separators);
    return number === undefined ? 'NaN' : String(number ?? '');
  };
  // What is being typed stays as it is, for as long as it says the same.
  const show = (input: HTMLInputElement) => {
    if (read(input) !== binding.value) input.value = binding.value.replace('.', separators.decimal);
  };
  return lineInput(label, options, show, (input) => binding.set(read(input)));
}
