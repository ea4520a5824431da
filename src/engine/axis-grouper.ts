import type { KeyCoder } from '../compute/key-coder.js';
import type { Key } from '../model/schema.js';
import type { AxisSource } from '../pivot/cell-source.js';
import { CHUNK_ROWS, type Chunk } from '../store/chunk.js';
import { PairIndex } from '../store/pair-index.js';

/** Finds the nodes of an axis: each is the pair of its parent and its key's code. */
export class AxisGrouper implements AxisSource {
  readonly #levels: PairIndex[];
  readonly #codes = new Int32Array(CHUNK_ROWS);

  constructor(private readonly coders: readonly KeyCoder[]) {
    this.#levels = coders.map(() => new PairIndex());
  }

  get depth(): number {
    return this.coders.length;
  }

  /** Writes each row's node at the last level. */
  group(chunk: Chunk, nodes: Int32Array): void {
    nodes.fill(0, 0, chunk.length);
    for (const [above, coder] of this.coders.entries()) {
      coder.code(chunk, this.#codes);
      this.#levels[above].assign(nodes, this.#codes, chunk.length, this.nodeCount(above), coder.limit, nodes);
    }
  }

  nodeCount(level: number): number {
    return level === 0 ? 1 : this.#levels[level - 1].size;
  }

  parents(level: number): Int32Array {
    return this.#levels[level - 1].firsts;
  }

  key(level: number, node: number): Key {
    return this.coders[level - 1].key(this.#levels[level - 1].seconds[node]);
  }

  keyWeight(level: number, node: number): number {
    return this.coders[level - 1].weight(this.#levels[level - 1].seconds[node]);
  }
}
