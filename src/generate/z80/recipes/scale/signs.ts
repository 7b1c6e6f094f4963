// Brings signed numbers and negative multipliers to ways that know only unsigned ones.

import { bytesOf } from '../../../workload.js';
import { negate, throughA } from '../vectors.js';
import { move, outOfA, type Placed, resized } from './moves.js';
import { join, NOTHING, type Pen, type Piece, reaching } from './piece.js';
import { HOME, named, type Place, registersBesides, untouchedBy, type Way } from './way.js';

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
export function bySignAndMagnitude(pen: Pen, way: Way, { inputBytes, isReversed }: Signs): Way[] {
  const input = entryFor(way, inputBytes);
  const top = input[inputBytes - 1];
  const core = join(move(pen, way.input, input), way.code);
  const restoring = negatedResults(pen, way);
  if (!restoring) return [];
  const { result, remainder, settle, negation } = restoring;
  const test = top === 'a' ? pen.op('or', 'a') : pen.op('bit', 7, top);
  const negateInput = reaching('take the magnitude', negated(pen, input));
  const magnitude = join(test, pen.unless(top === 'a' ? 'p' : 'z', negateInput));

  const untouched = untouchedBy({ ...way, code: join(core, settle) });
  const keeper = untouched.find((register) => ![...input, ...result, ...remainder].includes(register));
  const free = registersBesides(result, remainder);
  const pair = (['bc', 'de', 'hl'] as const).find(
    (name) => free.filter((half) => name.includes(half)).length === 2,
  );
  let keep: Piece;
  let recall: Piece;
  if (keeper) {
    keep = pen.op('ld', keeper, top);
    recall = pen.op('bit', 7, keeper);
  } else if (pair && !input.slice(0, -1).includes('a')) {
    keep = join(move(pen, ['a'], [top]), pen.op('push', 'af'));
    recall = join(pen.op('pop', pair), pen.op('bit', 7, pair[0]));
  } else {
    return [];
  }
  const restore = pen.unless(isReversed ? 'nz' : 'z', reaching('give back the sign', negation));
  const code = join(reaching('keep the sign', keep), magnitude, core, settle, recall, restore);
  return [{ ...way, method: `${way.method}, on the magnitude`, code, input, result, remainder }];
}

function negated(pen: Pen, places: readonly Place[]): Piece {
  return pen.write((code) => negate(code, places));
}

interface Restoring {
  readonly result: readonly Place[];
  readonly remainder: readonly Place[];
  /** Moves the results to those places. */
  readonly settle: Piece;
  readonly negation: Piece;
}

function negatedResults(pen: Pen, way: Way): Restoring | undefined {
  const all = [...way.result, ...way.remainder];
  if (all.length > 6) return undefined;
  const settled: Placed = all.length === 1 ? { code: NOTHING, places: all } : outOfA(pen, all);
  const result = settled.places.slice(0, way.result.length);
  const remainder = settled.places.slice(way.result.length);
  return {
    result,
    remainder,
    settle: settled.code,
    negation: join(negated(pen, result), negated(pen, remainder)),
  };
}

/** Rounds a shift toward zero, by first adding one less than the divisor to a negative x. */
export function roundedUpIfNegative(pen: Pen, way: Way, adder: Piece): Way {
  const top = way.input[way.input.length - 1];
  const test = top === 'a' ? pen.op('or', 'a') : pen.op('bit', 7, top);
  const raise = reaching(`so that a negative ${named(way.input)} rounds toward zero`, adder);
  return { ...way, code: join(test, pen.unless(top === 'a' ? 'p' : 'z', raise), way.code) };
}
