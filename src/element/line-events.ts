import { changedLines } from '../actions/lines.js';
import type { Config } from '../model/config.js';
import type { Emit } from './events.js';

/** Tells of each line that a change has pinned, hidden or resized, whatever the action was. */
export function emitLineEvents(before: Config, after: Config, emit: Emit): void {
  for (const [axis, line] of [
    ['columns', 'column'],
    ['rows', 'row'],
  ] as const) {
    for (const [name, pin = null] of changedLines(before, after, axis, 'pin'))
      emit(`${line}-pin`, { ...name, pin });
    for (const [name, hidden = false] of changedLines(before, after, axis, 'hidden'))
      emit(`${line}-hide`, { ...name, hidden });
  }
  for (const [name, width = null] of changedLines(before, after, 'columns', 'width'))
    emit('column-resize', { ...name, width });
  const [was, is] = [before, after].map(({ layout }) => layout?.labelWidths ?? []);
  for (let labelColumn = 0; labelColumn < Math.max(was.length, is.length); labelColumn++) {
    const width = is[labelColumn] ?? null;
    if (width !== (was[labelColumn] ?? null)) emit('column-resize', { labelColumn, width });
  }
}
