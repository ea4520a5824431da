/** Starts the worker's script, which lies beside this one. */
export function startWorker(): Worker {
  try {
    // Bundlers look for just this form.
    return new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  } catch (error) {
    if (!(error instanceof DOMException && error.name === 'SecurityError')) throw error;
    // A worker's script must come from the page's origin, but may import one that does not.
    const script = `import ${JSON.stringify(new URL('./worker.js', import.meta.url).href)};`;
    const address = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
    const worker = new Worker(address, { type: 'module' });
    URL.revokeObjectURL(address);
    return worker;
  }
}
