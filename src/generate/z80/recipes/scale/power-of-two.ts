// Divides an unsigned number by a power of two: the quotient is a shift, and the remainder a mask.

import { bytesFor } from '../../../../numbers/integer.js';
import type { Division } from './division.js';
import { move } from './moves.js';
import { join, NOTHING, type Pen, type Piece, reaching } from './piece.js';
import { shiftsDown } from './shift-down.js';
import { HOME, type Place, registersBesides, type Way } from './way.js';

export function powerOfTwoWays(pen: Pen, division: Division, bits: number): Way[] {
  const { range, quotientBytes, wantsRemainder } = division;
  const input = HOME[4].slice(0, bytesFor(range.max));
  const whole = wantsRemainder ? input.slice(0, bits >> 3) : [];
  const isSplit = wantsRemainder && bits % 8 > 0;
  const remainder: readonly Place[] = isSplit ? [...whole, 'a'] : whole;
  const masked = (source: Place): Piece =>
    reaching('the remainder', move(pen, ['a'], [source]), pen.op('and', (1 << (bits % 8)) - 1));

  if (quotientBytes === 0) {
    const code = isSplit ? masked('a') : NOTHING;
    return [{ method: 'mask', code, input: remainder, result: [], remainder }];
  }
  const starts = input.length === 1 ? [HOME[1], input] : [input];
  return starts.flatMap((start) =>
    shiftsDown(pen, { places: start, largest: range.max, hasCarry: false }, bits).map(({ code, places }) => {
      const shift = reaching(`x / ${division.divisor}`, code);
      if (!isSplit) return { method: 'shift', code: shift, input: start, result: places, remainder };
      // The byte that the quotient and the remainder share is copied first, and masked last.
      const [copy, spare] = registersBesides(start);
      const result = places.map((place) => (place === 'a' ? spare : place));
      const both = join(
        move(pen, [copy], [start[whole.length]]),
        shift,
        move(pen, result, places),
        masked(copy),
      );
      return { method: 'shift and mask', code: both, input: start, result, remainder };
    }),
  );
}
