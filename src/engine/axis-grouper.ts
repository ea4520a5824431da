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
  /** The nodes that have been found. It stays one list, whose entries are replaced as more are. */
  readonly levels: NodeLevel[] = [];
  /** Null for a top level whose nodes are its codes. */
  readonly #indexes: (PairIndex | null)[];
  #top = { parents: new Int32Array(0), codes: sequence(0) };

  /** A tree's codes are its nodes, however many they are. */
  constructor(
    readonly coders: KeyCoder[],
    isTree = false,
  ) {
    this.#indexes = coders.map(({ limit, grows }, above) =>
      isTree || (above === 0 && !grows && limit <= FEW_CODES) ? null : new PairIndex(),
    );
    this.#publish();
  }

  /** Writes each row's node at the last level. `done` is the share of all rows that came before. */
  group(chunk: Chunk, nodes: Int32Array, done?: number): void {
    if (this.#indexes[0] !== null) nodes.fill(0, 0, chunk.length);
    for (const [above, coder] of this.coders.entries()) {
      const index = this.#indexes[above];
      coder.code(chunk, index ? codes : nodes);
      index?.assign(nodes, codes, chunk.length, [this.#nodeCount(above), coder.limit], nodes, done);
    }
    this.#publish();
  }

  /** How many nodes the last level has so far. */
  get leafCount(): number {
    return this.#nodeCount(this.coders.length);
  }

  #publish(): void {
    for (const [above, coder] of this.coders.entries()) {
      const [index, count] = [this.#indexes[above], this.#nodeCount(above + 1)];
      if (!index && count > this.#top.codes.length) {
        const room = Math.max(count, 2 * this.#top.codes.length);
        this.#top = { parents: new Int32Array(room), codes: sequence(room) };
      }
      const { parents, codes } = index ? { parents: index.firsts, codes: index.seconds } : this.#top;
      this.levels[above] = { coder, parents: parents.subarray(0, count), codes: codes.subarray(0, count) };
    }
  }

  #nodeCount(level: number): number {
    return level === 0 ? 1 : (this.#indexes[level - 1]?.size ?? this.coders[0].limit);
  }
}
