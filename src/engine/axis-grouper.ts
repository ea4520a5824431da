import type { KeyCoder } from '../compute/key-coder.js';
import { sequence } from '../model/groups.js';
import { CHUNK_ROWS, type Chunk } from '../store/chunk.js';
import { PairIndex } from '../store/pair-index.js';
import type { NodeLevel } from './coded-axis.js';

/** With no more codes than this, it is cheaper to have a top node for each, used or not, than to look rows up. */
const FEW_CODES = 1024;
const codes = new Int32Array(CHUNK_ROWS);

/** Finds the nodes of an axis: each is the pair of its parent and its key's code. */
export class AxisGrouper {
  /** Null for a top level whose nodes are its codes. */
  readonly #indexes: (PairIndex | null)[];

  /** A tree's codes are its nodes, however many they are. */
  constructor(
    private readonly coders: readonly KeyCoder[],
    isTree = false,
  ) {
    this.#indexes = coders.map(({ limit, grows }, above) =>
      isTree || (above === 0 && !grows && limit <= FEW_CODES) ? null : new PairIndex(),
    );
  }

  /** Writes each row's node at the last level. */
  group(chunk: Chunk, nodes: Int32Array): void {
    if (this.#indexes[0] !== null) nodes.fill(0, 0, chunk.length);
    for (const [above, coder] of this.coders.entries()) {
      const index = this.#indexes[above];
      coder.code(chunk, index ? codes : nodes);
      index?.assign(nodes, codes, chunk.length, this.#nodeCount(above), coder.limit, nodes);
    }
  }

  /** How many nodes the last level has so far. */
  get leafCount(): number {
    return this.#nodeCount(this.coders.length);
  }

  /** The nodes that have been found. */
  levels(): NodeLevel[] {
    return this.coders.map((coder, above) => {
      const index = this.#indexes[above];
      return index
        ? {
            coder,
            parents: index.firsts.subarray(0, index.size),
            codes: index.seconds.subarray(0, index.size),
          }
        : { coder, parents: new Int32Array(coder.limit), codes: sequence(coder.limit) };
    });
  }

  #nodeCount(level: number): number {
    return level === 0 ? 1 : (this.#indexes[level - 1]?.size ?? this.coders[0].limit);
  }
}
