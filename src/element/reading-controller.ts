import { html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { hidesFields, type Rights } from '../actions/rights.js';
import type { ReadingDesk } from '../controls/reading-dialog.js';
import type { MessageName, Say } from '../messages/messages.js';
import { skipOf, withOptions, type ReadOptions } from '../model/read-options.js';
import type { Warning } from '../model/schema.js';
import { formatOf } from '../worker/worker-table.js';
import type { DataController } from './data-controller.js';
import type { Remedy } from './status-templates.js';

export interface ReadingParts {
  readonly say: Say;
  readonly rights: () => Rights;
  openDialog(desk: ReadingDesk, button: HTMLElement): void;
}

/** Faults that another reading may put right. */
const READING_ERRORS = [
  'invalid-data',
  'truncated-data',
  'type-mismatch',
  'invalid-argument',
  'unknown-field',
];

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
    const { table, isCurrent, isFile, edition } = data;
    const format = isCurrent && table ? formatOf(table) : undefined;
    const apply = (options: ReadOptions) => data.choose(options);
    parts.openDialog(
      {
        say: parts.say,
        rights: parts.rights(),
        options,
        apply,
        description: isCurrent ? data.description : undefined,
        format: isFile ? (format ?? 'csv') : undefined,
        isUpdated: isCurrent && data.isUpdated,
        isStale: () => data.edition !== edition,
      },
      button,
    );
  };

  /** The way to the dialog: from warnings, or from an error that it may put right. */
  remedy(error?: { readonly code: string }): Remedy | undefined {
    const helps =
      this.isAllowed &&
      (error ? this.data.isFile && READING_ERRORS.includes(error.code) : this.data.isCurrent);
    return helps ? { label: this.parts.say('reading.open'), act: this.open } : undefined;
  }

  /** The other reading that a warning offers. */
  readonly remedyFor = (warning: Warning): Remedy | undefined => {
    const { alternative, field = '' } = warning;
    if (!alternative || !this.isAllowed || !this.data.isCurrent) return undefined;
    const rights = this.parts.rights();
    if (alternative.types && rights.fields.get(field)?.frozen) return undefined;
    if (hidesFields(rights) && (alternative.header ?? skipOf(alternative).top) !== undefined)
      return undefined;
    const label = this.parts.say(labelOf(warning.code, alternative), {
      delimiter: alternative.delimiter ?? '',
    });
    return { label, act: (button) => this.#change(alternative, button) };
  };

  /** Whether a warning tells of a field that the page hides. */
  readonly isHidden = ({ field = '' }: Warning): boolean => !!this.parts.rights().fields.get(field)?.hidden;

  renderSheets(): unknown {
    const { sheet, sheets = [] } = this.data.description ?? {};
    if (sheets.length < 2 || !this.isAllowed || !this.data.isCurrent) return nothing;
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
    return /US|mdy/.test(locale)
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
