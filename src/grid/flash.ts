import type { Sheet } from '../sheet/sheet.js';
import type { Frame } from './frame.js';

const DURATION_MS = 700;
/** A cell that never stops changing glows, where flashing anew at each frame would flicker. */
const RESTART_MS = 250;

/** Tints the drawn cells whose values are not what they were in an earlier sheet. */
export function flashChanges(root: ParentNode, frame: Frame, earlier: Sheet): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  const { sheet, drawnRows, columns } = frame;

  const cells = new Map(Array.from(root.querySelectorAll('.body .cell'), (cell) => [cell.id, cell]));
  for (const row of drawnRows) {
    for (const { start: column } of columns) {
      const { row: oldRow = NaN, column: oldColumn = NaN } = earlier.placeOf(sheet, { row, column });
      const [was, is] = [earlier.valueAt({ row: oldRow, column: oldColumn }), sheet.valueAt({ row, column })];
      if (was === undefined || was === is || (Array.isArray(is) && String(was) === String(is))) continue;
      const way = typeof was !== 'number' || typeof is !== 'number' ? 'change' : is > was ? 'rise' : 'fall';
      const cell = cells.get(frame.cellId(row, column));
      if (cell) flash(cell, way);
    }
  }
}

const running = new WeakMap<Element, Animation>();

function flash(cell: Element, way: string): void {
  const last = running.get(cell);
  if (last?.playState === 'running' && Number(last.currentTime) < RESTART_MS) return;
  last?.cancel();
  // No animation outweighs a conditional fill.
  const tint = cell.matches('.filled')
    ? { boxShadow: `inset 0 0 0 50px var(--${way})` }
    : { backgroundColor: `var(--${way})` };
  const start = { offset: 0, ...tint };
  running.set(cell, cell.animate([start], { duration: DURATION_MS, easing: 'ease-out', id: way }));
}
