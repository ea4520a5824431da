import type { ReactiveControllerHost } from 'lit';
import type { Markup } from '../markup/read-markup.js';
import { checkReadOptions } from '../model/check-read-options.js';
import { PivotError } from '../model/errors.js';
import type { ReadOptions } from '../model/read-options.js';
import type { Description } from '../model/schema.js';
import type { Source, Table, WorkOptions } from '../model/table.js';
import { kindOf } from '../source/open-source.js';
import { watchForLoss } from '../worker/worker-table.js';
import { LatestTask } from './latest-task.js';
import { loadChosen, loadSource } from './load-source.js';
import { addressOf, checkTable, connectUntil } from './open-input.js';
import { spelledOut, type ReadAttributes } from './read-attributes.js';
import { ReadingChoices } from './reading-choices.js';
import { hold, letGo, own } from './table-leases.js';

interface Inputs {
  src: string;
  endpoint: string;
  data: Source;
  table: Table;
}

export interface DataListener {
  onError(error: PivotError): void;
  onUpdate(): void;
  /** The data has been read again, as the user chose. */
  onReading(options: ReadOptions): void;
}

/** Turns `src`, `endpoint`, `data` or `table`, whichever was set last, or else the markup's data, into a table. A failure leaves the last good one. */
export class DataController {
  table?: Table;
  description?: Description;
  error?: PivotError;
  /** Whether the table went down with its worker. */
  isLost = false;
  /** Whether the table had no rows when it was described. */
  awaitsRows = false;
  /** Whether the table has changed since it was read. */
  isUpdated = false;
  /** Set while the user has stopped the last load. */
  cancellation?: { readonly canRetry: boolean };
  /** Whether the table is of the data and the options that the page has set last. */
  isCurrent = false;
  /** Rises when the page sets those. */
  edition = 0;
  /** Rises when a load starts, and when it gives a table. */
  version = 0;
  readonly task: LatestTask;
  /** In the order in which they were set. */
  readonly #inputs = new Map<keyof Inputs, unknown>();
  #written: Markup['data'];
  #isStale = false;
  #key: readonly string[] = [];
  readonly #choices = new ReadingChoices();
  #unsubscribe?: () => void;
  #stopWatching?: () => void;

  constructor(
    private readonly host: ReactiveControllerHost & Node,
    private readonly listener: DataListener,
  ) {
    this.task = new LatestTask(
      () => host.requestUpdate(),
      (error) => this.#fail(error),
    );
  }

  /** The table that the page gave, or else the one that was loaded. */
  get currentTable(): Table | undefined {
    return this.#active()?.[0] === 'table' ? this.input('table') : this.table;
  }

  /** How the data is read. Undefined if it is not read here, or the page's options are wrong. */
  get options(): ReadOptions | undefined {
    try {
      return this.#active() && this.#isReadHere() ? this.#choices.options : undefined;
    } catch {
      return undefined;
    }
  }

  /** Whether the user has chosen how the table was read. */
  get isChosen(): boolean {
    return this.#choices.held !== undefined;
  }

  /** Whether the data is being read again as the user chose, or has failed to be. */
  get isOnTrial(): boolean {
    return this.#choices.tried !== undefined;
  }

