// What the machine charges for memory that has not been written to yet. It bounds a load, and a pivot with many cells.
import { timed } from './timed.js';

export async function fill() {
  const times = { fresh: [], used: [] };
  for (let round = 0; round < 9; round++) {
    const bytes = new Uint8Array(10e6);
    for (const own of Object.values(times)) await timed(own, () => bytes.fill(1));
  }
  return times;
}
