import { html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { MessageName } from '../messages/messages.js';
import { sameConfig } from '../model/check-config.js';
import { AXES, groupingOf, type Config } from '../model/config.js';
import { nextTask } from '../model/pacer.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import type { FilterPlace } from '../toolbar/filters-in-force.js';
import type { Tool } from '../toolbar/toolbar.js';
import { chartItems } from './chart-menu.js';
import type { ControlsContext, Exporter, Scene } from './controls-context.js';
import type { Desk } from './desk.js';
import { Dialogs } from './dialogs.js';
import { fieldListStyles } from './field-list-styles.js';
import { FieldList } from './field-list.js';
import { partDialog } from './filter-dialogs.js';
import { gridItems } from './grid-menu.js';
import { inputStyles } from './input-styles.js';
import { hiddenItems } from './line-menu.js';
import { listStyles } from './list-styles.js';
import { havingDialog, limitDialog } from './member-filter-dialogs.js';
import { Menus, type MenuEntry } from './menus.js';
import { anchorAt, type Anchor } from './placement.js';
import { popupStyles } from './popup-styles.js';
import { ReadingDialog, type ReadingDesk } from './reading-dialog.js';
import { settingsDialog } from './settings-dialog.js';
import { exportItems, isInForce, moreItems } from './tool-menus.js';

/** The field list, the menus and the dialogs of one element. They are drawn again only when they or the scene change. */
export class Controls {
  readonly #menus: Menus;
  readonly #dialogs: Dialogs;
  readonly #fieldList: FieldList;
  readonly #versions = { fields: 0, popups: 0 };
  /** What the open popup was made from. */
  #scene?: Scene;
  readonly #redraw = (): void => {
    this.#versions.popups++;
    this.context.host.requestUpdate();
  };

  constructor(private readonly context: ControlsContext) {
    const { host } = context;
    this.#menus = new Menus(host, this.#redraw);
    this.#dialogs = new Dialogs(host, this.#redraw);
    const redrawFields = () => {
      this.#versions.fields++;
      host.requestUpdate();
    };
    this.#fieldList = new FieldList(context, redrawFields, (label, button, items) =>
      context.track(context.idle().then(() => this.#openMenu(label, button, items))),
    );
    const sheets = [popupStyles, inputStyles, listStyles, fieldListStyles].flatMap(
      ({ styleSheet }) => styleSheet ?? [],
    );
    host.shadowRoot?.adoptedStyleSheets.push(...sheets);
  }

  openGridMenu(sheet: Sheet, place: Place, at?: DOMRect): void {
    const [grid, scene] = [this.context.grid(), this.context.scene()];
    // A sheet of the outgoing view may have other fields than those that a menu would change.
    const isCurrent = (scene: Scene) =>
      AXES.every((axis) => groupingOf(sheet.config, axis) === groupingOf(scene.config, axis)) &&
      sheet.config.values.length === scene.config.values.length;
    if (!grid || !scene || !isCurrent(scene)) return;
    const box = at ?? (grid.element.querySelector('.active') ?? grid.element).getBoundingClientRect();
    const name = (sheet.headerAt(place) ?? sheet.labelAt(place))?.text ?? sheet.textAt(place);
    this.#openMenu(
      scene.formatter.say('grid.menu', { name }),
      grid.element,
      (desk) => gridItems(desk, sheet, place),
      box,
    );
  }

  openFilter(place: FilterPlace, button: HTMLElement): void {
    if (place.kind === 'hidden')
      return this.#openToolMenu('menu.hide', button, (desk) => hiddenItems(desk, place.axis));
    const desk = this.#deskAt(button.getBoundingClientRect());
    if (!desk) return;
    if (place.kind === 'part') desk.show(partDialog(desk, place.index));
    else desk.show((place.kind === 'limit' ? limitDialog : havingDialog)(desk, place.axis, place.level));
  }

  async openViews(
    button: HTMLElement,
    views: readonly { name: string; config: Config }[],
    open: (config: Config) => void,
  ): Promise<void> {
    const desk = this.#deskAt(button.getBoundingClientRect());
    const marks = await Promise.all(desk ? views.map(({ config }) => isInForce(desk, config)) : []);
    this.#openToolMenu('toolbar.views', button, () =>
      views.map(({ name, config }, at) => ({ label: name, isChecked: marks[at], act: () => open(config) })),
    );
  }

  openExport(button: HTMLElement, send: Exporter): void {
    this.#openToolMenu('toolbar.export', button, (desk) => exportItems(desk, send));
  }

  openChart(button: HTMLElement): void {
    this.#openToolMenu('toolbar.chart', button, chartItems);
  }

  openMore(button: HTMLElement, tools: readonly Tool[]): void {
    this.#openToolMenu('toolbar.more', button, (desk) => moreItems(desk, button, tools));
  }

  openSettings(button: HTMLElement): void {
    const desk = this.#deskAt(button.getBoundingClientRect());
    desk?.show(settingsDialog(desk));
  }

  openReading(desk: ReadingDesk, button: HTMLElement): void {
    const dialogs = this.#dialogs;
    // It holds for the data, whatever becomes of the view.
    this.#scene = undefined;
    dialogs.open(
      new ReadingDialog(desk, { redraw: this.#redraw, close: dialogs.close }),
      anchorAt(this.context.host, button.getBoundingClientRect()),
    );
  }

  close(): void {
    this.#menus.close();
    this.#dialogs.close();
    this.#fieldList.drag.cancel();
    this.#scene = undefined;
  }

  /** What is open stays through updates of the data, but not through a view that it knows nothing of. */
  sync(): void {
    const [was, is] = [this.#scene, this.context.scene()];
    this.#fieldList.sync();
    const dialog = this.#dialogs.current;
    if (dialog instanceof ReadingDialog && dialog.desk.isStale()) this.#dialogs.close();
    if (!was || was === is) return;
    const holds =
      is?.rights === was.rights &&
      is.formatter === was.formatter &&
      (!!this.#dialogs.current?.isLive || sameConfig(is.config, was.config));
    if (holds) this.#scene = is;
    else this.close();
  }

  renderFieldList(): unknown {
    const scene = this.context.scene();
    return guard(
      [scene, this.#versions.fields],
      () => scene && [this.#fieldList.render(scene), this.#fieldList.drag.render()],
    );
  }

  renderPopups(): unknown {
    const scene = this.context.scene();
    return guard(
      [scene, this.#versions.popups],
      () => html`${scene && this.#menus.render()}${this.#dialogs.render(this.context.say)}`,
    );
  }

  drawn(): void {
    // Placing a popup takes some turns of the microtask queue.
    if ([this.#menus.drawn(), this.#dialogs.drawn()].includes(true)) this.context.track(nextTask());
    this.#fieldList.drawn(this.context.host);
  }

  #openToolMenu(name: MessageName, button: HTMLElement, items: (desk: Desk) => MenuEntry[]): void {
    this.#openMenu(this.context.scene()?.formatter.say(name) ?? '', button, items);
  }

  #openMenu(
    label: string,
    opener: HTMLElement,
    items: (desk: Desk) => MenuEntry[],
    box = opener.getBoundingClientRect(),
  ): void {
    const desk = this.#deskAt(box);
    if (desk) this.#menus.open(label, items(desk), desk.anchor, opener);
  }

  #deskAt(box: DOMRect): (Desk & { readonly anchor: Anchor }) | undefined {
    const { context } = this;
    const [scene, anchor] = [(this.#scene = context.scene()), anchorAt(context.host, box)];
    return (
      scene && {
        ...scene,
        context,
        anchor,
        say: scene.formatter.say,
        apply: context.apply,
        show: (dialog) => {
          this.#scene = context.scene();
          this.#dialogs.open(dialog, anchor);
        },
        isShowing: (dialog) => this.#dialogs.current === dialog,
        close: this.#dialogs.close,
        redraw: this.#redraw,
      }
    );
  }
}
