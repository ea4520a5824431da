import { groupItems } from '../model/groups.js';
import { grow } from './grow.js';

/**
 * Items sorted into numbered groups, between which they can move. Each group is one run of a pool, so it is read
 * with no copy. A group that outgrows its run gets a longer one at the pool's end.
 */
export class MovingGroups {
  /** Each item's group, or -1. It may be longer than there are items. */
  groupOf: Int32Array;
  #pool!: Int32Array;
  #starts!: Int32Array;
  #sizes!: Int32Array;
  /** Made at the first move: the length of each run, and each item's place in its own. */
  #layout?: { rooms: Int32Array; places: Int32Array; end: number };
  #gathered = new Int32Array(0);

  constructor(groupOf: Int32Array, groupCount: number) {
    this.groupOf = groupOf;
    this.#pack(groupCount);
  }

  sizeOf(group: number): number {
    return this.#sizes[group] ?? 0;
  }

  /** In no set order, and valid until the next move. */
  members(group: number): Int32Array {
    const start = this.#starts[group] ?? 0;
    return this.#pool.subarray(start, start + this.sizeOf(group));
  }

  /** The members of several groups. The result is valid until the next call. */
  gather(groups: Int32Array): Int32Array {
    if (groups.length === 1) return this.members(groups[0]);
    const length = groups.reduce((total, group) => total + this.sizeOf(group), 0);
    if (!this.#layout && length === this.#pool.length) return this.#pool;
    concatenate(
      this.#starts,
      this.#sizes,
      this.#pool,
      groups,
      (this.#gathered = grow(this.#gathered, length)),
    );
    return this.#gathered.subarray(0, length);
  }

  /** To -1 for no group. The item may be a new one. */
  move(item: number, group: number): void {
    const known = this.groupOf.length;
    if (item >= known) this.groupOf = grow(this.groupOf, item + 1).fill(-1, known);
    const from = this.groupOf[item];
    if (from === group) return;
    const layout = (this.#layout ??= this.#layOut());
    const places = (layout.places = grow(layout.places, item + 1));
    if (from >= 0) {
      const last = this.#pool[this.#starts[from] + --this.#sizes[from]];
      this.#pool[this.#starts[from] + (places[last] = places[item])] = last;
    }
    this.groupOf[item] = group;
    if (group < 0) return;
    [this.#starts, this.#sizes, layout.rooms] = [this.#starts, this.#sizes, layout.rooms].map((array) =>
      grow(array, group + 1),
    );
    const size = this.#sizes[group];
    if (size === layout.rooms[group]) {
      // Runs that were left behind, or have emptied, are won back once they outweigh the items.
      if (layout.end > 4 * this.groupOf.length + 1024) return this.#pack(this.#sizes.length);
      const [start, room] = [this.#starts[group], Math.ceil(size * 1.5) + 1];
      this.#pool = grow(this.#pool, layout.end + room).copyWithin(layout.end, start, start + size);
      [this.#starts[group], layout.rooms[group], layout.end] = [layout.end, room, layout.end + room];
    }
    this.#pool[this.#starts[group] + (places[item] = this.#sizes[group]++)] = item;
  }

  #pack(groupCount: number): void {
    const { starts, members } = groupItems(this.groupOf, groupCount);
    const sizes = new Int32Array(groupCount);
    for (let group = 0; group < groupCount; group++) sizes[group] = starts[group + 1] - starts[group];
    [this.#pool, this.#starts, this.#sizes, this.#layout] = [members, starts, sizes, undefined];
  }

  #layOut(): { rooms: Int32Array; places: Int32Array; end: number } {
    const [pool, starts, { groupOf }] = [this.#pool, this.#starts, this];
    const places = new Int32Array(groupOf.length);
    for (let at = 0; at < pool.length; at++) places[pool[at]] = at - starts[groupOf[pool[at]]];
    return { rooms: this.#sizes.slice(), places, end: pool.length };
  }
}

function concatenate(
  starts: Int32Array,
  sizes: Int32Array,
  pool: Int32Array,
  groups: Int32Array,
  out: Int32Array,
): void {
  let length = 0;
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i];
    if (group >= sizes.length) continue;
    for (let at = starts[group], end = at + sizes[group]; at < end; at++) out[length++] = pool[at];
  }
}
