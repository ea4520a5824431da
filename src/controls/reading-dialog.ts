import { html, nothing, type TemplateResult } from 'lit';
import { hidesFields, type Rights } from '../actions/rights.js';
import type { Say } from '../messages/messages.js';
import { findName } from '../model/find-name.js';
import { skipOf, withOptions, type Format, type ReadOptions, type Skip } from '../model/read-options.js';
import { FIELD_TYPES, type Description, type Field } from '../model/schema.js';
import { fold } from '../model/wording.js';
import type { Dialog } from './dialogs.js';
import { moreOptions, selectInput, textInput, type Binding } from './inputs.js';

/** What the dialog works with. It needs no view, since the data may not have loaded. */
export interface ReadingDesk {
  readonly say: Say;
  readonly rights: Rights;
  readonly options: ReadOptions;
  readonly description?: Description;
  /** Of a file; for one that could not be read, CSV. */
  readonly format?: Format;
  /** Whether the table has changed since it was read. */
  readonly isUpdated: boolean;
  /** Whether the page has set other data or options since. */
  isStale(): boolean;
  apply(options: ReadOptions): void;
}

const LOCALES = [
  ['en-US', '1,234.5 · 12/31/2025'],
  ['en-GB', '1,234.5 · 31/12/2025'],
  ['de-DE', '1.234,5 · 31.12.2025'],
  ['de-DE-x-mdy', '1.234,5 · 12/31/2025'],
  ['sv-SE', '1 234,5 · 2025-12-31'],
  ['ja-JP', '1,234.5 · 2025/12/31'],
] as const;
/** Each with some of the letters that it is for, which tell more than its name. */
const ENCODINGS = [
  ['utf-8', 'UTF-8'],
  ['windows-1252', 'Windows-1252 · é ñ ü'],
  ['windows-1250', 'Windows-1250 · č ł ő'],
  ['windows-1251', 'Windows-1251 · ж я'],
  ['windows-1253', 'Windows-1253 · α ω'],
  ['windows-1254', 'Windows-1254 · ğ ş'],
  ['windows-1255', 'Windows-1255 · א'],
  ['windows-1256', 'Windows-1256 · ع'],
  ['windows-1257', 'Windows-1257 · ā ė'],
  ['windows-874', 'Windows-874 · ก'],
  ['macintosh', 'Mac OS Roman'],
  ['shift_jis', 'Shift JIS · 日本語'],
  ['gb18030', 'GB 18030 · 简体'],
  ['big5', 'Big5 · 繁體'],
  ['euc-kr', 'EUC-KR · 한국어'],
  ['utf-16le', 'UTF-16LE'],
  ['utf-16be', 'UTF-16BE'],
] as const;
/** Of more fields, a search finds the rest. */
const MOST_LISTED = 30;

/** How the data is read, and each field's type. Nothing changes until it is applied. */
export class ReadingDialog implements Dialog {
  readonly title: string;
  readonly isWide = true;
  isDirty = false;
  #options: ReadOptions;
  #search = '';

  constructor(
    readonly desk: ReadingDesk,
    private readonly frame: { readonly redraw: () => void; readonly close: () => void },
  ) {
    this.title = desk.say('reading.title');
    this.#options = desk.options;
  }

