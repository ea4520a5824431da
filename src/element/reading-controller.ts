import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Rights } from '../actions/rights.js';
import type { ReadingDesk } from '../controls/reading-dialog.js';
import type { MessageName, Say } from '../messages/messages.js';
import { withOptions, type ReadOptions } from '../model/read-options.js';
import type { Warning } from '../model/schema.js';
import type { DataController } from './data-controller.js';
import type { Remedy } from './status-templates.js';

export interface ReadingParts {
  readonly say: Say;
  readonly rights: () => Rights;
  openDialog(desk: ReadingDesk, button: HTMLElement): void;
}

/** Faults that another reading may put right. */
const READING_ERRORS = ['invalid-data', 'truncated-data', 'type-mismatch'];

/** Lets the user have the data read in another way. */
export class ReadingController {
  constructor(
    private readonly data: DataController,
    private readonly parts: ReadingParts,
  ) {}

  get isAllowed(): boolean {
    return this.parts.rights().arrange && this.data.options !== undefined;
  }

  /** `options` are what the dialog starts with. */
  readonly open = (button: HTMLElement, options = this.data.options ?? {}): void => {
    const { data, parts } = this;
    const { description, isFile, isUpdated } = data;
    const apply = (options: ReadOptions) => data.choose(options);
    parts.openDialog(
      { say: parts.say, rights: parts.rights(), options, description, isFile, isUpdated, apply },
      button,
    );
  };

  /** The way to the dialog: from warnings, or from an error that it may put right. */
  remedy(error?: { readonly code: string }): Remedy | undefined {
    const helps = this.isAllowed && (!error || (this.data.isFile && READING_ERRORS.includes(error.code)));
    return helps ? { label: this.parts.say('reading.open'), act: this.open } : undefined;
  }

  /** The other reading that a warning offers. */
  readonly remedyFor = (warning: Warning): Remedy | undefined => {
    const { alternative, field = '' } = warning;
    if (!alternative || !this.isAllowed) return undefined;
    const settings = this.parts.rights().fields.get(field);
    if (alternative.types && (settings?.frozen ?? settings?.hidden)) return undefined;
    const label = this.parts.say(labelOf(warning.code, alternative), {
      delimiter: alternative.delimiter ?? '',
    });
    return { label, act: (button) => this.#change(alternative, button) };
  };

  renderSheets(): unknown {
    const { sheet, sheets = [] } = this.data.description ?? {};
    if (sheets.length < 2 || !this.isAllowed) return nothing;
    const choose = ({ target }: Event) => {
      const select = target as HTMLSelectElement;
      this.#change({ sheet: sheets[select.selectedIndex] }, select);
    };
    const shown = (this.data.task.running && this.data.options?.sheet) ?? sheet;
    return html`<label class="sheets" part="sheets"
      >${this.parts.say('reading.sheet')}
      <select @change=${choose}>
        ${sheets.map((name) => html`<option .selected=${live(name === shown)}>${name}</option>`)}
      </select></label
    >`;
  }

  /** Reading again would drop what has changed in the table since, so then the dialog asks first. */
  #change(changes: ReadOptions, button: HTMLElement): void {
    const options = withOptions(this.data.options ?? {}, changes);
    if (this.data.isUpdated) this.open(button, options);
    else this.data.choose(options);
  }
}

function labelOf(code: string, { locale = '', types, header, delimiter }: ReadOptions): MessageName {
  if (code === 'ambiguous-number')
    return /^(de|sv)/.test(locale) ? 'reading.decimalComma' : 'reading.decimalPoint';
  if (locale)
    return locale === 'en-US'
      ? 'reading.monthFirst'
      : /^(ja|sv)/.test(locale)
        ? 'reading.yearFirst'
        : 'reading.dayFirst';
  if (types) {
    const [type] = Object.values(types);
    return type === 'text' ? 'reading.asText' : type === 'number' ? 'reading.asNumbers' : 'reading.asDates';
  }
  if (header !== undefined) return header ? 'reading.asHeader' : 'reading.asData';
  return delimiter ? 'reading.split' : code === 'total-row' ? 'reading.leaveOut' : 'reading.keep';
}
