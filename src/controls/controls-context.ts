import type { LitElement } from 'lit';
import type { TypeOf } from '../actions/values.js';
import type { ExportOptions } from '../export/export-options.js';
import type { GridState } from '../grid/grid-tool.js';
import type { Say } from '../messages/messages.js';
import type { CompleteConfig, Config } from '../model/config.js';
import type { Field } from '../model/schema.js';
import type { Table } from '../model/table.js';
import type { Place } from '../sheet/block.js';
import type { Wording } from '../toolbar/filter-text.js';

export type Action = (config: CompleteConfig, typeOf: TypeOf) => CompleteConfig;

/** All that the controls draw from. */
export interface Scene extends Wording {
  readonly table: Table;
  /** The table's own. */
  readonly fields: readonly Field[];
  /** The page's own view. */
  readonly home: Config;
}

/** Where an export goes. */
export type Exporter = (options: ExportOptions, to: 'file' | 'clipboard') => void;

/** What the controls need from the element round them. */
export interface ControlsContext {
  readonly host: LitElement;
  readonly say: Say;
  scene(): Scene | undefined;
  grid(): GridState | undefined;
  /** The way to the dialog on how the data is read, if the user may change that. */
  reading(): ((button: HTMLElement) => void) | undefined;
  /** Resolves to whether the view has changed. If it cannot, the element says why. */
  readonly apply: (action: Action) => Promise<boolean>;
  /** Rejects, in words, for a config that is wrong or not allowed. */
  readonly check: (config: Config) => Promise<CompleteConfig>;
  /** Spells a config's short forms out. */
  complete(config: Config): Promise<CompleteConfig>;
  /** Resolves when the actions that were asked for are done. */
  idle(): Promise<unknown>;
  /** Makes `settled` wait for some work. */
  track(work: Promise<unknown>): void;
  announce(text: string): void;
  warn(message: string): void;
  /** For what is worth knowing, but no failure. */
  note(message: string): void;
  drill(place: Place): void;
  copy(withHeaders: boolean): void;
  resize(column: number, width?: number): void;
}
