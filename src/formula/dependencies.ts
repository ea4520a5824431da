import { quote } from '../model/wording.js';
import { fault } from './fault.js';
import { partsOf, type Call, type Syntax } from './syntax.js';

const MAX_CHAIN = 64;

/** Named formulas, each after those that it uses. Names in calls that `skips` mean something else. */
export function inDependencyOrder(
  formulas: ReadonlyMap<string, Syntax>,
  skips?: (call: Call) => boolean,
): Map<string, Syntax> {
  const ordered = new Map<string, Syntax>();
  /** For each formula that is done, the longest chain that it starts. */
  const chains = new Map<string, number>();
  const visit = (name: string, syntax: Syntax, path: readonly string[]): number => {
    let longest = 0;
    for (const use of partsOf(syntax, skips).filter((part) => part.kind === 'name')) {
      const used = formulas.get(use.name);
      if (!used) continue;
      if (path.includes(use.name)) {
        const cycle = [...path.slice(path.indexOf(use.name)), use.name].map(quote).join(' uses ');
        fault(use, `A formula cannot depend on itself, and ${cycle}.`);
      }
      const chain =
        chains.get(use.name) ?? (path.length < MAX_CHAIN ? visit(use.name, used, [...path, use.name]) : 1);
      if (path.length + chain > MAX_CHAIN)
        fault(use, `Over ${MAX_CHAIN} formulas depend on each other in a row. Merge some.`);
      longest = Math.max(longest, chain);
    }
    ordered.set(name, syntax);
    chains.set(name, longest + 1);
    return longest + 1;
  };
  for (const [name, syntax] of formulas) if (!ordered.has(name)) visit(name, syntax, [name]);
  return ordered;
}
