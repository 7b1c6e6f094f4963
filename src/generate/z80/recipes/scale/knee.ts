// A multiplier that is slightly too large can still serve, if x drops by one from the middle of its range
// up: a fifth of a 7-bit number is then 13/64 of it. The idea is from CPCtelera's division by ten.

import { max, min } from '../../../../numbers/integer.js';
import { type Goal, type Reciprocal, reciprocalFor } from './goal.js';
import { join, type Pen } from './piece.js';
import { seriesWays } from './series.js';
import type { Way } from './way.js';

/** For a byte. Tries the multipliers that are shorter than all of `plain`, which need no knee. */
export function kneeWays(pen: Pen, goal: Goal, plain: readonly Reciprocal[]): Way[] {
  const { name, range, times, over } = goal;
  const knee = (range.min + range.max + 1n) / 2n;
  if (plain.length === 0 || knee === range.min) return [];

  const reciprocals: Reciprocal[] = [];
  for (let shift = 1; shift < plain[0].shift; shift++) {
    const multiplier = (times << BigInt(shift)) / over + 1n;
    const below = reciprocalFor({ ...goal, range: { ...range, max: knee - 1n } }, multiplier, shift);
    const above = reciprocalFor({ ...goal, range: { ...range, min: knee } }, multiplier, shift);
    if (!below || !above || multiplier % 2n === 0n) continue;
    const biases = {
      min: max(below.biases.min, above.biases.min + multiplier),
      max: min(below.biases.max, above.biases.max + multiplier),
    };
    if (biases.min <= biases.max) reciprocals.push({ multiplier, shift, biases });
  }

  const drop = pen.write((code) => {
    code.note(`from ${knee} up, lower ${name} by 1 to make up for a short multiplier`);
    code.op('cp', Number(knee)).op('adc', 'a', 255);
  });
  const lowered = { name, range: { min: range.min, max: max(1n, range.max - 1n) } };
  return seriesWays(pen, lowered, reciprocals).map((way) => ({ ...way, code: join(drop, way.code) }));
}
