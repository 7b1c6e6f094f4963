// A run of steps that turns some digits of the dividend into the same digits of the quotient.

import type { Code } from '../../code/writer.js';
import { countedLoop, shiftLeft } from '../vectors.js';
import { writeChains } from './non-restoring.js';
import { divideStep, type Step, shiftRemainder } from './steps.js';

export interface Pass extends Omit<Step, 'overflows' | 'leave'> {
  /** Leading steps in which the divisor cannot fit, so that they only shift. */
  readonly idleSteps: number;
  /** Leading steps in which the remainder is still 0. */
  readonly emptySteps: number;
  /** Last steps in which the remainder may overflow. */
  readonly overflowingSteps: number;
  /** Steps to each turn of the loop. */
  readonly unroll: number;
  readonly nonRestoring: boolean;
  /** B holds something else, and is saved while it counts. */
  readonly borrowsCounter: boolean;
}

export function hasLoop(steps: number, unroll: number): boolean {
  return steps >= 2 * unroll;
}

export function writePass(code: Code, pass: Pass): void {
  const { digits, engine, idleSteps } = pass;
  for (let step = 0; step < idleSteps; step++) {
    if (step === 0) code.note('these bits are too few to hold the divisor');
    shiftLeft(code, digits);
    if (step >= pass.emptySteps) shiftRemainder(code, engine);
  }

  const steps = 8 * digits.length - idleSteps;
  if (pass.nonRestoring) writeChains(code, pass, steps);
  else writeRestoring(code, pass, steps);
}

function writeRestoring(code: Code, pass: Pass, steps: number): void {
  const { idleSteps, unroll } = pass;
  const looped = hasLoop(steps, unroll) ? steps - (steps % unroll) : 0;
  for (let bit = steps - 1; bit >= looped; bit--) {
    const explain = pass.explain && bit === steps - 1;
    if (!explain) code.note(`bit ${bit}`);
    // No quotient bit is waiting in CF yet.
    const recording = pass.recording === 'borrow' && bit === steps - 1 ? 'first borrow' : pass.recording;
    divideStep(code, { ...pass, recording, explain, overflows: bit < pass.overflowingSteps });
  }
  if (looped > 0) writeLoop(code, { ...pass, explain: pass.explain && looped === steps }, looped / unroll);

  if (pass.recording !== 'borrow') return;
  code.note('the borrows are the quotient, inverted').op('rla');
  if (idleSteps === 0) code.op('cpl');
  else code.op('xor', 2 ** steps - 1);
}

function writeLoop(code: Code, pass: Pass, turns: number): void {
  const { counter } = pass.engine;
  const [top, end] = [code.newLabel('loop'), code.newLabel('end')];
  const repeat = (): void => {
    code.op('djnz', top).op('jr', end);
  };
  if (pass.borrowsCounter) code.op('push', 'bc');
  code.op('ld', counter, turns).label(top);
  countedLoop(code, counter, () => {
    for (let copy = 0; copy < pass.unroll; copy++) {
      const leave = copy === pass.unroll - 1 && counter === 'b' ? repeat : undefined;
      const explain = pass.explain && copy === 0;
      divideStep(code, { ...pass, explain, leave, overflows: pass.overflowingSteps > 0 });
    }
  });
  code.label(end);
  if (pass.borrowsCounter) code.op('pop', 'bc');
}
