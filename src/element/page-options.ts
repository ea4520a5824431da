import {
  checkColumnOptions,
  checkFieldSettings,
  type FieldSettings,
  type Rights,
} from '../actions/rights.js';
import { checkMessages } from '../messages/messages.js';
import { checkConfig } from '../model/check-config.js';
import type { Config } from '../model/config.js';
import type { PivotError } from '../model/errors.js';
import { findName } from '../model/find-name.js';
import type { Description } from '../model/schema.js';
import { listOf, objectOf, text } from '../model/shape.js';
import { JsonOption } from './json-option.js';

/** A view that the user can choose from a menu. */
export interface NamedView {
  readonly name: string;
  readonly config: Config;
}

export interface GivenOptions {
  readonly readonly?: boolean;
  readonly locked?: boolean;
  readonly lockSort?: boolean;
  readonly noDrill?: boolean;
  readonly fields?: unknown;
  readonly views?: unknown;
  readonly columnOptions?: unknown;
  readonly messages?: unknown;
}

const checkViews = listOf(objectOf<NamedView>({ name: text, config: checkConfig }, ['name', 'config']));

/** What the page says about the controls. */
export class PageOptions {
  readonly fields = new JsonOption('fields', '{"Cost": {"hidden": true}}', checkFieldSettings, {});
  readonly views = new JsonOption(
    'views',
    '[{"name": "By region", "config": {"rows": ["Region"]}}]',
    checkViews,
    [],
  );
  readonly columns = new JsonOption('columnOptions', '{"maxWidth": 300}', checkColumnOptions, {});
  readonly messages = new JsonOption('messages', '{"grid.grandTotal": "All"}', checkMessages, {});
  /** It stays the same object while it says the same. */
  rights: Rights = this.#rightsOf({}, undefined, []);
  #seen: readonly unknown[] = [];

  get errors(): PivotError[] {
    return [this.fields, this.views, this.columns, this.messages].flatMap(({ error }) => error ?? []);
  }

  /** Returns the errors that are new. */
  read(given: GivenOptions, table?: Description): PivotError[] {
    const known = table?.fields ?? [];
    const errors = [
      this.fields.read(given.fields),
      this.views.read(given.views),
      this.columns.read(given.columnOptions),
      this.messages.read(given.messages),
    ];
    const { fields, columns } = this;
    const names = Object.keys(fields.value).map(
      (name) =>
        findName(
          name,
          known.map((field) => field.name),
        ) ?? name,
    );
    const inputs = [
      given.readonly,
      given.locked,
      given.lockSort,
      given.noDrill,
      table?.blink,
      table?.unsupported?.join(),
      fields.value,
      fields.error,
      JSON.stringify(names),
      columns.value,
      columns.error,
    ];
    if (inputs.some((input, at) => input !== this.#seen[at]))
      this.rights = this.#rightsOf(given, table, names);
    this.#seen = inputs;
    return errors.filter((error) => error !== undefined);
  }

  /** Limits that cannot be read must not pass for no limits. `names` are those in `fields`, as the data has them. */
  #rightsOf(
    { readonly, locked, lockSort, noDrill }: GivenOptions,
    table: Description | undefined,
    names: readonly string[],
  ): Rights {
    const isBlink = !!table?.blink;
    const menus = !readonly && !this.fields.error && !this.columns.error;
    return {
      menus,
      regroup: menus && !locked && !isBlink,
      arrange: menus && !locked,
      filter: menus && !isBlink,
      sort: !lockSort,
      drill: !noDrill && !isBlink && !this.fields.error,
      unsupported: table?.unsupported ?? [],
      fields: new Map(
        Object.values<FieldSettings>(this.fields.value).map((settings, at) => [names[at], settings]),
      ),
      columns: this.columns.value,
    };
  }
}
