// Finds the remainder as x - quotient × divisor. That needs only the low bytes when the divisor is a byte,
// and it shows whether the quotient is right, so a cheap estimate will do for that.

import { bytesFor, mask, min } from '../../../../numbers/integer.js';
import { asPair, type MainRegister } from '../../code/registers.js';
import type { Division } from './division.js';
import { exactGoal, type Goal } from './goal.js';
import { move } from './moves.js';
import { lowByteMultiples } from './openings.js';
import { join, NOTHING, type Pen, type Piece, reaching } from './piece.js';
import { quotientWays } from './quotient.js';
import { type Place, registersBesides, untouchedBy, type Way } from './way.js';

/** Ways to put a quotient right, given its registers and the remainder so far in A. */
type Correction = (quotient: string) => Piece[];

export function multiplyBackWays(pen: Pen, division: Division): Way[] {
  const { range, divisor, wantsRemainder } = division;
  const exact = exactGoal(range, 1n, 0n, divisor);
  const quotientBytes = bytesFor(exact.bounds.max);
  if (divisor > 255n || quotientBytes > 2) return [];
  const ways = (goal: Goal, correction?: Correction): Way[] =>
    quotientWays(pen, goal).flatMap((way) => withRemainder(pen, way, divisor, quotientBytes, correction));

  const found = wantsRemainder ? ways(exact) : [];
  if (!wantsRemainder && range.max <= 255n) return found;
  const bounds = { min: 0n, max: mask(8 * quotientBytes) };
  for (const shortBy of [1, 2]) {
    const largestRemainder = min(255n, BigInt(shortBy + 1) * divisor - 1n);
    const goal = { ...exact, bounds, low: divisor - 1n - largestRemainder };
    if (BigInt(shortBy) * divisor > 255n) continue;
    found.push(...ways(goal, (quotient) => raisings(pen, division, quotient, shortBy)));
  }
  if (divisor <= 128n) {
    found.push(
      ...ways({ ...exact, bounds, high: divisor }, (quotient) => [lowering(pen, division, quotient)]),
    );
  }
  return found;
}

function withRemainder(pen: Pen, way: Way, divisor: bigint, bytes: number, correction?: Correction): Way[] {
  if (way.input.length === 0) return [];
  const [lowByte] = way.input;
  const untouched = untouchedBy(way).filter((register) => !way.result.includes(register));
  const keeper =
    untouched.find((register) => register === lowByte) ??
    untouched.find((register) => !way.input.includes(register) && (bytes === 1 || !'hl'.includes(register)));
  if (!keeper) return [];

  const quotient = quotientPlaces(way.result, bytes, keeper);
  const head = join(
    reaching('keep the low byte of x', move(pen, [keeper], [lowByte])),
    way.code,
    move(pen, quotient, way.result, [keeper]),
  );
  const isLoaded = way.result[0] === 'a';
  const subtract = pen.op('add', 'a', keeper);
  const endings = correction?.(asPair(quotient[0], quotient[1]) ?? quotient[0]) ?? [NOTHING];
  const method = `${way.method}; ${correction ? 'corrected by the remainder' : 'remainder by multiplying back'}`;
  return lowByteMultiples(pen, 'q', quotient[0] as MainRegister, -divisor, isLoaded).flatMap((product) =>
    endings.map((ending) => ({
      ...way,
      method,
      code: join(head, reaching(`{a} = x - ${divisor}q`, product, subtract), ending),
      result: quotient,
      remainder: ['a'] as const,
    })),
  );
}

/** Out of A, and where one instruction can step it. */
function quotientPlaces(result: readonly Place[], bytes: number, keeper: MainRegister): readonly Place[] {
  if (bytes === 2) return keeper === 'l' ? ['e', 'd'] : ['l', 'h'];
  return result.length === 1 && result[0] !== 'a' ? result : registersBesides([keeper]).slice(0, 1);
}

/** For an estimate that may be too small. */
function raisings(pen: Pen, division: Division, quotient: string, shortBy: number): Piece[] {
  const divisor = Number(division.divisor);
  const step = division.quotientBytes > 0 ? pen.op('inc', quotient) : NOTHING;
  const unrolled = Array.from({ length: shortBy }, (_, index) => {
    const subtract = division.wantsRemainder || index < shortBy - 1 ? pen.op('sub', divisor) : NOTHING;
    const test = reaching('was q too small?', pen.op('cp', divisor));
    return join(test, pen.unless('c', join(subtract, step)));
  });
  if (shortBy === 1) return unrolled;

  const body = reaching('raise q while the divisor fits', step, pen.op('sub', divisor));
  const looped = join(
    division.quotientBytes > 0 ? pen.op('dec', quotient) : NOTHING,
    pen.loop(body, 1 + shortBy / 2, 'jr', 'nc'),
    division.wantsRemainder ? pen.op('add', 'a', divisor) : NOTHING,
  );
  return [join(...unrolled), looped];
}

/** For an estimate that may be one too large, which makes the remainder negative. */
function lowering(pen: Pen, division: Division, quotient: string): Piece {
  const mend = pen.write((code) => {
    code.note('q was too large');
    if (division.quotientBytes > 0) code.op('dec', quotient);
    if (division.wantsRemainder) code.op('add', 'a', Number(division.divisor));
  });
  return pen.unless('p', mend);
}
