// The worker's and the classic build's files hold no `import`: each only enters itself in a list. So a bundler can
// copy them as they are, and a worker, a module or a script tag can run them. `scripts/bundle/parts.js` writes them.

export interface Part {
  /** The files that must have run before it is made. */
  readonly needs: readonly string[];
  make(this: void, exports: object, require: (name: string) => object, load: Load): void;
  /** The whole file, as a function. */
  readonly file: () => void;
}

/** Runs a file by its name. */
export type Load = (name: string) => Promise<unknown>;

export function partNamed(name: string): Part | undefined {
  return (globalThis as { pivotTableParts?: Map<string, Part> }).pivotTableParts?.get(name);
}

/** Gives the exports of an entry that has just run. Its other parts are loaded when it asks for them. */
export function link<Exports>(entry: string, load: Load): Exports {
  const made = new Map<string, object>();
  const require = (path: string): object => {
    const name = nameOf(path);
    let exports = made.get(name);
    if (exports) return exports;
    const { make } = entered(name);
    made.set(name, (exports = {}));
    make(exports, require, async (path) => {
      await fetchAll(nameOf(path));
      return require(path);
    });
    return exports;
  };
  const fetchAll = async (name: string): Promise<void> => {
    if (!partNamed(name)) await load(name);
    // The list has the needs of its needs too.
    await Promise.all(entered(name).needs.map(async (need) => partNamed(need) ?? load(need)));
  };
  return require(entry) as Exports;
}

const nameOf = (path: string) => path.replace('./', '');

function entered(name: string): Part {
  const part = partNamed(name);
  if (!part) throw new Error(`${name} is not the file of this release`);
  return part;
}
