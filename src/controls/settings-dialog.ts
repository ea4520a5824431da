import { html, nothing, type TemplateResult } from 'lit';
import { changeLayout } from '../actions/axes.js';
import { carryKeys } from '../actions/carry.js';
import { tidy } from '../actions/tidy.js';
import {
  AXES,
  type Axis,
  type CompleteConfig,
  type Config,
  type TotalPlace,
  type Totals,
} from '../model/config.js';
import { expandAll, expandToDepth } from '../model/expansion.js';
import { isTabular, usualSubtotals, valueAxis, type Layout } from '../model/layout.js';
import { mapLevels } from '../model/sorting.js';
import { fieldChoices, type Desk } from './desk.js';
import type { Dialog } from './dialogs.js';
import { placeChoices } from './dimension-dialog.js';
import { Form, required } from './form.js';
import { formatInput } from './format-input.js';
import { checkInput, moreOptions, selectInput, type Binding } from './inputs.js';

/** Each choice takes effect at once. */
export function settingsDialog(first: Desk): Dialog {
  return {
    title: first.say('toolbar.settings'),
    isLive: true,
    render: () => renderSettings({ ...first, ...first.context.scene() }),
  };
}

function renderSettings(desk: Desk): TemplateResult {
  const { say, config, rights } = desk;
  const bind = <T>(
    value: T,
    change: (config: CompleteConfig, value: T) => CompleteConfig,
    isAllowed = rights.arrange,
  ): Binding<T> => ({
    value,
    isDisabled: !isAllowed,
    set: (next) => void desk.apply((config) => change(config, next)).then(desk.redraw),
  });
  const layout = <T>(value: T, options: (value: T) => Layout, isFit = true) =>
    bind(value, (config, next) => changeLayout(config, options(next)), rights.arrange && isFit);
  const total = (axis: Axis, kind: keyof Totals) => {
    const usual = kind === 'subtotals' ? usualSubtotals(config, axis) : 'after';
    return bind<TotalPlace>(config.totals?.[axis]?.[kind] ?? usual, (config, place) => {
      const totals = tidy({ ...config.totals?.[axis], [kind]: place === usual ? undefined : place });
      // A field's own setting would win over this one.
      const plain =
        kind === 'subtotals' && !config.tree
          ? mapLevels(config, axis, (level) => ({ ...level, subtotals: undefined }))
          : config;
      return { ...plain, totals: tidy({ ...config.totals, [axis]: totals }) };
    });
  };
  const places = placeChoices(desk);
  const button = (label: string, change: (config: CompleteConfig, axis: Axis) => CompleteConfig) =>
    html`<button
      type="button"
      class="button"
      @click=${() => desk.apply((config) => AXES.reduce(change, config))}
    >
      ${label}
    </button>`;
  const hasLevels = (config: Config, axis: Axis) =>
    (axis === 'rows' && !!(config.tree ?? config.constituents)) || (config[axis]?.length ?? 0) > 1;
  return html`<div class="dialog-body">
    ${selectInput(
      say('settings.form'),
      layout(isTabular(config), (is) => ({ form: is ? 'tabular' : undefined }), !config.tree),
      [
        [false, say('settings.compact')],
        [true, say('settings.tabular')],
      ],
    )}
    ${selectInput(
      say('settings.valuesIn'),
      layout(valueAxis(config), (axis) => ({ valuesIn: axis === 'rows' ? axis : undefined })),
      [
        ['columns', say('zone.columns')],
        ['rows', say('zone.rows')],
      ],
    )}
    ${checkInput(
      say('settings.repeatLabels'),
      layout(
        !!config.layout?.repeatLabels,
        (is) => ({ repeatLabels: is || undefined }),
        isTabular(config) || valueAxis(config) === 'rows',
      ),
    )}
    ${checkInput(
      say('settings.stickyHeaders'),
      layout(config.layout?.stickyHeaders !== false, (is) => ({ stickyHeaders: is && undefined })),
    )}
    <hr />
    ${selectInput(say('settings.grandRow'), total('rows', 'grand'), places)}
    ${selectInput(say('settings.grandColumn'), total('columns', 'grand'), places)}
    ${selectInput(say('settings.rowSubtotals'), total('rows', 'subtotals'), places)}
    ${selectInput(say('settings.columnSubtotals'), total('columns', 'subtotals'), places)}
    ${moreOptions(say('settings.formats'), renderFormats(desk, bind))}
    <div class="pair">
      ${button(say('menu.expandAll'), (config, axis) => expandAll(config, axis))}
      ${button(say('menu.collapseAll'), (config, axis) => (hasLevels(config, axis) ? expandToDepth(config, axis, 1) : config))}
    </div>
    ${rights.regroup ? moreOptions(say('form.advanced'), renderDataSettings(desk, bind)) : nothing}
  </div>`;
}

