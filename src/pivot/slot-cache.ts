/** Remembers a number for each slot of a level, from when it is first asked for. */
export function slotCache(size: number, workOut: (slot: number) => number): (slot: number) => number {
  const [results, isDone] = [new Float64Array(size), new Uint8Array(size)];
  return (slot) => {
    if (!isDone[slot]) {
      results[slot] = workOut(slot);
      isDone[slot] = 1;
    }
    return results[slot];
  };
}
