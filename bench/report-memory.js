// Loaded into a server, to tell its parent what it holds itself, and the most that the process has had, DuckDB included.
process.on('message', () => {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send({ heap: heapUsed + external, peak: process.resourceUsage().maxRSS * 1024 });
});
process.channel.unref();
