// Divides an unsigned number by a constant.

import type { Range } from '../../../../contract/model.js';
import { exactLog2, mask } from '../../../../numbers/integer.js';
import { throughA } from '../vectors.js';
import { exactGoal } from './goal.js';
import { ladderWays } from './ladder.js';
import { foldedRemainderWays, longDivisionWays } from './long-division.js';
import { move } from './moves.js';
import { multiplyBackWays } from './multiply-back.js';
import { join, NOTHING, type Pen } from './piece.js';
import { quotientWays, shiftedFirst } from './quotient.js';
import { shiftsDown } from './shift-down.js';
import { bestWays, bytesFor, HOME, registersBesides, trailingZeros, type Way } from './way.js';

export interface Division {
  readonly range: Range;
  readonly divisor: bigint;
  /** A way may give more bytes than this, or leave off those that are always zero. */
  readonly quotientBytes: number;
  readonly wantsRemainder: boolean;
}

export function divisionWays(pen: Pen, division: Division): Way[] {
  const { range, divisor, quotientBytes, wantsRemainder } = division;
  return pen.once(`divide ${range.min} ${range.max} ${divisor} ${quotientBytes} ${wantsRemainder}`, () => {
    const input = HOME[bytesFor(range.max)];
    if (range.max < divisor) return [{ method: 'copy', code: NOTHING, input, result: [], remainder: input }];
    const bits = exactLog2(divisor);
    if (bits !== undefined) return bestWays(powerOfTwoWays(pen, division, bits));

    const divide = (part: Division): Way[] => divisionWays(pen, part);
    const ways = [
      ...ladderWays(pen, division),
      ...multiplyBackWays(pen, division),
      ...longDivisionWays(pen, division, divide),
      ...foldedRemainderWays(pen, division, divide),
    ];
    if (!wantsRemainder) ways.push(...quotientWays(pen, exactGoal(range, 1n, 0n, divisor)));
    if (!wantsRemainder && divisor > 255n && divisor % 2n === 0n) ways.push(...oddPartWays(pen, division));
    return bestWays(ways);
  });
}

/** The odd part of a large divisor may be small enough for the ways that need a byte. */
function oddPartWays(pen: Pen, division: Division): Way[] {
  const { range, divisor } = division;
  const count = trailingZeros(divisor);
  const bits = BigInt(count);
  const rest = {
    ...division,
    range: { min: range.min >> bits, max: range.max >> bits },
    divisor: divisor >> bits,
  };
  return rest.divisor > 255n ? [] : shiftedFirst(pen, range.max, count, divisionWays(pen, rest));
}

function powerOfTwoWays(pen: Pen, { range, quotientBytes, wantsRemainder }: Division, bits: number): Way[] {
  const bytes = bytesFor(range.max);
  const input = bytes === 3 ? HOME[4].slice(0, 3) : HOME[bytes];
  const low = input.slice(0, wantsRemainder ? Math.ceil(bits / 8) : 0);
  const whole = low.slice(0, bits >> 3);
  const masking = (place: (typeof input)[number]) =>
    pen.write((code) =>
      throughA(code, place, () => code.note('the remainder').op('and', Number(mask(bits % 8)))),
    );

  if (quotientBytes === 0) {
    const isMasked = low.length > whole.length;
    const code = isMasked ? join(move(pen, ['a'], low.slice(-1)), masking('a')) : NOTHING;
    return [{ method: 'mask', code, input: low, result: [], remainder: isMasked ? [...whole, 'a'] : whole }];
  }
  // The byte that the quotient and the remainder share is copied first, and masked last.
  const shared = low.slice(whole.length);
  const copies = registersBesides(input).slice(0, shared.length);
  return shiftsDown(pen, { places: input, largest: range.max, hasCarry: false }, bits).map(
    ({ code, places }) => {
      const [spare] = registersBesides(input, copies);
      const result = places.map((place) => (place === 'a' && shared.length > 0 ? spare : place));
      const ending =
        shared.length > 0 ? [move(pen, result, places), move(pen, ['a'], copies), masking('a')] : [];
      return {
        method: wantsRemainder ? 'shift and mask' : 'shift',
        code: join(move(pen, copies, shared), code, ...ending),
        input,
        result,
        remainder: shared.length > 0 ? [...whole, 'a'] : whole,
      };
    },
  );
}
