import type { PivotTableEventMap } from './element/events.js';
import { PivotTableElement } from './element/pivot-table-element.js';

export type { ColumnOptions, FieldSettings } from './actions/rights.js';
export type { CellChange } from './edit/edit-log.js';
export type { EditOptions, EditRule } from './edit/edit-options.js';
export type {
  CellClickEvent,
  CellEditEvent,
  ColumnResizeEvent,
  ConfigChangeEvent,
  LineHideEvent,
  LinePinEvent,
  PivotErrorEvent,
  PivotTableEventMap,
  ReadingChangeEvent,
  RowMoveEvent,
} from './element/events.js';
export type { NamedView } from './element/page-options.js';
export type { ExportOptions, PivotExportOptions } from './export/export-options.js';
export { exportPivot } from './export/export-pivot.js';
export type { CellRenderer, RenderedCell } from './grid/cell-hook.js';
export type { Messages } from './messages/messages.js';
export * from './model/index.js';
export { connect, type ConnectOptions } from './remote/connect.js';
export { loadTable } from './worker/worker-table.js';
export { PivotTableElement };

if (!customElements.get('pivot-table')) customElements.define('pivot-table', PivotTableElement);

declare global {
  interface HTMLElementTagNameMap {
    'pivot-table': PivotTableElement;
  }

  // The events bubble, so any element, the document and the window can hear them.
  interface GlobalEventHandlersEventMap {
    'cell-click': PivotTableEventMap['cell-click'];
    'config-change': PivotTableEventMap['config-change'];
    'pivot-error': PivotTableEventMap['pivot-error'];
    'reading-change': PivotTableEventMap['reading-change'];
    'cell-edit': PivotTableEventMap['cell-edit'];
    'row-move': PivotTableEventMap['row-move'];
    'column-resize': PivotTableEventMap['column-resize'];
    'column-pin': PivotTableEventMap['column-pin'];
    'column-hide': PivotTableEventMap['column-hide'];
    'row-pin': PivotTableEventMap['row-pin'];
    'row-hide': PivotTableEventMap['row-hide'];
  }
}
