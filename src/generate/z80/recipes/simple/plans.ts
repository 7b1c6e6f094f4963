// Tries methods in layouts, and keeps the kernels that are worth offering.

import type { Range } from '../../../../contract/model.js';
import { plainTiming } from '../../../../z80/timing.js';
import type { Quantity } from '../../../operation.js';
import { cellsWritten, isJump, sizeOf, straightCycles } from '../../code/facts.js';
import type { Kernel } from '../../kernel.js';
import type { Source } from '../vectors.js';
import { binaryLayouts, homesOnStack, IN_B, type Layout, UNARY_LAYOUTS } from './layouts.js';
import { polish } from './polish.js';
import { type Body, completeFlag, completeResult } from './results.js';
import { rolledUp } from './roll-up.js';
import { varyingBytes } from './values.js';
import { UNSUITABLE, Workspace } from './workspace.js';

export interface Task {
  readonly operands: readonly Quantity[];
  /** Of the result. */
  readonly bytes: number;
  /** Of the exact result. */
  readonly range: Range;
}

export interface Plan {
  readonly method: string;
  readonly layouts: readonly Layout[];
  /** Computes the result's `length` low bytes; the others follow from its range. Gives their places. */
  readonly write: (space: Workspace, length: number) => readonly Source[] | 'flag';
}

/** Puts as few operands on the stack as will do. */
export function kernelsFor(task: Task, plans: readonly Plan[]): Kernel[] {
  const length = varyingBytes(task.range, task.bytes);
  const useful =
    length > 0 ? plans : [{ method: 'constant', layouts: anyLayouts(task.operands), write: () => [] }];
  for (const stacked of [0, 1, 2]) {
    const kernels = useful.flatMap((plan) =>
      plan.layouts
        .filter((layout) => homesOnStack(layout) === stacked)
        .flatMap((layout) => attempt(task, plan, layout, length)),
    );
    const offered = withoutRedundant(kernels);
    // Only numbers on the stack have long runs of one step; the methods write their own loops otherwise.
    const looped = stacked > 0 ? offered.flatMap((kernel) => rolledUp(kernel) ?? []) : [];
    if (offered.length > 0) return [...offered, ...looped];
  }
  return [];
}

/** Layouts with room for any one, two or three operands, where the first of three is a byte. */
export function anyLayouts(operands: readonly Quantity[]): readonly Layout[] {
  if (operands.length === 1) return UNARY_LAYOUTS;
  if (operands.length === 2) return binaryLayouts(operands);
  return binaryLayouts(operands.slice(1)).map((layout) => [IN_B, ...layout]);
}

/** Builds kernels with the two operands exchanged, and gives their inputs in the task's own order. */
export function swapped(task: Task, build: (task: Task) => Kernel[]): Kernel[] {
  const kernels = build({ ...task, operands: task.operands.toReversed() });
  return kernels.map((kernel) => ({ ...kernel, inputs: kernel.inputs.toReversed() }));
}

/** For a commutative operation: kernels with either variable as the one that is worked on. */
export function eitherWayRound(task: Task, build: (task: Task) => Kernel[]): Kernel[] {
  const [first, second] = task.operands;
  const straight = first.bytes > 0 ? build(task) : [];
  const kernels = [...straight, ...(second.bytes > 0 ? swapped(task, build) : [])];
  const stackBytes = (kernel: Kernel): number => kernel.inputs.flat().filter(Number.isInteger).length;
  const fitsRegisters = kernels.some((kernel) => stackBytes(kernel) === 0);
  return withoutRedundant(kernels.filter((kernel) => !fitsRegisters || stackBytes(kernel) === 0));
}

function attempt(task: Task, plan: Plan, layout: Layout, length: number): Kernel[] {
  let body: Body;
  try {
    const space = new Workspace(task.operands, layout);
    const result = plan.write(space, length);
    body = result === 'flag' ? completeFlag(space) : completeResult(space, result, task.range, task.bytes);
  } catch (error) {
    if (error === UNSUITABLE) return [];
    throw error;
  }
  return polish(body).map(({ code, inputs, output }) => ({
    method: plan.method,
    inputs,
    outputs: [output],
    code,
  }));
}

interface Cost {
  readonly places: string;
  readonly bytes: number;
  readonly cycles: number;
  readonly written: bigint;
  readonly jumps: number;
}

function costOf({ inputs, outputs, code }: Kernel): Cost {
  return {
    places: JSON.stringify([inputs, outputs]),
    bytes: sizeOf(code),
    cycles: straightCycles(code, plainTiming),
    written: cellsWritten(code),
    jumps: code.filter(isJump).length,
  };
}

/** The time of code that branches is not known here, so such code gives way only to its double. */
function isAsGood(a: Cost, b: Cost): boolean {
  if (a.places !== b.places || a.jumps !== b.jumps || (a.written & ~b.written) !== 0n) return false;
  return a.jumps > 0
    ? a.bytes === b.bytes && a.cycles === b.cycles
    : a.bytes <= b.bytes && a.cycles <= b.cycles;
}

function withoutRedundant(kernels: readonly Kernel[]): Kernel[] {
  const costs = kernels.map(costOf);
  const isBeaten = (cost: Cost, at: number): boolean =>
    costs.some((other, index) => isAsGood(other, cost) && (index < at || !isAsGood(cost, other)));
  return kernels.filter((_, at) => !isBeaten(costs[at], at));
}
