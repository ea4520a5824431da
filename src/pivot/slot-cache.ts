/** Remembers a number for each slot of a level, from when it is first asked for. */
export class SlotCache {
  #results = new Float64Array(0);
  #isKnown = new Uint8Array(0);

  get(slot: number, workOut: (slot: number) => number): number {
    if (this.#isKnown[slot] === 1) return this.#results[slot];
    const result = workOut(slot);
    if (slot >= this.#isKnown.length) {
      const [results, isKnown] = [new Float64Array(2 * slot + 16), new Uint8Array(2 * slot + 16)];
      results.set(this.#results);
      isKnown.set(this.#isKnown);
      [this.#results, this.#isKnown] = [results, isKnown];
    }
    this.#isKnown[slot] = 1;
    return (this.#results[slot] = result);
  }

  forget(slots: Int32Array, length: number): void {
    for (let i = 0; i < length; i++) this.#isKnown[slots[i]] = 0;
  }
}

export function cachedBySlot(workOut: (slot: number) => number): (slot: number) => number {
  const cache = new SlotCache();
  return (slot) => cache.get(slot, workOut);
}
