import type { GridState } from '../grid/grid-tool.js';
import type { Header } from '../model/snapshot.js';
import type { Place } from '../sheet/block.js';
import type { Sheet } from '../sheet/sheet.js';
import { memberOf } from './reorder.js';

/** A cell that something is drawn over. It keeps to its row and column, wherever updates move them. */
export class CellMark {
  #place: Place;
  readonly #origin: { readonly sheet: Sheet; readonly place: Place };

  constructor(sheet: Sheet, place: Place) {
    this.#place = place;
    this.#origin = { sheet, place };
  }

  get label(): string {
    const { sheet, place } = this.#origin;
    const line = sheet.lineAt(place.row);
    return line ? sheet.labels.nameOf(line) : '';
  }

  /** Undefined once its row or column has gone, or is far from the view. */
  placeIn(sheet: Sheet): Place | undefined {
    const { sheet: origin, place } = this.#origin;
    const { row = place.row < 0 ? place.row : NaN, column = place.column < 0 ? place.column : NaN } =
      sheet.placeOf(origin, place);
    return Number.isNaN(row + column) ? undefined : (this.#place = { row, column });
  }

  /** Its row's header, or that of the member whose label it is; the first one, once the row is out of the sheet. */
  lineIn(sheet: Sheet): Header | undefined {
    const { sheet: origin, place } = this.#origin;
    const line = sheet.lineAt(sheet.placeOf(origin, place).row ?? NaN) ?? origin.lineAt(place.row);
    return line && memberOf(line, origin.labelAt(place)?.key?.length);
  }

  isAt(sheet: Sheet, { row, column }: Place): boolean {
    const own = this.placeIn(sheet);
    return own?.row === row && own.column === column;
  }

  /** Where it is drawn. That is not over its cell if the cell is out of view, or has gone. */
  boxIn({ sheet, geometry }: GridState): ReturnType<GridState['geometry']['boxOf']> {
    const isThere = this.placeIn(sheet) !== undefined;
    const box = geometry.boxOf(this.#place);
    return { ...box, isInView: box.isInView && isThere };
  }
}
