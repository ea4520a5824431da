import { html, nothing, type LitElement, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isFrozen } from '../actions/rights.js';
import { fieldsIn, removeField, ZONES, type Slot, type Zone } from '../actions/zones.js';
import { sameConfig } from '../model/check-config.js';
import { isNumeric, isTemporal } from '../model/schema.js';
import { fold } from '../model/wording.js';
import { renderRemove } from '../toolbar/filter-bar.js';
import { icon } from '../toolbar/icons.js';
import { stepAmong } from '../toolbar/roving.js';
import type { Action, ControlsContext, Scene } from './controls-context.js';
import { offeredFields, type Desk } from './desk.js';
import { FieldDrag } from './field-drag.js';
import { kindOf } from './field-kinds.js';
import type { MenuEntry } from './menus.js';
import {
  calculationItems,
  chipItems,
  endOf,
  entryTexts,
  fieldItems,
  isFixed,
  moving,
  type Movable,
} from './zone-menu.js';

export type OpenMenu = (label: string, button: HTMLElement, items: (desk: Desk) => MenuEntry[]) => void;

/** The table's fields, over the four zones in which they can stand. */
export class FieldList {
  readonly drag: FieldDrag;
  #search = '';
  /** The field whose controls are in the tab order. The arrows reach the others. */
  #current?: string;
  #focused?: Slot;
  #wanted?: Slot;

  constructor(
    private readonly context: ControlsContext,
    private readonly redraw: () => void,
    private readonly openMenu: OpenMenu,
  ) {
    this.drag = new FieldDrag(context.host, redraw);
  }

