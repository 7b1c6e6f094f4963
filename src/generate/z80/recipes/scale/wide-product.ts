// Multiplies by a reciprocal in a wider accumulator, and keeps the top of the product.

import { bitLength, bytesFor, max } from '../../../../numbers/integer.js';
import { addInto, copy, shiftRight } from '../vectors.js';
import type { Accumulator } from './accumulator.js';
import { type Goal, type Reciprocal, reciprocalFor, stepsInto } from './goal.js';
import { constantAdders } from './moves.js';
import { chainSearch } from './openings.js';
import { cheapest, join, type Pen, type Piece, reaching, repeat } from './piece.js';
import { shiftsDown } from './shift-down.js';
import { HOME, named, type Way } from './way.js';

const WIDEST = 3;
const SHORTEST_FOLD = 4;
/** How many products are searched for in full. */
const SHORTLIST = 3;

/** (x × multiplier + bias) >> shift, where the sum may first gain a copy of itself shifted right by `fold`. */
interface Product {
  readonly multiplier: bigint;
  readonly bias: bigint;
  readonly fold?: number;
  readonly shift: number;
}

export function wideProductWays(pen: Pen, goal: Goal, reciprocals: readonly Reciprocal[]): Way[] {
  const products = reciprocals.map(({ multiplier, shift, biases }) => {
    return { multiplier, shift, bias: stepsInto(biases, 0n, 1n) ?? biases.min };
  });
  return writeLikeliest(pen, goal, products);
}

/**
 * Looks for a multiplier with a factor 2^fold + 1, which doubles the good bits of a repeating fraction
 * for one more add. A third is very nearly 85 × 257 ÷ 65536.
 */
export function foldedProductWays(pen: Pen, goal: Goal): Way[] {
  const products: Product[] = [];
  const room = 8 * WIDEST - bitLength(goal.range.max);
  const firstShift = Math.max(0, bitLength(goal.over) - bitLength(goal.times) - 1);
  for (let fold = SHORTEST_FOLD; fold <= 16; fold++) {
    const factor = (1n << BigInt(fold)) + 1n;
    for (let shift = firstShift; shift <= firstShift + room + 1; shift++) {
      // Of the two nearest multipliers, the even one has been tried with a shorter shift.
      const multiplier = ((goal.times << BigInt(shift + fold)) / (goal.over * factor)) | 1n;
      const reciprocal = reciprocalFor(goal, multiplier * factor, shift + fold);
      const bias = reciprocal && stepsInto(reciprocal.biases, 0n, factor);
      if (bias !== undefined) products.push({ multiplier, bias, fold, shift });
    }
  }
  return writeLikeliest(pen, goal, products);
}

function writeLikeliest(pen: Pen, goal: Goal, products: readonly Product[]): Way[] {
  return products
    .filter((product) => isWritable(goal, product))
    .sort((a, b) => roughSteps(a) - roughSteps(b))
    .slice(0, SHORTLIST)
    .flatMap((product) => writeProduct(pen, goal, product));
}

function isWritable({ range }: Goal, { multiplier, bias, fold }: Product): boolean {
  const bits = bitLength(max(range.max * multiplier + bias, range.max));
  return bits <= 8 * WIDEST && (fold === undefined || bits > Math.max(8, fold));
}

/** Counts shifts by one bit and adds. The bits that differ in m and 3m are the fewest terms that make m. */
function roughSteps({ multiplier, bias, fold = 0, shift }: Product): number {
  const terms = (multiplier ^ (3n * multiplier)).toString(2).replaceAll('0', '').length;
  const lastShift = Math.min(shift % 8, 8 - (shift % 8));
  return bitLength(multiplier) + terms + Number(bias !== 0n) + (fold % 8) + lastShift;
}

function writeProduct(pen: Pen, goal: Goal, { multiplier, bias, fold, shift }: Product): Way[] {
  const unfolded = goal.range.max * multiplier + bias;
  const bytes = bytesFor(max(unfolded, goal.range.max));
  const input = HOME[bytesFor(goal.range.max)];
  const search = chainSearch(pen, goal, input, bytes);
  const { value } = search.accumulator;

  const adders = constantAdders(pen, value, bias).map((adder) => reaching('add the rounding bias', adder));
  const folding = fold === undefined ? [] : [foldPiece(search.accumulator, fold)];
  const chains = search.chains(multiplier);
  const sums = cheapest(chains.flatMap((chain) => adders.map((adder) => join(chain, adder, ...folding))));
  const largest = fold === undefined ? unfolded : unfolded + (unfolded >> BigInt(fold));
  const method = `multiply ${fold === undefined ? '' : 'in two stages '}by the reciprocal, and shift`;
  return shiftsDown(pen, { places: value, largest, hasCarry: fold !== undefined }, shift).flatMap(
    ({ code, places }) =>
      sums.map((sum) => ({
        method,
        code: join(sum, reaching(`${named(places)} = that / ${1n << BigInt(shift)}`, code)),
        input,
        result: places,
        remainder: [],
      })),
  );
}

function foldPiece({ pen, value, operand }: Accumulator, fold: number): Piece {
  const upper = value.slice(fold >> 3);
  const part = operand.slice(0, upper.length);
  const adding = pen.write((code) => {
    copy(code, operand.slice(0, Math.max(2, upper.length)), upper);
    repeat(fold % 8, () => shiftRight(code, part, 'zero'));
    addInto(code, value, operand.slice(0, Math.max(2, upper.length)));
  });
  return reaching(`${named(value)} grows by 1/${2 ** fold} of itself`, adding);
}
