import type { CompleteConfig, Config } from '../model/config.js';
import { disposedError, guarded, needsRowsError } from '../model/errors.js';
import { Pacer } from '../model/pacer.js';
import type { Warning } from '../model/schema.js';
import type { Pivot, WorkOptions } from '../model/table.js';
import { listCells } from '../pivot/list-cells.js';
import type { Contents } from './contents.js';
import { drill } from './drill.js';
import { GridReader } from './grid-reader.js';
import type { LivePivot } from './live-pivot.js';
import type { Result } from './result.js';

/** What a pivot needs of its table, which keeps all that is large. */
export interface PivotOwner {
  liveOf(pivot: Pivot): LivePivot | undefined;
  /** Runs work in its turn among the table's updates. */
  read<T>(work: (contents: Contents) => Promise<T>): Promise<T>;
  derive(config: Config, options: WorkOptions | undefined, from: LivePivot): Promise<Pivot>;
  release(pivot: Pivot): void;
}

/** A local pivot, as the caller has it. */
export function pivotHandle(config: CompleteConfig, warnings: Warning[], owner: PivotOwner): Pivot {
  const own = (): LivePivot => {
    const live = owner.liveOf(pivot);
    if (!live) throw disposedError('pivot');
    return live;
  };
  const read = <T>(work: (result: Result, contents: Contents) => T | Promise<T>): Promise<T> => {
    const live = own();
    return owner.read(async (contents) => {
      const result = await live.current();
      pivot.warnings = live.warnings;
      return work(result, contents);
    });
  };
  const pivot: Pivot & { warnings: Warning[] } = {
    config,
    warnings,
    snapshot: (window = {}) => guarded(() => read(({ view }) => view.read(window, new Pacer()))),
    async *snapshots() {
      const [reader, readers] = await guarded(() =>
        read(({ view }, { readers }) => {
          const reader = new GridReader(view);
          return [reader, readers.add(reader)] as const;
        }),
      );
      const next = () => {
        // It throws once the pivot is disposed.
        own();
        return owner.read(() => reader.next());
      };
      try {
        for (let part; (part = await guarded(next));) yield part;
      } finally {
        readers.delete(reader);
      }
    },
    cells: () => guarded(() => read(({ view }) => listCells(view.arrangement, new Pacer()))),
    drill: (query = {}) =>
      guarded(() =>
        read((result, { isBlink, keys }) => {
          if (isBlink) throw needsRowsError('drill through');
          return drill(result, keys, query, new Pacer());
        }),
      ),
    derive: (next, options) => guarded(() => owner.derive(next, options, own())),
    dispose: () => guarded(() => owner.release(pivot)),
  };
  return pivot;
}
