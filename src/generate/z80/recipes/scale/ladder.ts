// Divides by comparing with multiples of the divisor, which is the best way when the quotient is small.

import { bitLength, bytesFor } from '../../../../numbers/integer.js';
import type { Code } from '../../code/writer.js';
import type { Division } from './division.js';
import { join, type Pen } from './piece.js';
import { HOME, type Way } from './way.js';

const MOST_RUNGS = 8;
/** Beyond this many rounds, a loop of subtractions is too slow to be worth its few bytes. */
const MOST_SUBTRACTIONS = 255n;

export function ladderWays(pen: Pen, division: Division): Way[] {
  const { range, divisor } = division;
  const bytes = bytesFor(range.max);
  const quotient = range.max / divisor;
  if (bytes > 2) return [];
  const ways: Way[] = [];
  if (bitLength(quotient) <= MOST_RUNGS) ways.push((bytes === 1 ? byteLadder : wordLadder)(pen, division));
  if (quotient <= MOST_SUBTRACTIONS) ways.push(subtractionLoop(pen, division));
  if (bytes === 1 && quotient === 1n && !division.wantsRemainder) ways.push(comparison(pen, division));
  return ways;
}

/** The divisor times each power of two that can be in the quotient, largest first. */
function rungsOf({ range, divisor }: Division): number[] {
  const count = bitLength(range.max / divisor);
  return Array.from({ length: count }, (_, index) => Number(divisor) << (count - 1 - index));
}

/** Adding the negative sets CF if the rung fits, and taking it off again clears CF. */
function tryRung(code: Code, rung: number, restores: boolean, add: () => void, undo: () => void): void {
  code.note(`take off ${rung} if it fits`);
  add();
  if (!restores) return;
  const fits = code.newLabel('fits');
  code.op('jr', 'c', fits);
  undo();
  code.label(fits);
}

function byteLadder(pen: Pen, division: Division): Way {
  const { quotientBytes, wantsRemainder } = division;
  const rungs = rungsOf(division);
  const code = pen.write((writer) => {
    if (quotientBytes > 0) writer.op('ld', 'l', 0);
    rungs.forEach((rung, at) => {
      const add = (): Code => writer.op('add', 'a', 256 - rung);
      tryRung(writer, rung, wantsRemainder || at < rungs.length - 1, add, () => writer.op('sub', 256 - rung));
      if (quotientBytes > 0) writer.op('rl', 'l');
    });
  });
  const result = quotientBytes > 0 ? (['l'] as const) : [];
  return { method: 'compare and subtract, unrolled', code, input: ['a'], result, remainder: ['a'] };
}

function wordLadder(pen: Pen, division: Division): Way {
  const { quotientBytes, wantsRemainder, divisor } = division;
  const rungs = rungsOf(division);
  const result = (['a', 'b'] as const).slice(0, quotientBytes);
  const code = pen.write((writer) => {
    if (result.length > 0 && (rungs.length < 8 || result.length > 1)) writer.op('xor', 'a');
    if (result.length > 1) writer.op('ld', 'b', 'a');
    rungs.forEach((rung, at) => {
      const add = (): Code => writer.op('ld', 'de', -rung & 0xffff).op('add', 'hl', 'de');
      tryRung(writer, rung, wantsRemainder || at < rungs.length - 1, add, () => writer.op('sbc', 'hl', 'de'));
      if (result.length > 0) writer.op('rla');
    });
  });
  const remainder = HOME[2].slice(0, bytesFor(divisor - 1n));
  return { method: 'compare and subtract, unrolled', code, input: HOME[2], result, remainder };
}

function subtractionLoop(pen: Pen, { range, divisor, quotientBytes, wantsRemainder }: Division): Way {
  const input = HOME[bytesFor(range.max)];
  const isByte = input.length === 1;
  const counter = isByte ? 'l' : 'a';
  const amount = Number(divisor);
  const counts = quotientBytes > 0;
  const setUp = pen.write((code) => {
    if (!isByte) code.op('ld', 'de', -amount & 0xffff);
    if (counts) code.op('ld', counter, 255);
  });
  const body = pen.write((code) => {
    if (counts) code.op('inc', counter);
    code.note(`take off ${amount} until it no longer fits`);
    if (isByte) code.op('sub', amount);
    else code.op('add', 'hl', 'de');
  });
  const restore = pen.write((code) => {
    if (!wantsRemainder) return;
    code.note('put the last one back');
    if (isByte) code.op('add', 'a', amount);
    else code.op('sbc', 'hl', 'de');
  });
  const rounds = 1 + meanQuotient(Number(range.min), Number(range.max), amount);
  return {
    method: 'repeated subtraction',
    code: join(setUp, pen.loop(body, rounds, 'jr', isByte ? 'nc' : 'c'), restore),
    input,
    result: counts ? [counter] : [],
    remainder: input.slice(0, bytesFor(divisor - 1n)),
  };
}

function meanQuotient(first: number, last: number, divisor: number): number {
  let total = 0;
  for (let step = divisor; step <= last; step += divisor) total += last + 1 - Math.max(first, step);
  return total / (last + 1 - first);
}

/** For a byte whose quotient is 0 or 1. */
function comparison(pen: Pen, { divisor }: Division): Way {
  const code = pen.write((writer) => {
    writer.op('cp', Number(divisor)).op('sbc', 'a', 'a');
    writer.note(`1 from ${divisor} up, else 0`).op('inc', 'a');
  });
  return { method: 'comparison', code, input: ['a'], result: ['a'], remainder: [] };
}
