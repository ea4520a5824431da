import { isObject } from '../model/shape.js';
import { quote } from '../model/wording.js';
import { arrowPiece, isReadable, type ArrowData, type ArrowType } from './arrow-pieces.js';
import { BATCH_CELLS, type Batch, type ReadyFeed, type Piece } from './feed.js';
import { fieldNames } from './field-names.js';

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

export function arrowFeed(table: ArrowBatches): ReadyFeed {
  const size = table.batches.reduce((total, batch) => total + batch.numRows, 0);
  return { kind: 'batches', size, parts: batches(table) };
}

function* batches({ schema, batches }: ArrowBatches): Generator<Batch> {
  const { names, warnings } = fieldNames(schema.fields.map((field) => field.name));
  const readable = schema.fields.flatMap(({ type }, index) => {
    if (isReadable(type)) return [index];
    const message = `Field ${quote(names[index])} was left out: its type, ${type.toString()}, cannot be pivoted.`;
    warnings.push({ code: 'skipped-field', message });
    return [];
  });
  const piecesOf = (pieceAt: (index: number) => Piece) =>
    new Map(readable.map((index) => [names[index], pieceAt(index)]));
  yield { length: 0, pieces: piecesOf(() => ({ kind: 'values', values: [] })), warnings };
  const step = Math.ceil((2 * BATCH_CELLS) / Math.max(4, readable.length));
  for (const { numRows, data } of batches) {
    for (let start = 0; start < numRows; start += step) {
      const end = Math.min(numRows, start + step);
      yield {
        length: end - start,
        pieces: piecesOf((index) => arrowPiece(data.children[index], start, end)),
      };
    }
  }
}
