// Mishaps for the engine's worker, which not every browser's driver can reach into.
let latest;

globalThis.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    latest = this;
  }
};

/** As a browser that is short of memory does, with no event. */
export const stopWorker = () => latest.terminate();

/** Comlink throws on this message, and nothing catches that. */
export const crashWorker = () => latest.postMessage({ argumentList: 'no list' });
