import { damaged } from '../model/errors.js';
import { isObject } from '../model/shape.js';
import { holdsRows, type ArrowData, type ArrowType } from './arrow-data.js';
import { arrowPiece, isReadable } from './arrow-pieces.js';
import { BATCH_CELLS, type Batch, type ReadyFeed, type Piece } from './feed.js';
import { fieldNames, skippedWarning } from './field-names.js';

export interface ArrowBatches {
  readonly schema: { readonly fields: readonly { readonly name: string; readonly type: ArrowType }[] };
  readonly batches: readonly {
    readonly numRows: number;
    readonly data: { readonly children: readonly ArrowData[] };
  }[];
}

export function isArrowTable(source: object): source is ArrowBatches {
  return (
    'schema' in source && isObject(source.schema) && 'batches' in source && Array.isArray(source.batches)
  );
}

/** If it `reuses` memory, a batch is valid only until the next is asked for. */
export function arrowFeed(table: ArrowBatches, reuses = false): ReadyFeed {
  const size = table.batches.reduce((total, batch) => total + batch.numRows, 0);
  return { kind: 'batches', size, parts: batches(table, reuses) };
}

function* batches({ schema, batches }: ArrowBatches, reuses: boolean): Generator<Batch> {
  const { names, warnings } = fieldNames(schema.fields.map((field) => field.name));
  const readable = schema.fields.flatMap(({ type }, index) => {
    if (isReadable(type)) return [index];
    warnings.push(skippedWarning(names[index], type.toString()));
    return [];
  });
  const piecesOf = (pieceAt: (index: number) => Piece) =>
    new Map(readable.map((index) => [names[index], pieceAt(index)]));
  yield { length: 0, pieces: piecesOf(() => ({ kind: 'values', values: [] })), warnings };
  const step = Math.ceil((2 * BATCH_CELLS) / Math.max(4, readable.length));
  const rooms = reuses ? names.map(() => new Float64Array(step)) : [];
  for (const { numRows, data } of batches) {
    if (!(numRows >= 0) || readable.some((index) => !holdsRows(data.children[index], numRows)))
      throw damaged('Arrow data', 'a batch has fewer values than rows');
    for (let start = 0; start < numRows; start += step) {
      const end = Math.min(numRows, start + step);
      yield {
        length: end - start,
        pieces: piecesOf((index) => arrowPiece(data.children[index], start, end, rooms[index])),
      };
    }
  }
}
