// Hands over the results that are not long: truth values and remainders.

import { isWithin } from '../../../../contract/ranges.js';
import { byteLength, rangeOfWidth } from '../../../../contract/types.js';
import type { MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { advance } from '../loops/repeat.js';
import type { Goal } from './job.js';
import type { Plan } from './plan.js';

export type Condition = 'c' | 'nc' | 'z' | 'nz';

const OPPOSITES: Record<Condition, Condition> = { c: 'nc', nc: 'c', z: 'nz', nz: 'z' };

/** Whether cutting a goal's value to whole bytes is all the wrapping that it needs. */
export function wrapsByBytes({ output: { type }, term }: Goal): boolean {
  return (
    type.kind !== 'scalar' ||
    type.bits % 8 === 0 ||
    isWithin(term.range, rangeOfWidth(type.bits, type.signed))
  );
}

/** How many bytes a short goal has. Undefined if it has more than `most`, or needs wrapping. */
export function shortLength(goal: Goal, most: number): number | undefined {
  const { type } = goal.output;
  return type.kind === 'scalar' && wrapsByBytes(goal) && byteLength(type) <= most
    ? byteLength(type)
    : undefined;
}

/** The registers must not include H or L. */
export function deliver(plan: Plan, { index, span }: Goal, registers: readonly MainRegister[]): void {
  if (!span) {
    plan.result(index, registers);
    return;
  }
  const cursor = plan.cursor('hl', span);
  for (const register of registers) advance(plan.code.op('ld', '(hl)', register), cursor);
}

function truthIntoA(code: Code, condition: Condition): void {
  if (condition === 'c') {
    code.op('sbc', 'a', 'a').op('and', 1);
  } else if (condition === 'nc') {
    code.op('sbc', 'a', 'a').op('inc', 'a');
  } else {
    const isFalse = code.newLabel('false');
    code.op('ld', 'a', 0).op('jr', OPPOSITES[condition], isFalse).op('inc', 'a').label(isFalse);
  }
}

function truthIntoCarry(code: Code, condition: Condition): void {
  if (condition === 'nc') code.op('ccf');
  if (condition === 'z' || condition === 'nz') {
    const isTrue = code.newLabel('true');
    code.op('scf').op('jr', condition, isTrue).op('ccf').label(isTrue);
  }
}

function truthIntoZero(code: Code, condition: Condition): void {
  if (condition === 'nc') code.op('sbc', 'a', 'a');
  if (condition === 'c') code.op('sbc', 'a', 'a').op('inc', 'a');
  if (condition === 'nz') {
    truthIntoA(code, 'z');
    code.op('or', 'a');
  }
}

/** Gives false if the goal is too wide for a truth value to be worth a pattern. */
export function deliverTruth(plan: Plan, goal: Goal, condition: Condition): boolean {
  const { code } = plan;
  const { place } = goal.output;
  const flag = place.kind === 'registers' && place.cells.length === 1 ? place.cells[0] : undefined;
  if (flag === 'CF' || flag === 'ZF') {
    if (flag === 'CF') truthIntoCarry(code, condition);
    else truthIntoZero(code, condition);
    plan.result(goal.index, ['f']);
    return true;
  }
  const bytes = shortLength(goal, 2);
  if (bytes === undefined) return false;
  truthIntoA(code.note('make the answer 0 or 1'), condition);
  if (bytes === 2) code.op('ld', 'e', 'a').op('ld', 'd', 0);
  deliver(plan, goal, bytes === 2 ? ['e', 'd'] : ['a']);
  return true;
}

/** Makes the top byte of a type that does not fill it into an extension of the type's own top bit. */
export function wrapTopByte(code: Code, bits: number, signed: boolean): void {
  const signBit = 1 << ((bits - 1) % 8);
  code
    .note(`wrap to ${bits} bits`)
    .op('ld', 'a', '(hl)')
    .op('and', 2 * signBit - 1);
  if (signed) code.op('xor', signBit).op('sub', signBit);
  code.op('ld', '(hl)', 'a');
}
