// Passes that pay only when code runs millions of times. They join neighbouring instructions and the halves
// of register pairs, so that a shift or a sum through several bytes becomes one operation, and they
// replace short branches, which the host often mispredicts, by choices between values.

import type { Cpu } from '../machine/cpu.js';
import { type Effect, effectValues, mapPath, nodesOf, type Path, substitution } from '../machine/effect.js';
import { add, cell, concat, constant, select, slice, type Value } from '../machine/value.js';
import { type FlowNode, reversePostorder, successors } from './flow.js';
import { CYCLES_CELL } from './value-code.js';

/** Two cells that the code holds in one. */
export interface Pair {
  readonly whole: number;
  readonly high: number;
  readonly low: number;
  readonly halfBits: number;
}

/** Keeps expressions shallow. */
const MOST_OPERATIONS_JOINED = 40;
/** What a branch skipped is then always worked out, so it must be cheap. */
const MOST_OPERATIONS_SKIPPED = 16;
const DEEPEST_BRANCHES = 2;

/** Run it after every other pass. It gives the pairs that it joined. */
export function fuse(start: FlowNode, cpu: Cpu): Pair[] {
  joinInstructions(start);
  const pairs = joinPairs(start, cpu);
  for (let depth = 0; depth < DEEPEST_BRANCHES; depth++) {
    removeBranches(start);
    joinInstructions(start);
  }
  return pairs;
}

function countWaysIn(order: readonly FlowNode[]): Map<FlowNode, number> {
  const waysIn = new Map([[order[0], 1]]);
  for (const next of order.flatMap(successors)) waysIn.set(next, (waysIn.get(next) ?? 0) + 1);
  return waysIn;
}

/** Makes one node of each run of instructions that has no branch, and no way in but its start. */
function joinInstructions(start: FlowNode): void {
  const order = reversePostorder(start, successors);
  const waysIn = countWaysIn(order);
  const absorbed = new Set<FlowNode>();
  for (const node of order) {
    while (!absorbed.has(node) && operationsIn([node.effect]) < MOST_OPERATIONS_JOINED) {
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

/** Where one way out of a branch leads, and what it does on the way. */
interface Arm {
  readonly path: Path;
  readonly end: FlowNode;
}

function removeBranches(start: FlowNode): void {
  const order = reversePostorder(start, successors);
  const waysIn = countWaysIn(order);
  const armOf = (node: FlowNode, index: number): Arm | undefined => {
    const [path, edge] = [node.effect.paths[index], node.edges[index]];
    if (edge.kind !== 'goto' || path.stores.length > 0) return undefined;
    const { effect, edges } = edge.node;
    if (waysIn.get(edge.node) !== 1) return { path, end: edge.node };
    if (effect.condition || effect.paths[0].stores.length > 0 || edges[0].kind !== 'goto') return undefined;
    return { path: inSequence(path, effect.paths[0]), end: edges[0].node };
  };

  for (const node of order) {
    const { condition } = node.effect;
    const [clear, set] = condition ? [armOf(node, 0), armOf(node, 1)] : [];
    if (!condition || !clear || !set || clear.end !== set.end) continue;
    const isSkip = clear.path.sets.size === 0 || set.path.sets.size === 0;
    if (!isSkip || operationsIn([{ paths: [clear.path, set.path] }]) > MOST_OPERATIONS_SKIPPED) continue;
    node.effect = { paths: [eitherPath(condition, set.path, clear.path)] };
    node.edges = [{ kind: 'goto', node: set.end }];
  }
}

function eitherPath(condition: Value, whenSet: Path, whenClear: Path): Path {
  const cycles = Math.min(whenSet.cycles, whenClear.cycles);
  const [setValues, clearValues] = [whenSet, whenClear].map((path) => {
    const counted = path.sets.get(CYCLES_CELL) ?? cell(CYCLES_CELL, 32);
    return new Map(path.sets).set(CYCLES_CELL, add(counted, constant(path.cycles - cycles, 32)));
  });
  const sets = new Map<number, Value>();
  for (const [index, { bits }] of [...setValues, ...clearValues]) {
    const unchanged = cell(index, bits);
    sets.set(
      index,
      select(condition, setValues.get(index) ?? unchanged, clearValues.get(index) ?? unchanged),
    );
  }
  return { sets, stores: [], portWrites: [], halts: false, cycles };
}

/** Joins each pair that makes the code shorter, and gives those that were joined. */
function joinPairs(start: FlowNode, cpu: Cpu): Pair[] {
  const nodes = reversePostorder(start, successors);
  const joined: Pair[] = [];
  let cost = operationsIn(nodes.map(({ effect }) => effect));
  for (const [high, low, ...more] of cpu.registers.values()) {
    if (low === undefined || more.length > 0 || cpu.cells[high].bits !== cpu.cells[low].bits) continue;
    if (joined.some((other) => [other.high, other.low].some((half) => half === high || half === low)))
      continue;
    const pair = { whole: CYCLES_CELL + 1 + joined.length, high, low, halfBits: cpu.cells[low].bits };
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
