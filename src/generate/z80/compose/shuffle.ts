// Gets the bytes from where one kernel left them to where the next wants them. It tries a few
// strategies and gives every result; each is checked against the goal before it is given.

import type { Datum } from '../../lower/value.js';
import type { Register } from '../code/registers.js';
import { type Arrangement, meets } from './arrangement.js';
import { Attempt, EXCHANGED, type Strategy } from './attempt.js';
import { moveByStack } from './last-resort.js';
import { Mover, Stuck, type Whereabouts } from './mover.js';

export function shuffles(start: Whereabouts, goal: Arrangement): Mover[] {
  const isOutOfPlace = (register: Register, datum: Datum): boolean => start.registers.get(register) !== datum;
  const atRisk = [...start.registers].filter(
    ([register, datum]) => goal.survivors.has(datum) && goal.clobbered.has(register),
  );
  const movesDeOrHl = [...goal.wanted].some(
    ([register, datum]) => EXCHANGED[register] && isOutOfPlace(register, datum),
  );
  const mayExchange = movesDeOrHl || atRisk.some(([register]) => EXCHANGED[register]);
  const strategies: Strategy[] = [];
  for (const exchange of mayExchange ? ([undefined, 'first', 'last'] as const) : [undefined]) {
    for (const spares of goal.survivors.size > 0 ? [true, false] : [false]) {
      for (const popsFirst of start.stack.length > 0 ? [true, false] : [false])
        strategies.push({ exchange, spares, popsFirst });
    }
  }
  const found = strategies.flatMap((strategy) => attempt(start, goal, strategy) ?? []);
  if (found.length > 0) return found;
  const mover = new Mover(start);
  moveByStack(mover, goal);
  return [mover];
}

function attempt(start: Whereabouts, goal: Arrangement, strategy: Strategy): Mover | undefined {
  const mover = new Mover(start);
  try {
    new Attempt(mover, goal, strategy).run();
  } catch (error) {
    if (error instanceof Stuck) return undefined;
    throw error;
  }
  return meets(mover, goal) ? mover : undefined;
}
