// Brings signed numbers and negative multipliers to ways that know only unsigned ones.

import { bytesOf } from '../../../../numbers/integer.js';
import { HALVES } from '../../code/registers.js';
import { negate, throughA } from '../vectors.js';
import { move, outOfA, resized } from './moves.js';
import { join, type Pen, type Piece, reaching } from './piece.js';
import { freePair, HOME, type Place, untouchedBy, type Way } from './way.js';

/** Cuts or zero-extends both results of a way. */
export function sized(pen: Pen, way: Way, quotientBytes: number, remainderBytes: number): Way {
  const remainder = resized(pen, way.remainder, remainderBytes, way.result.slice(0, quotientBytes));
  const result = resized(pen, way.result, quotientBytes, remainder.places);
  const code = join(way.code, remainder.code, result.code);
  return { ...way, code, result: result.places, remainder: remainder.places };
}

/** Registers for all the bytes of x, in which they can be changed by way of A. */
function entryFor(way: Way, bytes: number): readonly Place[] {
  const isUsable = way.input.length === bytes && (bytes === 1 || !way.input.includes('a'));
  return isUsable ? way.input : HOME[bytes === 1 ? 1 : 4].slice(0, bytes);
}

/** Makes a way that takes x out of one that takes x XOR `flips`. */
export function flippedFirst(pen: Pen, way: Way, bytes: number, flips: bigint, meaning: string): Way {
  if (flips === 0n) return way;
  const input = entryFor(way, bytes);
  const flipping = pen.write((code) => {
    bytesOf(flips, bytes).forEach((flip, at) => {
      if (flip !== 0)
        throughA(code, input[at], () => (flip === 0xff ? code.op('cpl') : code.op('xor', flip)));
    });
  });
  const head = reaching(`from here on, x stands for ${meaning}`, flipping);
  return { ...way, input, code: join(head, move(pen, way.input, input), way.code) };
}

export interface Signs {
  readonly inputBytes: number;
  /** Whether the results have the opposite sign to x. */
  readonly isReversed: boolean;
}

/** Makes a way that rounds toward zero out of one that takes the magnitude of x and has sized results. */
export function bySignAndMagnitude(pen: Pen, unsigned: Way, { inputBytes, isReversed }: Signs): Way[] {
  const input = entryFor(unsigned, inputBytes);
  const entering = move(pen, unsigned.input, input);
  const way = readyToNegate(pen, { ...unsigned, input, code: join(entering, unsigned.code) });
  const keepers = signKeepers(pen, way, input[inputBytes - 1]);
  if (!keepers) return [];

  const [keep, recall] = keepers;
  const negation = reaching('give back the sign', negated(pen, way.result), negated(pen, way.remainder));
  const code = join(
    reaching('keep the sign', keep),
    ifNegative(pen, input, reaching('take the magnitude', negated(pen, input))),
    way.code,
    recall,
    pen.unless(isReversed ? 'nz' : 'z', negation),
  );
  return [{ ...way, method: `${way.method}, on the magnitude`, code }];
}

function negated(pen: Pen, places: readonly Place[]): Piece {
  return pen.write((code) => negate(code, places));
}

/** Moves the results out of A where negating them needs it. */
function readyToNegate(pen: Pen, way: Way): Way {
  if (way.result.length + way.remainder.length === 1) return way;
  const result = outOfA(pen, way.result, way.remainder);
  const remainder = outOfA(pen, way.remainder, result.places);
  const code = join(way.code, result.code, remainder.code);
  return { ...way, code, result: result.places, remainder: remainder.places };
}

/** Code to run before and after a way. The second sets ZF unless the byte in `top` was negative at the first. */
function signKeepers(pen: Pen, way: Way, top: Place): [keep: Piece, recall: Piece] | undefined {
  const outputs = [...way.result, ...way.remainder];
  const keeper = untouchedBy(way).find((register) => ![...way.input, ...outputs].includes(register));
  if (keeper) return [pen.op('ld', keeper, top), pen.op('bit', 7, keeper)];

  const pair = outputs.includes('a') ? freePair(outputs) : 'af';
  if (!pair) return undefined;
  const keep = join(move(pen, ['a'], [top]), pen.op('push', 'af'));
  return [keep, join(pen.op('pop', pair), pen.op('bit', 7, HALVES[pair][1]))];
}

function ifNegative(pen: Pen, places: readonly Place[], body: Piece): Piece {
  const top = places[places.length - 1];
  if (top === 'a') return join(pen.op('or', 'a'), pen.unless('p', body));
  return join(pen.op('bit', 7, top), pen.unless('z', body));
}

/** Rounds a shift toward zero, by first adding one less than the divisor to a negative x. */
export function roundedUpIfNegative(pen: Pen, way: Way, adder: Piece): Way {
  const raise = reaching('so that a negative x rounds toward zero', adder);
  return { ...way, code: join(ifNegative(pen, way.input, raise), way.code) };
}
