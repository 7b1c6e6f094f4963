// Multiplying, dividing and scaling by constants. The code for each constant is found by search.
//
//   multiply.ts   products, as chains of shifts and adds (chain.ts)
//   fraction.ts   takes the signs off everything else
//   quotient.ts   unsigned fractions, by the reciprocals that goal.ts shows to be exact
//   division.ts   unsigned quotients and remainders
//
// Each gives ways (way.ts) made of priced pieces (piece.ts), and choose.ts keeps the best of them.

import type { Recipe } from '../../kernel.js';
import { chooseKernels } from './choose.js';
import { fractionWays } from './fraction.js';
import { multiplyWays } from './multiply.js';
import { Pen } from './piece.js';
import { tableWays } from './table.js';

const WIDEST = 4;
/** A has to stay free for negating and extending the results. */
const MOST_RESULT_BYTES = 6;

export const scale: Recipe<'scale'> = (operation, target) => {
  const { operands, times, plus, over, quotientBytes, remainderBytes } = operation;
  const [{ bytes, range }] = operands;
  if (bytes > WIDEST || quotientBytes + remainderBytes > MOST_RESULT_BYTES || times === 0n) return [];
  const pen = new Pen(target);
  const ways =
    over === 1n && remainderBytes === 0
      ? multiplyWays(pen, { name: 'x', range }, times, plus, quotientBytes)
      : fractionWays(pen, { ...operation, range });
  return chooseKernels(pen, ways, tableWays(pen, operation), bytes);
};
