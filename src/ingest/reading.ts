import type { Untyped } from '../infer/settle-types.js';
import { findName } from '../model/find-name.js';
import type { AllLimits } from '../model/limits.js';
import type { Pacer } from '../model/pacer.js';
import type { Format, ReadOptions } from '../model/read-options.js';
import type { FieldType } from '../model/schema.js';
import type { Warning } from '../model/schema.js';
import type { ByteFeed } from '../source/feed.js';
import { collect, type Bytes } from '../unpack/byte-stream.js';

/** What a reader gives. Its text has yet to be judged. */
export interface Loaded extends Untyped {
  readonly rowCount: number;
  readonly warnings: Warning[];
  /** Whether people may have put totals in it; and if so, how many rows were left out below its last. */
  readonly below?: number;
  /** A length that no cell exceeds, if one is known. */
  readonly cellBound?: number;
  /** Of a file. */
  readonly format?: Format;
  readonly workbook?: { readonly sheet: string; readonly sheets: readonly string[] };
}

/** One load: what it was asked for, and how far it has come. */
export class Reading {
  /** The part of the whole that the current stage covers. */
  #stage = { start: 0, share: 1 };
  /** How many bytes are said to be coming, or 0. It is only a guide to how much room to make. */
  expectedBytes = 0;

  constructor(
    readonly options: ReadOptions,
    readonly limits: AllLimits,
    readonly pacer: Pacer,
    /** Fields that the options name. */
    readonly names: readonly string[],
  ) {}

  /** Which of these fields must be left as they came, since the caller has named their type. */
  declaredAmong(fields: readonly string[]): Map<string | undefined, FieldType> {
    return new Map(
      Object.entries(this.options.types ?? {}).map(([name, type]) => [findName(name, fields), type]),
    );
  }

  /** Starts a stage that takes a share of what is left. */
  stage(share: number): void {
    const start = this.pacer.fraction ?? 0;
    this.#stage = { start, share: (1 - start) * share };
  }

  readonly advance = (done: number): void => {
    const { start, share } = this.#stage;
    this.pacer.fraction = Math.max(this.pacer.fraction ?? 0, start + share * Math.min(1, done));
  };

  /** All of a file that cannot be read in parts. Fetching it is taken for the lesser part of the work. */
  async whole(bytes: Bytes, atOnce?: ByteFeed['whole']): Promise<Uint8Array> {
    this.#stage.share *= 0.3;
    const file = await (atOnce?.() ?? collect(bytes, this.expectedBytes));
    this.expectedBytes = 0;
    this.stage(1);
    return file;
  }
}
