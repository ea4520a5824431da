export async function timed(times, work) {
  // Lets the last turn's compiling and collecting finish, so that it is not charged to this one.
  await new Promise((resolve) => setTimeout(resolve, 200));
  const start = performance.now();
  const result = await work();
  times.push(performance.now() - start);
  return result;
}

/** Throws unless a list of ids and values has just the cells of a map. */
export function agree(ours, theirs, name) {
  if (ours.size === 0 || ours.size !== new Map(theirs).size)
    throw new Error(`We have ${ours.size} cells, and ${name} has ${theirs.length}.`);
  for (const [id, values] of theirs) {
    if (!ours.get(id)?.every((value, at) => Math.abs(value - values[at]) <= 1e-9))
      throw new Error(`At ${id} we have ${ours.get(id)}, and ${name} has ${values}.`);
  }
}
