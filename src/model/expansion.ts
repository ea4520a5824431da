import { sameKey, startsWithKey, type Axis, type Config, type Expansion, type NodeState } from './config.js';
import type { Key } from './schema.js';

/** How many levels show below a node in each state. A node with no state shows one fewer than its parent. */
export const LEVELS_BELOW: Record<NodeState, number> = { contracted: 0, expanded: 1, expanded_all: Infinity };

/** Shows a node's children. Nodes below it that have a state of their own keep it. */
export function expand<C extends Config>(config: C, axis: Axis, key: readonly Key[]): C {
  if (key.length === 0) return config;
  const rest = without(config, axis, (other) => sameKey(other, key));
  const isOpen = isTree(config, axis) ? opensAll(rest) : inheritedLevels(rest, key) > 0;
  return withExpansion(config, axis, isOpen ? rest : add(rest, key, 'expanded'));
}

/** Shows a node's descendants, all the way down. With no key, expands the whole axis. */
export function expandAll<C extends Config>(config: C, axis: Axis, key: readonly Key[] = []): C {
  if (key.length === 0) return withExpansion(config, axis, {});
  const rest = without(config, axis, (other) => startsWithKey(other, key));
  const isOpen = isTree(config, axis)
    ? Object.keys(rest).length === 0
    : inheritedLevels(rest, key) === Infinity;
  return withExpansion(config, axis, isOpen ? rest : add(rest, key, 'expanded_all'));
}

/** Hides a node's descendants. */
export function contract<C extends Config>(config: C, axis: Axis, key: readonly Key[]): C {
  if (key.length === 0) return expandToDepth(config, axis, 1);
  const rest = without(config, axis, (other) => sameKey(other, key));
  const isOpen = isTree(config, axis) || inheritedLevels(rest, key) > 0;
  return withExpansion(config, axis, isOpen ? add(rest, key, 'contracted') : rest);
}

/** Shows exactly `depth` levels everywhere: 1 is the top level alone. */
export function expandToDepth<C extends Config>(config: C, axis: Axis, depth: number): C {
  return withExpansion(config, axis, depth === Infinity ? {} : { depth });
}

/** A tree's keys do not tell a node's ancestors, so what it inherits is seldom known. */
function isTree(config: Config, axis: Axis): boolean {
  return axis === 'rows' && config.tree !== undefined;
}

/** Whether each node in view is open unless it says otherwise. */
function opensAll({ depth, nodes = [] }: Expansion): boolean {
  return depth === undefined && nodes.every(({ state }) => state !== 'expanded');
}

function inheritedLevels({ depth = Infinity, nodes = [] }: Expansion, key: readonly Key[]): number {
  for (let length = key.length - 1; length > 0; length--) {
    const ancestor = nodes.findLast((node) => node.key.length === length && startsWithKey(key, node.key));
    if (ancestor) return LEVELS_BELOW[ancestor.state] - (key.length - length);
  }
  return depth - key.length;
}

function without(config: Config, axis: Axis, drops: (key: readonly Key[]) => boolean): Expansion {
  const { nodes = [], ...rest } = config.expansion?.[axis] ?? {};
  const kept = nodes.filter((node) => !drops(node.key));
  return kept.length > 0 ? { ...rest, nodes: kept } : rest;
}

function add(expansion: Expansion, key: readonly Key[], state: NodeState): Expansion {
  return { ...expansion, nodes: [...(expansion.nodes ?? []), { key: [...key], state }] };
}

/** Leaves out what is empty, so that undoing a change by hand gives the same config again. */
function withExpansion<C extends Config>(config: C, axis: Axis, next: Expansion): C {
  const expansion = { ...config.expansion, [axis]: next };
  if (Object.keys(next).length === 0) delete expansion[axis];
  const result: Config & { expansion?: Config['expansion'] } = { ...config, expansion };
  if (Object.keys(expansion).length === 0) delete result.expansion;
  return result as C;
}
