import type { Pacer } from '../model/pacer.js';
import type { Sheet } from './sheet.js';

/** Makes a file of a grid that comes in parts, each of whole rows. */
export interface SheetWriter {
  /** How much of its work is done once it has all the parts. */
  readonly share: number;
  add(sheet: Sheet): void;
  finish(pacer: Pacer): Blob | Promise<Blob>;
}