  render(scene: Scene): TemplateResult {
    const { say, fieldLabel } = scene.formatter;
    const wanted = fold(this.#search);
    const fields = offeredFields(scene).filter((field) =>
      [field, fieldLabel(field)].some((text) => fold(text).includes(wanted)),
    );
    const current = fields.find((field) => field === this.#current) ?? fields.at(0);
    const used = new Set(ZONES.flatMap((zone) => fieldsIn(scene.config, zone)));
    const onSearch = ({ target }: Event) => {
      this.#search = (target as HTMLInputElement).value;
      this.redraw();
    };
    const add = ({ currentTarget }: Event) =>
      this.openMenu(say('fields.add'), currentTarget as HTMLElement, calculationItems);
    return html`<div
      class="field-list"
      part="field-list"
      role="group"
      tabindex="-1"
      aria-label=${say('toolbar.fields')}
      @keydown=${this.#onKeyDown}
    >
      <input
        type="search"
        autocomplete="off"
        aria-label=${say('fields.search')}
        placeholder=${say('fields.search')}
        .value=${live(this.#search)}
        @input=${onSearch}
      />
      <div class="catalog" tabindex="-1">
        <ul>
          ${fields.map((field) => this.#renderField(scene, field, used.has(field), field === current))}
        </ul>
        <p class="hint" role="status">${fields.length === 0 ? say('fields.noMatch') : nothing}</p>
      </div>
      <button type="button" class="link" aria-haspopup="menu" @click=${add}>
        ${icon('add')}${say('fields.add')}
      </button>
      <div class="zones">${ZONES.map((zone) => this.#renderZone(scene, zone))}</div>
    </div>`;
  }

  /** Notes which chip has the focus, before a change takes it away. */
  sync(): void {
    const chip = this.context.host.shadowRoot?.activeElement?.closest<HTMLElement>('[data-zone] .chip');
    const zone = ZONES.find((zone) => zone === chip?.closest<HTMLElement>('[data-zone]')?.dataset.zone);
    this.#focused = zone && { zone, index: Number(chip?.dataset.index) };
  }

  drawn({ renderRoot, shadowRoot }: LitElement): void {
    this.drag.drawn();
    const slot = this.#wanted ?? (shadowRoot?.activeElement ? undefined : this.#focused);
    this.#wanted = this.#focused = undefined;
    if (!slot) return;
    const chips = renderRoot.querySelectorAll<HTMLElement>(`[data-zone=${slot.zone}] .name`);
    (
      chips[Math.min(slot.index, chips.length - 1)] ?? renderRoot.querySelector('.field-list > .link')
    )?.focus();
  }

  #renderField(scene: Scene, field: string, isUsed: boolean, isCurrent: boolean): TemplateResult {
    const { config, formatter, typeOf, rights, home } = scene;
    const { say } = formatter;
    const [label, kind, tabindex] = [formatter.fieldLabel(field), kindOf(typeOf(field)), isCurrent ? 0 : -1];
    const isComputed = config.computed?.some(({ name }) => name === field);
    const isStuck =
      isUsed &&
      ZONES.some((zone) => isFrozen(rights, home, zone, field) && fieldsIn(config, zone).includes(field));
    const tick = ({ target }: Event) => {
      const { checked } = target as HTMLInputElement;
      const action: Action = (config) => {
        const now = { ...scene, config };
        return checked
          ? (moving(now, { field }, endOf(now, zoneFor(now, field)))?.(config, typeOf) ?? config)
          : removeField(config, typeOf, field);
      };
      void this.context.apply(action).then(this.redraw);
    };
    const focus = () => {
      if (!isCurrent) this.redraw();
      this.#current = field;
    };
    return html`<li @focusin=${focus}>
      <label
        ><input
          type="checkbox"
          tabindex=${tabindex}
          aria-label=${say('fields.use', { name: label })}
          ?disabled=${isStuck}
          .checked=${live(isUsed)}
          @change=${tick}
      /></label>
      <button
        type="button"
        class="name"
        tabindex=${tabindex}
        title=${label}
        aria-haspopup="menu"
        aria-description=${say(`fields.${kind}`)}
        @pointerdown=${(event: PointerEvent) => this.#press(event, scene, { field }, label)}
        @click=${(event: MouseEvent) => this.#click(event, label, (desk) => fieldItems(desk, field))}
        @contextmenu=${(event: MouseEvent) => this.#click(event, label, (desk) => fieldItems(desk, field))}
      >
        ${icon(kind)}<bdi>${label}</bdi>${isComputed ? icon('formula') : nothing}${icon('grip')}
      </button>
    </li>`;
  }

  #renderZone(scene: Scene, zone: Zone): TemplateResult {
    const { say } = scene.formatter;
    const texts = entryTexts(scene, zone);
    const gap = this.drag.slot?.zone === zone ? this.drag.slot.index : undefined;
    const chip = (text: string, index: number) => {
      const slot = { zone, index };
      const fixed = isFixed(scene, slot);
      const follow = (wanted: Slot) => {
        this.#wanted = wanted;
        this.redraw();
      };
      const open = (event: MouseEvent) =>
        this.#click(event, text, (desk) =>
          sameConfig(desk.config, scene.config) ? chipItems(desk, slot, follow) : [],
        );
      return html`<li
        class="chip ${index === gap ? 'after-gap' : ''} ${index + 1 === gap && gap === texts.length ? 'before-gap' : ''}"
        part="chip"
        data-index=${index}
      >
        <button
          type="button"
          class="name"
          title=${text}
          aria-haspopup="menu"
          aria-label=${fixed ? say('zone.frozen', { name: text }) : nothing}
          @pointerdown=${(event: PointerEvent) => this.#press(event, scene, slot, text)}
          @click=${open}
          @contextmenu=${open}
          @keydown=${({ key }: KeyboardEvent) => (key === 'Delete' || key === 'Backspace') && this.#move(scene, slot)}
        >
          <bdi>${text}</bdi>${icon('down')}
        </button>
        ${fixed ? icon('lock') : renderRemove(say, text, () => this.#move(scene, slot), false)}
      </li>`;
    };
    return html`<div
      class="zone ${gap === undefined ? '' : 'target'}"
      data-zone=${zone}
      role="group"
      aria-labelledby="zone-${zone}"
    >
      <div id="zone-${zone}" class="zone-name">${icon(zone)}${say(`zone.${zone}`)}</div>
      ${
        texts.length > 0
          ? html`<ul>
              ${texts.map(chip)}
            </ul>`
          : html`<p class="hint">${say('zone.empty')}</p>`
      }
    </div>`;
  }

  #press(event: PointerEvent, scene: Scene, item: Movable, text: string): void {
    this.drag.press(event, {
      text,
      accepts: (slot) => moving(scene, item, slot) !== undefined,
      drop: (slot) => this.#move(scene, item, slot),
    });
  }

  /** A second click, on a view that has changed since, must not remove the next chip. */
  #move(scene: Scene, item: Movable, to?: Slot): void {
    void this.context.apply((config, typeOf) => {
      const isCurrent = 'field' in item || sameConfig(config, scene.config);
      return (isCurrent && moving({ ...scene, config }, item, to)?.(config, typeOf)) || config;
    });
  }

  #click(event: MouseEvent, label: string, items: (desk: Desk) => MenuEntry[]): void {
    event.preventDefault();
    // A finger that rests is about to drag.
    const isTouch = event.type === 'contextmenu' && (event as PointerEvent).pointerType === 'touch';
    if (!isTouch && !(this.drag.hasDragged && event.detail > 0))
      this.openMenu(label, event.currentTarget as HTMLElement, items);
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    const isSearch = target.matches('[type=search]');
    if (isSearch ? event.key !== 'ArrowDown' : !target.closest('.catalog')) return;
    const rows = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('.catalog li')];
    const row = stepAmong(rows, target, event.key, 'down');
    if (row) event.preventDefault();
    (
      row?.querySelector<HTMLElement>(target.matches('[type=checkbox]') ? 'input:enabled' : '.name') ??
      row?.querySelector('button')
    )?.focus();
  };
}

/** As in a spreadsheet: amounts are summed, dates go across, and all else goes down, unless a tree is there. */
function zoneFor({ typeOf, rights, config }: Scene, field: string): Zone {
  const isAmount = isNumeric(typeOf(field)) && !/(^|[\W_])(year|id|zip|code)$/i.test(field);
  return isAmount && !rights.fields.get(field)?.hiddenFromValues
    ? 'values'
    : isTemporal(typeOf(field))
      ? 'columns'
      : config.tree
        ? 'filters'
        : 'rows';
}