  render(): TemplateResult {
    const { say, description, format = '', isUpdated, options, rights } = this.desk;
    const submit = (event: Event) => {
      event.preventDefault();
      this.frame.close();
      this.desk.apply(this.#options);
    };
    const sheets = (description?.sheets ?? []).map((name) => [name, name] as const);
    return html`<form novalidate @submit=${submit}>
      <div class="dialog-body">
        ${sheets.length > 1 || options.sheet !== undefined ? this.#select('sheet', say('reading.sheet'), sheets) : nothing}
        ${this.#select('locale', say('reading.locale'), LOCALES)}
        ${/sv|xlsx|json/.test(format) ? this.#renderFrame() : nothing}
        ${/sv|json/.test(format) && !hidesFields(rights) ? moreOptions(say('reading.textFiles'), this.#renderText()) : nothing}
        ${this.#renderTypes()}
      </div>
      <p class="problem">${isUpdated ? html`<span>${say('reading.dropsChanges')}</span>` : nothing}</p>
      <div class="dialog-foot">
        <button type="button" class="button" @click=${this.frame.close}>${say('button.cancel')}</button>
        <button class="button primary">${say('button.apply')}</button>
      </div>
    </form>`;
  }

  #renderFrame(): TemplateResult {
    const { say } = this.desk;
    const skipped = (side: keyof Skip, label: string) => {
      const set = (text: string) => {
        const lines = text === '' ? undefined : Math.max(0, Math.round(Number(text)));
        this.#set(withOptions(this.#options, { skip: { [side]: lines } }));
      };
      const value = String(skipOf(this.#options)[side] ?? '');
      return textInput(label, { value, set }, { type: 'number', placeholder: say('form.automatic') });
    };
    if (hidesFields(this.desk.rights)) return skipped('bottom', say('reading.skipBottom'));
    return html`${this.#select('header', say('reading.firstRow'), [
      [true, say('reading.header')],
      [false, say('reading.data')],
    ])}
    ${this.desk.format?.startsWith('json') ? nothing : skipped('top', say('reading.skipTop'))}
    ${skipped('bottom', say('reading.skipBottom'))}`;
  }

  #renderText(): TemplateResult {
    const { say } = this.desk;
    const delimiters = [
      ...[',', ';', '|', ':', '~', '^'].map((letter) => [letter, letter] as const),
      ['\t', say('reading.tab')] as const,
      [' ', say('reading.space')] as const,
    ];
    return html`${this.desk.format?.endsWith('sv') ? this.#select('delimiter', say('reading.delimiter'), delimiters) : nothing}
    ${this.#select('encoding', say('reading.encoding'), ENCODINGS)}`;
  }

  #renderTypes(): unknown {
    const { say, description, rights } = this.desk;
    const fields = description?.fields.filter(({ name }) => !rights.fields.get(name)?.hidden) ?? [];
    if (fields.length === 0 || (this.#options.sheet ?? description?.sheet) !== description?.sheet)
      return nothing;
    const labelOf = ({ name }: Field) => rights.fields.get(name)?.label ?? name;
    const search: Binding<string> = {
      value: this.#search,
      set: (text) => ((this.#search = text), this.frame.redraw()),
    };
    const listed = fields
      .filter((field) => fold(labelOf(field)).includes(fold(this.#search)))
      .slice(0, MOST_LISTED);
    return html`<hr />
      ${fields.length > MOST_LISTED ? textInput(say('reading.findField'), search, { type: 'search' }) : nothing}
      ${listed.map((field) => this.#renderType(field, labelOf(field)))}
      <p class="hint">${say('reading.typesHint')}</p>`;
  }

  #renderType({ name, type }: Field, label: string): TemplateResult {
    const { say, rights, options } = this.desk;
    const { types = {} } = this.#options;
    const own = findName(name, Object.keys(types));
    const set = (chosen: (typeof FIELD_TYPES)[number] | undefined) => {
      const others = Object.entries(types).filter(([field]) => field !== own);
      this.#set({
        ...this.#options,
        coerce: true,
        types: Object.fromEntries(chosen ? [...others, [name, chosen]] : others),
      });
    };
    const wasFound = type !== 'empty' && findName(name, Object.keys(options.types ?? {})) === undefined;
    const automatic = wasFound ? say('reading.found', { type: say(`type.${type}`) }) : say('form.automatic');
    const binding = {
      value: own === undefined ? undefined : types[own],
      set,
      isDisabled: rights.fields.get(name)?.frozen,
    };
    return selectInput(label, binding, [
      [undefined, automatic],
      ...FIELD_TYPES.map((type) => [type, say(`type.${type}`)] as const),
    ]);
  }

  /** What the page has set is among the choices, whatever it is. */
  #select<Name extends 'sheet' | 'locale' | 'header' | 'delimiter' | 'encoding'>(
    name: Name,
    label: string,
    choices: readonly (readonly [ReadOptions[Name], string])[],
  ): TemplateResult {
    const given = this.desk.options[name];
    const own =
      given === undefined || choices.some(([value]) => value === given)
        ? []
        : [[given, String(given)] as const];
    const binding = {
      value: this.#options[name],
      set: (value: ReadOptions[Name]) => this.#set({ ...this.#options, [name]: value }),
    };
    return selectInput<ReadOptions[Name]>(label, binding, [
      [undefined, this.desk.say('form.automatic')],
      ...own,
      ...choices,
    ]);
  }

  #set(options: ReadOptions): void {
    [this.#options, this.isDirty] = [options, true];
    this.frame.redraw();
  }
}
