import type { KeyCoder } from '../compute/key-coder.js';
import type { Key } from '../model/schema.js';
import { NO_ROWS, type AxisSource } from '../pivot/cell-source.js';
import { CHUNK_ROWS, type Chunk } from '../store/chunk.js';
import { PairIndex } from '../store/pair-index.js';

/** With no more codes than this, it is cheaper to have a top node for each, used or not, than to look rows up. */
const FEW_CODES = 1024;
const codes = new Int32Array(CHUNK_ROWS);

/** Finds the nodes of an axis: each is the pair of its parent and its key's code. */
export class AxisGrouper implements AxisSource {
  /** Null for a top level whose nodes are its codes. */
  readonly #levels: (PairIndex | null)[];
  #topParents = new Int32Array(0);

  constructor(private readonly coders: readonly KeyCoder[]) {
    this.#levels = coders.map(({ limit, grows }, above) =>
      above === 0 && !grows && limit <= FEW_CODES ? null : new PairIndex(),
    );
  }

  get depth(): number {
    return this.coders.length;
  }

  /** Writes each row's node at the last level. */
  group(chunk: Chunk, nodes: Int32Array): void {
    if (this.#levels[0] !== null) nodes.fill(0, 0, chunk.length);
    for (const [above, coder] of this.coders.entries()) {
      const index = this.#levels[above];
      coder.code(chunk, index ? codes : nodes);
      index?.assign(nodes, codes, chunk.length, this.nodeCount(above), coder.limit, nodes);
    }
  }

  /** Learns which top nodes have rows. */
  markTopNodes(nodes: Int32Array): void {
    if (this.#levels[0]) return;
    this.#topParents = new Int32Array(this.nodeCount(1)).fill(NO_ROWS);
    for (const node of nodes) this.#topParents[node] = 0;
  }

  nodeCount(level: number): number {
    return level === 0 ? 1 : (this.#levels[level - 1]?.size ?? this.coders[0].limit);
  }

  parents(level: number): Int32Array {
    return this.#levels[level - 1]?.firsts ?? this.#topParents;
  }

  key(level: number, node: number): Key {
    return this.coders[level - 1].key(this.#codeOf(level, node));
  }

  keyWeight(level: number, node: number): number {
    return this.coders[level - 1].weight(this.#codeOf(level, node));
  }

  #codeOf(level: number, node: number): number {
    return this.#levels[level - 1]?.seconds[node] ?? node;
  }
}
