// Which multipliers and biases turn a division into a shift: (x × multiplier + bias) >> shift.
//
// The idea is Granlund and Montgomery's ("Division by invariant integers using multiplication", 1994), and
// the bias is Robison's ("N-bit unsigned division via N-bit multiply-add", 2005). Their bounds are only
// sufficient. Here the worst x is found exactly, so every multiplier that works on the range is allowed.

import type { Range } from '../../../../contract/model.js';
import { bitLength, floorDiv, gcd, max, min } from '../../../../numbers/integer.js';
import type { Multiplicand } from './chain.js';

/**
 * For each unsigned x in the range, a result from (x × times + low) ÷ over to (x × times + high) ÷ over,
 * both rounded down, that is within `bounds`. `times` and `over` are positive.
 */
export interface Goal extends Multiplicand {
  readonly times: bigint;
  readonly over: bigint;
  readonly low: bigint;
  readonly high: bigint;
  readonly bounds: Range;
}

export interface Reciprocal {
  readonly multiplier: bigint;
  readonly shift: number;
  /** Every bias that meets the goal. */
  readonly biases: Range;
}

/** How many more bits than the shortest multiplier has are worth trying, in the hope of fewer ones. */
const EXTRA_BITS = 3;

export function exactGoal(range: Range, times: bigint, plus: bigint, over: bigint): Goal {
  const bounds = { min: 0n, max: (range.max * times + plus) / over };
  return { name: 'x', range, times, over, low: plus, high: plus, bounds };
}

/** The goal for x >> count, unless the bits that are lost plainly matter. */
export function afterShift(goal: Goal, count: number): Goal | undefined {
  const bits = BigInt(count);
  const times = goal.times << bits;
  const low = goal.low + times - goal.times;
  if (low - goal.high >= gcd(times, goal.over)) return undefined;
  return {
    ...goal,
    name: 'y',
    range: { min: goal.range.min >> bits, max: goal.range.max >> bits },
    times,
    low,
  };
}

export function reciprocalFor(goal: Goal, multiplier: bigint, shift: number): Reciprocal | undefined {
  const { range, times, over, bounds } = goal;
  const unit = 1n << BigInt(shift);
  const span = range.max - range.min;
  const first = range.min * multiplier;
  const shortfall = largest(-multiplier, unit, times, range.min * times + goal.low, over, span) - first;
  const excess = largest(multiplier, -unit, times, range.min * times + goal.high, over, span) + first;
  const biases = {
    min: max(shortfall, bounds.min * unit - first),
    max: min(unit - 1n - excess, (bounds.max + 1n) * unit - 1n - range.max * multiplier),
  };
  return biases.min <= biases.max ? { multiplier, shift, biases } : undefined;
}

/** The shortest multipliers that meet a goal. Each is odd, unless there is no shift. */
export function reciprocals(goal: Goal): Reciprocal[] {
  const found: Reciprocal[] = [];
  let lastShift = bitLength(goal.range.max) + bitLength(goal.over) + EXTRA_BITS;
  for (let shift = 0; shift <= lastShift; shift++) {
    const below = (goal.times << BigInt(shift)) / goal.over;
    const reach = found.length > 0 ? 4n : 1n;
    for (let multiplier = max(1n, below + 1n - reach); multiplier <= below + reach; multiplier++) {
      const reciprocal = (shift === 0 || multiplier % 2n === 1n) && reciprocalFor(goal, multiplier, shift);
      if (!reciprocal) continue;
      if (found.length === 0) lastShift = shift + EXTRA_BITS;
      found.push(reciprocal);
    }
  }
  return found;
}

/** The n nearest to zero for which `base` + n × `weight` is among the biases, if there is one. */
export function stepsInto(biases: Range, base: bigint, weight: bigint): bigint | undefined {
  if (weight < 0n) {
    const steps = stepsInto(biases, base, -weight);
    return steps === undefined ? undefined : -steps;
  }
  const fewest = -floorDiv(base - biases.min, weight);
  const most = floorDiv(biases.max - base, weight);
  return fewest <= most ? min(max(0n, fewest), most) : undefined;
}

/**
 * The largest value of a × x + b × floor((x × times + plus) ÷ over) for x from 0 to `last`. It lies at an
 * end of some stair, and the ends form a staircase too, with the axes swapped as in Euclid's algorithm.
 */
export function largest(
  a: bigint,
  b: bigint,
  times: bigint,
  plus: bigint,
  over: bigint,
  last: bigint,
): bigint {
  const whole = floorDiv(plus, over);
  const slope = a + b * (times / over);
  const rise = times % over;
  const start = plus - whole * over;
  const stairs = (last * rise + start) / over;
  const atEnd = slope * last + b * stairs;
  if (stairs === 0n) return b * whole + max(0n, atEnd);
  if (slope > 0n)
    return b * whole + max(atEnd, largest(b, slope, over, over - start - 1n, rise, stairs - 1n));
  return b * whole + max(0n, b + largest(b, slope, over, over - start + rise - 1n, rise, stairs - 1n));
}