type Bind = <T>(
  value: T,
  change: (config: CompleteConfig, value: T) => CompleteConfig,
  isAllowed?: boolean,
) => Binding<T>;

function renderFormats(desk: Desk, bind: Bind): TemplateResult {
  const { say, config } = desk;
  const formats = (['format', 'dateFormat'] as const).map((name) =>
    formatInput(
      name,
      bind(config[name] ?? '', (config, format) => ({ ...config, [name]: format || undefined })),
      desk,
      { isTyped: false },
    ),
  );
  const texts = [...new Set(['–', '·', '0', 'n/a', config.emptyText || '–'])].map(
    (text) => [text, text] as const,
  );
  return html`${formats}
  ${selectInput(
    say('settings.emptyText'),
    bind(config.emptyText || undefined, (config, emptyText) => ({ ...config, emptyText })),
    [[undefined, say('form.none')], ...texts],
  )}`;
}

function renderDataSettings(desk: Desk, bind: Bind): TemplateResult {
  const { say, config, formatter, fields, rights } = desk;
  const { constituents, fiscalYearStart = 1, timeZone = 'UTC', nulls } = config;
  const months = Array.from(
    { length: 12 },
    (_, at) => [at + 1, formatter.key(at + 1, { field: '', type: 'date', by: 'month_of_year' })] as const,
  );
  const label = typeof constituents === 'object' ? constituents.label : undefined;
  const zones = () =>
    [...new Set(['UTC', timeZone, ...Intl.supportedValuesOf('timeZone')])].map(
      (zone) => [zone, zone] as const,
    );
  // Left to itself, the engine might name the rows by a field that is hidden.
  const records = rights.fields.size > 0 ? { label: fieldChoices(desk).at(0)?.[0] } : true;
  const showsRows = bind(
    !!constituents,
    (config, is) => ({ ...config, constituents: is ? records : undefined }),
    !config.tree && rights.drill,
  );
  return html`${rights.unsupported.includes('constituents') ? nothing : checkInput(say('settings.constituents'), showsRows)}
    ${
      constituents
        ? selectInput(
            say('settings.rowLabel'),
            bind(label, (config, label) => ({
              ...config,
              constituents: label === undefined ? records : { label },
            })),
            [[undefined, say('form.automatic')], ...fieldChoices(desk, label)],
          )
        : nothing
    }
    ${checkInput(
      say('form.blanksAsZero'),
      bind(
        nulls === 'zero',
        (config, is) => ({ ...config, nulls: is ? 'zero' : undefined }),
        typeof nulls !== 'object' && nulls !== 'exclude',
      ),
    )}
    ${selectInput(
      say('settings.fiscalYearStart'),
      bind(fiscalYearStart, (config, month) => ({
        ...config,
        fiscalYearStart: month > 1 ? month : undefined,
      })),
      months,
    )}
    ${
      fields.some(({ type }) => type === 'instant')
        ? selectInput(
            say('settings.timeZone'),
            bind(timeZone, (config, zone) => ({ ...config, timeZone: zone === 'UTC' ? undefined : zone })),
            zones(),
          )
        : nothing
    }
    <button type="button" class="button" aria-haspopup="dialog" @click=${() => desk.show(treeDialog(desk))}>
      ${say('settings.tree')}…
    </button>`;
}

export function treeDialog(desk: Desk): Form<unknown> {
  const { say } = desk;
  const { tree } = desk.config;
  const choices = (current: string) => [['', ''] as const, ...fieldChoices(desk, current)];
  return new Form(desk, {
    title: say('settings.tree'),
    state: { id: tree?.id ?? '', parent: tree?.parent ?? '', label: tree?.label ?? '', flat: !!tree?.flat },
    body: (form) =>
      html`${selectInput(say('settings.treeId'), form.bind('id'), choices(form.state.id))}
      ${selectInput(say('settings.treeParent'), form.bind('parent'), choices(form.state.parent))}
      ${selectInput(say('settings.rowLabel'), form.bind('label'), choices(form.state.label))}
      ${checkInput(say('settings.treeFlat'), form.bind('flat'))}`,
    action({ id, parent, label, flat }) {
      const links = {
        id: required(id, 'settings.treeId', desk),
        parent: required(parent, 'settings.treeParent', desk),
      };
      const own = { ...tree, ...links, label: label || undefined, flat: flat || undefined };
      return (config) => carryKeys(config, { ...config, rows: [], constituents: undefined, tree: own });
    },
    remove: () => tree && ((config) => carryKeys(config, { ...config, tree: undefined })),
  });
}
