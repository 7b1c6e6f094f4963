// A way to move bytes that is slow and long but always works: everything goes by the stack.

import { type Datum, isFixed } from '../../lower/value.js';
import { HALVES, PAIRS, pairOf } from '../code/registers.js';
import type { Arrangement } from './arrangement.js';
import type { Mover, Word } from './mover.js';

/** Takes HL and A. */
function pushWord(mover: Mover, [low, high]: Word): void {
  const fetch = (register: 'a' | 'h', datum: Datum | undefined): void => {
    if (datum === undefined) return;
    if (isFixed(datum)) mover.loadConstant(register, datum);
    else mover.peek([[register, datum]]);
  };
  fetch('a', low);
  fetch('h', high);
  mover.copy('l', 'a');
  mover.push('hl');
}

export function moveByStack(mover: Mover, { wanted, pushed, survivors, emptiesStack }: Arrangement): void {
  const needed = new Set([...wanted.values(), ...survivors, ...pushed.flat()]);
  for (const [register, datum] of [...mover.registers]) {
    if (needed.has(datum) && !isFixed(datum) && mover.stackOffset(datum) === undefined)
      mover.push(pairOf(register));
  }
  // A pair that is right already and out of harm's way may be one that the platform reserves.
  const pairs = PAIRS.filter((pair) => {
    const halves = HALVES[pair].filter((half) => wanted.has(half));
    const isUsedHere = pair === 'hl' || pair === 'af';
    return halves.some((half) => isUsedHere || mover.registers.get(half) !== wanted.get(half));
  });
  for (const word of pushed) pushWord(mover, word);
  for (const [low, high] of pairs.map((pair) => HALVES[pair]))
    pushWord(mover, [wanted.get(low), wanted.get(high)]);
  for (const pair of pairs.toReversed()) mover.pop(pair);
  while (emptiesStack && mover.stack.length > 0) mover.discard();
}