  /** Whether the data has to be parsed. */
  get isFile(): boolean {
    const source = this.#active()?.[1];
    if (!this.#isReadHere()) return false;
    return ArrayBuffer.isView(source) || /^(String|Blob|File|URL|Response|ArrayBuffer)$/.test(kindOf(source));
  }

  get hasInput(): boolean {
    return this.#inputs.size > 0;
  }

  /** The id that `src` names, if it names one, and counts. */
  get fragment(): string | undefined {
    const [name, value] = this.#last() ?? [];
    return name === 'src' && typeof value === 'string' && value.startsWith('#') ? value.slice(1) : undefined;
  }

  input<Name extends keyof Inputs>(name: Name): Inputs[Name] | undefined {
    return this.#inputs.get(name) as Inputs[Name] | undefined;
  }

  set(name: keyof Inputs, value: unknown): void {
    if (this.#changesNothing(name, value)) return;
    const activeName = this.#last()?.[0];
    this.#inputs.delete(name);
    if (value !== undefined && value !== null && value !== '') this.#inputs.set(name, value);
    else if (name !== activeName) return;
    this.#startAnew();
  }

  /** The markup has data only while no other input counts. */
  setWritten(written: Markup['data']): void {
    const [before, after] = [this.#written, written].map((data) =>
      data instanceof PivotError ? data.message : JSON.stringify(data),
    );
    if (before === after) return;
    this.#written = written;
    this.#startAnew();
  }

  /** For data that is loaded here. */
  setKey(key: readonly string[]): void {
    if (JSON.stringify(key) === JSON.stringify(this.#key)) return;
    this.#key = key;
    if (this.#isReadHere()) this.reload();
  }

  setAttributes(attributes: ReadAttributes): void {
    if (this.#choices.setAttributes(attributes) && this.#isReadHere()) this.#startAnew();
  }

  /** Reads the data again, as the user wants it. */
  choose(options: ReadOptions): void {
    this.#choices.choose(options, this.isCurrent ? this.description?.sheet : undefined);
    this.reload();
  }

  /** Stops the load, as the user wants. The last table stays. */
  cancel(): void {
    this.task.cancel();
    this.version++;
    this.cancellation = this.isCurrent ? undefined : { canRetry: !(this.#active()?.[1] instanceof Response) };
    this.#choices.tried = undefined;
    this.host.requestUpdate();
  }

  reload(): void {
    this.#isStale = true;
    this.task.cancel();
    this.host.requestUpdate();
  }

  /** Starts the load that the inputs call for. */
  sync(): void {
    if (!this.#isStale) return;
    this.#isStale = this.isLost = false;
    this.error = this.cancellation = undefined;
    this.version++;
    const active = this.#active();
    if (!active) return this.#replace(undefined);
    this.task.start(async (work) => {
      const [[name, value], isTrial] = [active, this.isOnTrial];
      if (value instanceof PivotError) throw value;
      const source = name === 'src' ? addressOf(value as string, this.host.baseURI) : (value as Source);
      const [table, chosen] =
        name === 'table'
          ? [hold(checkTable(value))]
          : name === 'endpoint'
            ? [own(connectUntil(value as string, work.signal))]
            : await this.#load(source, work);
      try {
        const description = await table.describe();
        if (work.signal.aborted) return;
        this.#replace(hold(table), description);
        [this.isCurrent, this.isUpdated] = [true, false];
        if (!chosen) return;
        const options = this.#choices.hold(chosen.types);
        if (isTrial) this.listener.onReading(spelledOut(options));
      } finally {
        letGo(table);
      }
    });
  }

  /** Frees the table. The next `sync` loads it again. */
  release(): void {
    this.#replace(undefined);
    this.reload();
  }

  #startAnew(): void {
    this.#choices.forget();
    this.isCurrent = false;
    this.edition++;
    this.reload();
  }

  /** If the options are the user's, the types that have found their fields come with the table. */
  async #load(source: Source, work: Required<WorkOptions>): Promise<[Table, Pick<ReadOptions, 'types'>?]> {
    const [{ held, tried }, key] = [this.#choices, this.#key.length > 0 ? this.#key : undefined];
    const usual = this.#written instanceof PivotError ? {} : this.#written?.options;
    const options = { ...usual, ...checkReadOptions(this.#choices.options, 'options') };
    // A table has been written out here, and not as the page's options for a file say.
    if (usual?.delimiter) Object.assign(options, { format: usual.format, delimiter: usual.delimiter });
    if (!held && !tried) return [own(await loadSource(source, { ...options, key }, work))];
    const [table, types] = await loadChosen(source, { ...options, key }, work);
    return [own(table), { types }];
  }

  #changesNothing(name: keyof Inputs, value: unknown): boolean {
    const [activeName, activeValue] = this.#last() ?? [];
    // Templates set the same object again on each rendering. Only an address that failed is tried again.
    if (name === activeName && value === activeValue)
      return !((this.error ?? this.cancellation) && (name === 'src' || name === 'endpoint'));
    // A two-way binding writes back the table that was loaded here.
    return name === 'table' && !!value && value === this.table && !this.#isStale && !this.task.running;
  }

  #isReadHere(): boolean {
    const name = this.#active()?.[0];
    return name !== 'table' && name !== 'endpoint';
  }

  #last(): [keyof Inputs, unknown] | undefined {
    return [...this.#inputs].at(-1);
  }

  #active(): [keyof Inputs, unknown] | undefined {
    if (this.hasInput && this.fragment === undefined) return this.#last();
    const written = this.#written;
    return written && ['data', written instanceof PivotError ? written : written.text];
  }

  #replace(table: Table | undefined, description?: Description): void {
    this.#stopWatching?.();
    this.#unsubscribe?.();
    // A page's own stand-in for a table may not have this.
    this.#unsubscribe = table?.subscribe?.(({ rowCount }) => this.#updated(rowCount));
    letGo(this.table);
    [this.table, this.description, this.isLost] = [table, description, false];
    this.awaitsRows = description?.rowCount === 0;
    this.version++;
    this.#stopWatching =
      table &&
      watchForLoss(table, (error) => {
        this.isLost = true;
        // A load that is under way meets the same error, and reports it.
        if (!this.task.running) this.#fail(error);
      });
  }

  #updated(rowCount: number): void {
    const { table } = this;
    this.description &&= { ...this.description, rowCount };
    this.isUpdated = true;
    this.listener.onUpdate();
    if (!table || !this.awaitsRows || rowCount === 0 || this.task.running) return;
    // A table's first rows bring its fields, and a layout to pick.
    this.task.start(async ({ signal }) => {
      const description = await table.describe();
      if (!signal.aborted) this.#replace(hold(table), description);
    });
  }

  #fail(error: PivotError): void {
    this.error = error;
    if (this.isCurrent) this.#choices.tried = undefined;

    this.host.requestUpdate();
    this.listener.onError(error);
  }
}
