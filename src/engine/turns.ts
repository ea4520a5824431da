/** Keeps reads and writes in the order of their calls. Work pauses, so a write waits for all before it; reads overlap. */
export class Turns {
  #lastWrite: Promise<unknown> = Promise.resolve();
  #reads = new Set<Promise<unknown>>();

  read<T>(work: () => T | Promise<T>): Promise<T> {
    const [reads, result] = [this.#reads, this.#lastWrite.then(work)];
    const done = () => reads.delete(result);
    reads.add(result);
    result.then(done, done);
    return result;
  }

  write<T>(work: () => Promise<T>): Promise<T> {
    const result = Promise.allSettled([this.#lastWrite, ...this.#reads]).then(work);
    [this.#lastWrite, this.#reads] = [result.catch(() => undefined), new Set()];
    return result;
  }
}
