// Two passes that pay only when code runs millions of times. They join neighbouring instructions, and the
// halves of register pairs, so that a shift or a sum through several bytes becomes one operation.

import type { Cpu } from '../machine/cpu.js';
import { type Effect, effectValues, mapPath, nodesOf, type Path, substitution } from '../machine/effect.js';
import { cell, concat, slice, type Value } from '../machine/value.js';
import { type FlowNode, reversePostorder, successors } from './flow.js';
import { CELL_SLOTS } from './state.js';

/** Two cells that the code holds in one. */
export interface Pair {
  readonly whole: number;
  readonly high: number;
  readonly low: number;
  readonly halfBits: number;
}

/** Keeps expressions shallow. */
const MOST_JOINED = 8;

/** Makes one node of each run of instructions that has no branch, and no way in but its start. */
export function joinInstructions(start: FlowNode): void {
  const order = reversePostorder(start, successors);
  const waysIn = new Map([[start, 1]]);
  for (const next of order.flatMap(successors)) waysIn.set(next, (waysIn.get(next) ?? 0) + 1);
  const absorbed = new Set<FlowNode>();
  for (const node of order) {
    for (let joined = 1; joined < MOST_JOINED && !absorbed.has(node); joined++) {
      const [first] = node.effect.paths;
      const [edge] = node.edges;
      // What follows a store may load from it.
      if (node.effect.condition || first.stores.length > 0 || edge.kind !== 'goto') break;
      const next = edge.node;
      if (next.effect.condition || waysIn.get(next) !== 1) break;
      node.effect = { paths: [inSequence(first, next.effect.paths[0])] };
      node.edges = next.edges;
      node.address = next.address;
      absorbed.add(next);
    }
  }
}

function inSequence(first: Path, second: Path): Path {
  const later = mapPath(
    second,
    substitution((read) => first.sets.get(read.n) ?? read),
  );
  return {
    ...later,
    sets: new Map([...first.sets, ...later.sets]),
    portWrites: [...first.portWrites, ...later.portWrites],
    cycles: first.cycles + later.cycles,
  };
}

/** Joins each pair that makes the code shorter, and gives those that were joined. */
export function joinPairs(start: FlowNode, cpu: Cpu): Pair[] {
  const nodes = reversePostorder(start, successors);
  const joined: Pair[] = [];
  let cost = operationsIn(nodes.map(({ effect }) => effect));
  for (const [high, low, ...more] of cpu.registers.values()) {
    if (low === undefined || more.length > 0 || cpu.cells[high].bits !== cpu.cells[low].bits) continue;
    if (joined.some((other) => [other.high, other.low].some((half) => half === high || half === low)))
      continue;
    const pair = { whole: CELL_SLOTS + joined.length, high, low, halfBits: cpu.cells[low].bits };
    const effects = nodes.map(({ effect }) => withPair(effect, pair));
    const newCost = operationsIn(effects);
    if (newCost >= cost) continue;
    cost = newCost;
    joined.push(pair);
    for (const [index, node] of nodes.entries()) node.effect = effects[index];
  }
  return joined;
}

function withPair({ condition, paths }: Effect, { whole, high, low, halfBits }: Pair): Effect {
  const both = cell(whole, 2 * halfBits);
  const [highHalf, lowHalf] = [slice(both, halfBits, halfBits), slice(both, 0, halfBits)];
  const halves = new Map<number, Value>([
    [high, highHalf],
    [low, lowHalf],
  ]);
  const rewrite = substitution((read) => halves.get(read.n) ?? read);
  const rewritePath = (path: Path): Path => {
    const mapped = mapPath(path, rewrite);
    if (!path.sets.has(high) && !path.sets.has(low)) return mapped;
    const sets = new Map([...mapped.sets].filter(([index]) => !halves.has(index)));
    sets.set(whole, concat(mapped.sets.get(high) ?? highHalf, mapped.sets.get(low) ?? lowHalf));
    return { ...mapped, sets };
  };
  return { condition: condition && rewrite(condition), paths: paths.map(rewritePath) };
}

function operationsIn(effects: readonly Effect[]): number {
  const nodes = effects.flatMap((effect) => [...nodesOf(effectValues(effect))]);
  return nodes.filter(({ args }) => args.length > 0).length;
}
