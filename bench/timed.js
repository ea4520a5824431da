export async function timed(times, work) {
  // Lets the last turn's compiling and collecting finish, so that it is not charged to this one.
  await new Promise((resolve) => setTimeout(resolve, 200));
  const start = performance.now();
  const result = await work();
  times.push(performance.now() - start);
  return result;
}
