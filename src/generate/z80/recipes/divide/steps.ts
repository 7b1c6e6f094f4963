// One bit of a restoring division: shift a bit of the dividend into the remainder, subtract the divisor
// if it fits, and record whether it did in the bit of the dividend that the shift left empty.

import { asPair } from '../../code/registers.js';
import type { Code, Label } from '../../code/writer.js';
import { addInto, type Byte, shiftLeft, sumIntoA } from '../vectors.js';
import type { Engine } from './engine.js';

/**
 * How a quotient bit is recorded. `increment` sets it after a subtraction. `preset` shifts in a 1 and
 * takes it back with the subtraction. `borrow` leaves it, inverted, in CF for the next shift to pick up;
 * `first borrow` has none to pick up itself.
 */
export type Recording = 'none' | 'increment' | 'preset' | 'borrow' | 'first borrow';

export interface Step {
  readonly engine: Engine;
  readonly digits: readonly Byte[];
  readonly recording: Recording;
  /** The remainder may need one bit more than it has. */
  readonly overflows: boolean;
  readonly undocumented: boolean;
  readonly explain: boolean;
  /** Where code for rare cases goes. */
  readonly aside: Code;
  /** Stands in for a jump to the end of the step. */
  readonly leave?: () => void;
}

export function recordingFor(engine: Engine, digits: readonly Byte[]): Recording {
  if (!engine.restores || digits[0] === 'ixl') return 'increment';
  return digits[0] === 'a' ? 'borrow' : 'preset';
}

export function divideStep(code: Code, step: Step): void {
  const { engine, digits, recording, explain } = step;
  if (explain) code.note('shift the next bit of the dividend into the remainder');
  if (recording !== 'preset') {
    shiftLeft(code, digits, recording === 'borrow');
  } else if (step.undocumented) {
    shiftLeft(code.op('sll', digits[0]), digits.slice(1), true);
  } else {
    shiftLeft(code.op('scf'), digits, true);
  }
  shiftRemainder(code, engine);
  trySubtraction(code, step);
}

/** CF must be the remainder's extra bit, which is 0 unless the step `overflows`. */
export function trySubtraction(code: Code, step: Step): void {
  if (!step.engine.restores) compareThenSubtract(code, step);
  else if (step.recording === 'increment') subtractThenRecord(code, step);
  else subtractThenRestore(code, step);
}

export function shiftRemainder(code: Code, engine: Engine): void {
  shiftLeft(code, engine.remainder, true);
  if (engine.banked) code.op('adc', "hl'", "hl'");
}

export function addDivisor(code: Code, engine: Engine): void {
  addInto(code, engine.remainder, engine.divisor);
  if (engine.banked) code.op('adc', "hl'", "de'");
}

export function subtractDivisor(code: Code, engine: Engine, carry: 'clear' | 'unknown' = 'clear'): void {
  addInto(code, engine.remainder, engine.divisor, { subtract: true, carry });
  if (engine.banked) code.op('sbc', "hl'", "de'");
}

/** Jumps if the remainder is less than the divisor. The top bytes nearly always settle it. */
export function jumpIfLess(code: Code, { remainder, divisor }: Engine, less: Label, fits: Label): void {
  const top = remainder.length - 1;
  if (remainder[top] !== 'a') code.op('ld', 'a', remainder[top]);
  code.op('cp', divisor[top]).op('jr', 'c', less);
  if (top === 0) return;
  code.op('jr', 'nz', fits);
  for (let at = 0; at < top; at++) sumIntoA(code.op('ld', 'a', remainder[at]), divisor[at], true, at > 0);
  code.op('jr', 'c', less);
}

const OVERFLOW_NOTE = 'a bit fell out, so the divisor fits';
const RECORD_NOTE = 'set this bit of the quotient';

function noteFor({ explain }: Step, text: string): string | undefined {
  return explain ? text : undefined;
}

function compareThenSubtract(code: Code, step: Step): void {
  const [fits, next] = [code.newLabel('fits'), code.newLabel('next')];
  if (step.overflows) code.note(noteFor(step, OVERFLOW_NOTE)).op('jr', 'c', fits);
  jumpIfLess(code.note(noteFor(step, 'does the divisor fit?')), step.engine, next, fits);
  subtractDivisor(code.label(fits), step.engine);
  if (step.recording !== 'none') code.note(noteFor(step, RECORD_NOTE)).op('inc', step.digits[0]);
  code.label(next);
}

function tryAndRestore(code: Code, step: Step, overflow: Label, fits: Label): void {
  const { engine } = step;
  if (step.overflows) code.note(noteFor(step, OVERFLOW_NOTE)).op('jr', 'c', overflow);
  subtractDivisor(code.note(noteFor(step, 'try the divisor')), engine);
  code.op('jr', 'nc', fits).note(noteFor(step, 'too big: add it back'));
  addDivisor(code, engine);
}

function subtractThenRestore(code: Code, step: Step): void {
  const { recording, aside } = step;
  const [overflow, next] = [code.newLabel('overflow'), code.newLabel('next')];
  tryAndRestore(code, step, overflow, next);
  if (recording === 'preset')
    code.note(noteFor(step, 'and clear the quotient bit')).op('dec', step.digits[0]);
  code.label(next);
  if (!step.overflows) return;
  subtractDivisor(aside.label(overflow), step.engine, 'unknown');
  if (recording === 'borrow' || recording === 'first borrow') {
    aside.note(noteFor(step, 'the bit that fell out pays the borrow')).op('or', 'a');
  }
  aside.op('jr', next);
}

function subtractThenRecord(code: Code, step: Step): void {
  const { digits, undocumented } = step;
  const [overflow, fits, next] = ['overflow', 'fits', 'next'].map((stem) => code.newLabel(stem));
  tryAndRestore(code, step, overflow, fits);
  if (step.leave) step.leave();
  else code.op('jr', next);
  if (step.overflows) subtractDivisor(code.label(overflow), step.engine, 'unknown');
  const lowest = (undocumented ? undefined : asPair(digits[0], digits[1])) ?? digits[0];
  code.label(fits).note(noteFor(step, RECORD_NOTE)).op('inc', lowest).label(next);
}
