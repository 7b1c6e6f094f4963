// Shifts right by a constant, where the number's top bit may still be in the carry flag after an add.

import { bitLength } from '../../../../numbers/integer.js';
import type { Code } from '../../code/writer.js';
import { rotateA, shiftLeft, shiftRight } from '../vectors.js';
import type { Placed } from './moves.js';
import { type Pen, repeat } from './piece.js';
import { type Place, registersBesides } from './way.js';

export interface Shiftable {
  readonly places: readonly Place[];
  readonly largest: bigint;
  /** Whether CF is one more bit, above the last of the places. */
  readonly hasCarry: boolean;
}

/** A shift of under eight bits, after whole bytes have been dropped. */
interface Task {
  readonly places: readonly Place[];
  readonly count: number;
  readonly hasCarry: boolean;
  readonly resultBytes: number;
}

/** Writes the shift and gives the places of the result, or gives nothing if it does not apply. */
type Technique = (code: Code, task: Task) => readonly Place[] | undefined;

/** Each has only as many places as the result needs. No register changes but A and the number's own. */
export function shiftsDown(pen: Pen, number: Shiftable, count: number): Placed[] {
  const bits = bitLength(number.largest);
  const resultBytes = Math.max(0, Math.ceil((bits - count) / 8));
  const used = number.places.slice(0, Math.ceil(bits / 8));
  const hasCarry = number.hasCarry && used.length === number.places.length;
  return pen.once(`shift ${used} ${count} ${hasCarry} ${resultBytes}`, () => {
    const task = { places: used.slice(count >> 3), count: count % 8, hasCarry, resultBytes };
    const techniques = task.count === 0 || resultBytes === 0 ? [byWholeBytes] : BIT_TECHNIQUES;
    return techniques.flatMap((technique) => {
      let places: readonly Place[] | undefined;
      const code = pen.write((writer) => {
        places = technique(writer, task);
      });
      return places ? { code, places: places.slice(0, resultBytes) } : [];
    });
  });
}

const byWholeBytes: Technique = (code, { places, resultBytes }) => {
  if (resultBytes <= places.length) return places;
  const top = places.includes('a') ? registersBesides(places, ['e', 'd'])[0] : 'a';
  shiftLeft(code.op('ld', top, 0), [top], true);
  return [...places, top];
};

const inPlace: Technique = (code, { places, count, hasCarry }) => {
  repeat(count, (step) => shiftRight(code, places, step === 0 && hasCarry ? 'carry' : 'zero'));
  return places;
};

const withLowByteInA: Technique = (code, task) => {
  const [low, ...rest] = task.places;
  if (task.places.includes('a') || rest.length === 0) return undefined;
  return inPlace(code.op('ld', 'a', low), { ...task, places: ['a', ...rest] });
};

/** Lets stray bits into the top byte, which is in A, and masks them off afterwards. */
const rightAndMask: Technique = (code, { places, count, hasCarry, resultBytes }) => {
  const lower = places.slice(0, -1);
  if (lower.includes('a')) return undefined;
  if (places.at(-1) !== 'a') code.op('ld', 'a', places[lower.length]);
  repeat(count, () => shiftRight(code, [...lower, 'a'], 'carry'));
  if (resultBytes === places.length) code.op('and', (hasCarry ? 0x1ff : 0xff) >> count);
  return [...lower, 'a'];
};

const rotateLeftAndMask: Technique = (code, { places, count, hasCarry }) => {
  if (places.length > 1) return undefined;
  if (places[0] !== 'a') code.op('ld', 'a', places[0]);
  if (hasCarry) repeat(9 - count, () => code.op('rla'));
  else rotateA(code, 8 - count);
  code.op('and', (hasCarry ? 0x1ff : 0xff) >> count);
  return ['a'];
};

/** Shifts left to the next byte boundary, and drops the lowest byte. */
const leftAndDrop: Technique = (code, { places, count, hasCarry, resultBytes }) => {
  const spills = resultBytes === places.length;
  if (spills && places.includes('a')) return undefined;
  if (spills && hasCarry) code.op('ld', 'a', 0).op('rla');
  else if (spills) code.op('xor', 'a');
  const all: readonly Place[] = spills ? [...places, 'a'] : places;
  repeat(8 - count, () => shiftLeft(code, all));
  return all.slice(1);
};

/** Shifts a word left by one bit into A, and leaves the word as it was. */
const topBitsIntoA: Technique = (code, { places, count, resultBytes }) => {
  if (count !== 7 || places.length !== 2 || resultBytes !== 1 || places.includes('a')) return undefined;
  code.op('ld', 'a', places[0]).op('rla').op('ld', 'a', places[1]).op('rla');
  return ['a'];
};

const BIT_TECHNIQUES = [inPlace, withLowByteInA, rightAndMask, rotateLeftAndMask, leftAndDrop, topBitsIntoA];
