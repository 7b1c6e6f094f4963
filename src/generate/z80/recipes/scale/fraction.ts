// (x × times + plus) ÷ over for any signs, brought down to unsigned division and unsigned fractions.

import type { Range } from '../../../../contract/model.js';
import { abs, exactLog2, floorDiv, gcd, mask, max, min } from '../../../../numbers/integer.js';
import { bytesForRange } from '../../../../numbers/interval.js';
import type { OperationOf } from '../../../operation.js';
import { isJump } from '../../code/facts.js';
import { isMain } from '../../code/registers.js';
import { shift } from '../simple/shift.js';
import { divisionWays } from './division.js';
import { exactGoal } from './goal.js';
import { constantAdders } from './moves.js';
import { plusConstant } from './multiply.js';
import type { Pen } from './piece.js';
import { quotientWays } from './quotient.js';
import { bySignAndMagnitude, flippedFirst, roundedUpIfNegative, sized } from './signs.js';
import { bestWays, type Place, type Way } from './way.js';

export type Fraction = Omit<OperationOf<'scale'>, 'op' | 'operands'> & { readonly range: Range };

/** The results of these ways have the sizes that were asked for. */
export function fractionWays(pen: Pen, fraction: Fraction): Way[] {
  const { range, times, plus, over, rounding, remainderBytes } = fraction;
  const ends = [range.min * times + plus, range.max * times + plus];
  if (rounding === 'floor' || ends.every((end) => end >= 0n)) return flooredWays(pen, fraction);

  const ways: Way[] = [];
  if (remainderBytes === 0 && ends.every((end) => end <= 0n)) {
    ways.push(...flooredWays(pen, { ...fraction, plus: plus + over - 1n }));
  }
  if (plus === 0n && range.min < 0n)
    ways.push(...magnitudeWays(pen, fraction), ...signedShiftWays(pen, fraction));
  return ways;
}

/** Flipping bits of x makes it unsigned and makes the result rise with it, at the price of an offset. */
function flooredWays(pen: Pen, fraction: Fraction): Way[] {
  const { range, times, over, quotientBytes, remainderBytes, slack } = fraction;
  const bytes = bytesForRange(range);
  const signBit = range.min < 0n ? 1n << BigInt(8 * bytes - 1) : 0n;
  const flips = times < 0n ? signBit ^ mask(8 * bytes) : signBit;
  const flipped = (x: bigint): bigint => (times < 0n ? flips - x : x + flips);
  const ends = [flipped(range.min), flipped(range.max)];
  const plus = fraction.plus - abs(times) * flips;
  const offset = floorDiv(plus, over);
  if (offset !== 0n && remainderBytes > 0) return [];

  const bounds = slack && { min: slack.bounds.min - offset, max: slack.bounds.max - offset };
  const ways = unsignedWays(pen, {
    ...fraction,
    range: { min: min(ends[0], ends[1]), max: max(ends[0], ends[1]) },
    times: abs(times),
    plus: plus - offset * over,
    slack: slack && bounds && { ...slack, bounds },
  });
  const meaning = times < 0n ? `${flips} - x` : `x + ${flips}`;
  return ways
    .map((way) => sized(pen, flippedFirst(pen, way, bytes, flips, meaning), quotientBytes, remainderBytes))
    .flatMap((way) => plusConstant(pen, way, offset));
}

/** Nothing is negative, and `plus` is less than `over`. */
function unsignedWays(pen: Pen, fraction: Fraction): Way[] {
  const { range, quotientBytes, remainderBytes, slack } = fraction;
  const wantsRemainder = remainderBytes > 0;
  const common = wantsRemainder ? 1n : gcd(fraction.times, fraction.over);
  const [times, plus, over] = [fraction.times / common, fraction.plus / common, fraction.over / common];
  const isDivision = times === 1n && plus === 0n;
  const ways = isDivision
    ? [...divisionWays(pen, { range, divisor: over, quotientBytes, wantsRemainder })]
    : [];
  if (wantsRemainder) return ways;

  const goal = exactGoal(range, times, plus, over);
  if (!isDivision) ways.push(...quotientWays(pen, goal));
  if (slack) {
    const leeway = slack.tolerance * over;
    const bounds = { min: max(0n, slack.bounds.min), max: slack.bounds.max };
    ways.push(...quotientWays(pen, { ...goal, low: plus - leeway, high: plus + leeway, bounds }));
  }
  return bestWays(ways);
}

function magnitudeWays(pen: Pen, fraction: Fraction): Way[] {
  const { range, times, over, quotientBytes, remainderBytes, slack } = fraction;
  const largest = max(-range.min, range.max);
  const bound = slack ? min(slack.bounds.max, -slack.bounds.min) : -1n;
  const isSlackUsable = slack && bound >= (largest * abs(times)) / over;
  const ways = unsignedWays(pen, {
    ...fraction,
    range: { min: 0n, max: largest },
    times: abs(times),
    slack: isSlackUsable ? { ...slack, bounds: { min: 0n, max: bound } } : undefined,
  });
  const signs = { inputBytes: bytesForRange(range), isReversed: times < 0n };
  return ways.flatMap((way) =>
    bySignAndMagnitude(pen, sized(pen, way, quotientBytes, remainderBytes), signs),
  );
}

function signedShiftWays(pen: Pen, { range, times, over, quotientBytes, remainderBytes }: Fraction): Way[] {
  const count = exactLog2(over);
  const bytes = bytesForRange(range);
  if (times !== 1n || remainderBytes > 0 || count === undefined || count >= 8 * bytes) return [];
  const operands = [
    { bytes, range: { min: range.min, max: max(range.max, over - 2n) } },
    { bytes: 0, range: { min: BigInt(count), max: BigInt(count) } },
  ];
  return shift({ op: 'shr', operands, bytes: quotientBytes }, pen.target).flatMap((kernel) => {
    const [input, result] = [kernel.inputs[0], kernel.outputs[0]] as Place[][];
    const isPlain = [...input, ...result].every(isMain) && !kernel.appendix?.length && !kernel.tables?.length;
    // The price of a loop would be taken for that of one round.
    if (!isPlain || kernel.code.some(isJump)) return [];
    const way = {
      method: 'shift, rounding toward zero',
      code: pen.price(kernel.code),
      input,
      result,
      remainder: [],
    };
    return constantAdders(pen, input, over - 1n).map((adder) => roundedUpIfNegative(pen, way, adder));
  });
}
