// The choices in a pass of shift and add from the top bit down: registers, first step and unrolling.

import type { IndexHalf, MainRegister } from '../../code/registers.js';
import { describeUnrolling, STRAIGHT } from './rounds.js';

export type Held = MainRegister | IndexHalf;

export interface Roles {
  /** Its top byte may be the multiplier, whose bits then leave as the product's arrive. */
  readonly sum: readonly Held[];
  /** As long as the sum. */
  readonly addend: readonly (MainRegister | 0)[];
  readonly multiplier: readonly MainRegister[];
  /** The bytes of the addend that the pass has to clear. */
  readonly zeros?: readonly MainRegister[];
  /** Without one, a loop ends on a marker bit that follows the multiplier through A. */
  readonly counter?: MainRegister;
}

/**
 * `continue` goes on from the sum as it is, and `clear` from zero. The rest spare the first step its
 * addition: `mask` and `load` copy the multiplicand if the top bit is set, `negate` negates it if the
 * sign bit is, and `scan` looks for the first bit that is set.
 */
export type Start = 'continue' | 'clear' | 'mask' | 'load' | 'negate' | 'scan';

export interface Plan {
  readonly start: Start;
  readonly unroll: number;
  /** In straight code, the most bits that a scan looks at. */
  readonly depth?: number;
}

/** For a multiplier of one byte, roughly from the smallest to the fastest. */
export const BYTE_PLANS: readonly Plan[] = [
  { start: 'clear', unroll: 1 },
  { start: 'load', unroll: 1 },
  { start: 'clear', unroll: 2 },
  { start: 'clear', unroll: 4 },
  { start: 'scan', unroll: 2 },
  { start: 'mask', unroll: STRAIGHT },
  { start: 'load', unroll: STRAIGHT },
  { start: 'scan', unroll: STRAIGHT, depth: 2 },
  { start: 'scan', unroll: STRAIGHT, depth: 4 },
  { start: 'scan', unroll: STRAIGHT },
];

export function describePlan({ start, unroll, depth }: Plan, bits: number): string {
  const unrolling = describeUnrolling(bits, unroll);
  if (start === 'mask') return `${unrolling}, first bit by a mask`;
  if (start === 'load') return `${unrolling}, first bit by a copy`;
  if (start !== 'scan') return unrolling;
  return `${unrolling}, skipping ${depth && depth < bits ? `up to ${depth} ` : ''}leading zeros`;
}

/** Whether the plan makes sense for so many bits in these registers. */
export function suits({ start, unroll, depth = 0 }: Plan, roles: Roles, bits: number): boolean {
  const loops = unroll < bits;
  if (!loops && Number.isFinite(unroll)) return false;
  if (loops && !roles.counter) {
    return hasRoomForMarker(roles) && bits === 8 && (start === 'continue' || start === 'clear');
  }
  if (start === 'scan') return bits > 1 && depth < bits && (!loops || bits % unroll === 0);
  return start !== 'mask' || (lowSum(roles).length === 1 && !roles.multiplier.includes('a'));
}

export function isShared({ sum, multiplier }: Roles): boolean {
  return sum.at(-1) === multiplier.at(-1);
}

/** The sum without the multiplier. */
export function lowSum(roles: Roles): readonly Held[] {
  return isShared(roles) ? roles.sum.slice(0, -1) : roles.sum;
}

function hasRoomForMarker(roles: Roles): boolean {
  return roles.multiplier[0] === 'a' && !isShared(roles);
}
