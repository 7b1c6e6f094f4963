// Finds the digits of a quotient, from the top down: a bit at a time, or by counting subtractions.

import { bitLength, bytesFor } from '../../../../numbers/integer.js';
import { isMain } from '../../code/registers.js';
import type { Byte } from '../vectors.js';
import { byteWeight, type Division, largestQuotient, overflowsAt } from './division.js';
import { type Engine, operandPlacing, widthOf } from './engine.js';
import { NoRoom } from './moves.js';
import { hasLoop, type Pass, writePass } from './pass.js';
import type { Path } from './path.js';
import { type Name, names, placing } from './places.js';
import type { Method } from './plans.js';
import { addDivisor, jumpIfLess, recordingFor, subtractDivisor } from './steps.js';

/** How the divisors of one width are dealt with. */
export interface Job {
  readonly engine: Engine;
  readonly method: Method;
  /** With every divisor that the job's subroutines must serve. */
  readonly division: Division;
}

/** Takes the dividend's digits from `first` up as the remainder, which leaves 0 in the quotient. */
export function startRemainder({ places, division }: Path, first: number): void {
  const count = bytesFor(division.dividendMax) - first;
  places.rename(names('digit', count, first), names('remainder', count));
}

/** Divides the digits below `end`, down to `first`. */
export function divideDigits(path: Path, job: Job, first: number, end: number): void {
  const span = Math.min(job.method.span, end - first);
  for (let top = end; top > first; ) {
    const count = (top - first) % span || span;
    top -= count;
    divideTogether(path, job, top, count);
  }
}

function digitPlaces(
  { places }: Path,
  { engine }: Job,
  digits: readonly Name[],
  anywhere: boolean,
): readonly Byte[] {
  const source = places.of(digits[0]);
  const taken = [...engine.remainder, ...engine.divisor, engine.counter];
  const suits = engine.remainder.length === 1 && isMain(source) && !taken.includes(source);
  if (anywhere && digits.length === 1 && suits) return [source];
  const registers = engine.digits[digits.length - 1];
  return registers && (registers[0] !== 'ixl' || places.mayUse('ixl'))
    ? registers
    : places.inFrame(digits, [...engine.remainder, engine.counter]);
}

function divideTogether(path: Path, job: Job, first: number, count: number): void {
  const { code, places, division, workshop } = path;
  const { engine, method } = job;
  const values = names('digit', count, first);
  const digits = digitPlaces(path, job, values, !method.shared);

  const unroll = Math.min(method.unroll, 8 * count);
  const stepsFor = (value: bigint): number => Math.max(0, 8 * (first + count) - bitLength(value));
  const idleSteps = method.shared || unroll === 1 ? 0 : stepsFor(largestQuotient(division));
  const loops = hasLoop(8 * count - idleSteps, unroll);
  const wanted = [...operandPlacing(engine), ...placing(values, digits)];
  const hasRoom = places.tryToArrange(code, wanted, [...engine.scratch, ...(loops ? [engine.counter] : [])]);
  if (!hasRoom && digits.includes('c')) throw new NoRoom();
  if (!hasRoom) places.arrange(code, wanted, engine.scratch);

  const mayOverflow = (bit: number): boolean =>
    method.shared
      ? overflowsAt(job.division, 0, widthOf(engine))
      : overflowsAt(division, 8 * first + bit, widthOf(engine));
  const { divisor } = method.shared ? job.division : division;
  const hasSignBit = 2n * divisor.max <= byteWeight(widthOf(engine));
  const nonRestoring = Boolean(method.nonRestoring) && engine.restores && hasSignBit;
  if (nonRestoring) workshop.features.add('non-restoring where the divisor leaves a bit for the sign');
  const isWanted = division.quotientBytes > (method.shared ? 0 : first);
  const pass = {
    engine,
    digits,
    unroll,
    idleSteps,
    emptySteps: stepsFor(division.dividendMax),
    overflowingSteps: Array.from({ length: 8 * count }, (_, bit) => bit).filter(mayOverflow).length,
    recording: isWanted ? recordingFor(engine, digits) : 'none',
    nonRestoring,
    borrowsCounter: !hasRoom,
    undocumented: workshop.undocumented,
    explain: true,
  } as const;

  if (method.shared) {
    callPass(path, pass, count === 1 ? `byte ${first} of the quotient` : `bytes ${first} up of the quotient`);
  } else {
    if (count === 1 && largestQuotient(job.division) > 255n) code.heading(`Byte ${first} of the quotient`);
    writePass(code, { ...pass, aside: path.aside() });
  }
  if (loops && hasRoom && engine.counter === 'b') places.zeros.add('b');
  places.forget(values.slice(Math.max(0, division.quotientBytes - first)));
}

function callPass(path: Path, pass: Omit<Pass, 'aside'>, purpose: string): void {
  const { subroutines } = path.workshop;
  const key = JSON.stringify({ ...pass, emptySteps: 0 });
  let entry = subroutines.get(key);
  if (!entry) {
    entry = path.code.newLabel(pass.digits.length === 1 ? 'divide_byte' : 'divide_word');
    subroutines.set(key, entry);
    const body = path.aside().label(entry);
    writePass(body, { ...pass, aside: path.aside() });
    body.op('ret');
  }
  path.code.note(purpose).op('call', entry);
}

/** Best is the register that the digit is to end in. */
function countingPlace({ places }: Path, engine: Engine, digit: Name): Byte {
  const result = places.resultPlace(digit);
  const isBusy = (byte: Byte): boolean =>
    [...engine.remainder, ...engine.divisor, ...engine.scratch].includes(byte) ||
    places.snapshot().some(([name, place]) => place === byte && name.startsWith('digit'));
  return isMain(result) && result !== 'b' && !isBusy(result) ? result : engine.digits[0][0];
}

/** The remainder must hold the dividend from this digit up, and the divisor must not be 0. */
export function countSubtractions(path: Path, engine: Engine, index: number): void {
  const { code, places, division } = path;
  const digit: Name = `digit ${index}`;
  const isSingle = largestQuotient(division) < 2n * byteWeight(index);
  const comparesFirst = !engine.restores && (isSingle || engine.remainder.length > 1);
  const count = index < division.quotientBytes ? countingPlace(path, engine, digit) : undefined;
  if (count) places.set(digit, comparesFirst ? 0 : 255);
  places.arrange(
    code,
    [...operandPlacing(engine), ...(count ? placing([digit], [count]) : [])],
    engine.scratch,
  );

  const [again, fits, counted] = ['subtract', 'fits', 'counted'].map((stem) => code.newLabel(stem));
  if (engine.restores && !path.carryIsClear) code.op('or', 'a');
  code.label(again).note('the divisor is large: take it away as often as it fits');
  if (comparesFirst) jumpIfLess(code, engine, counted, fits);
  code.label(fits);
  if (count) code.op('inc', count);
  subtractDivisor(code, engine);
  if (!comparesFirst) {
    code.op('jr', 'nc', again).note('that was once too often');
    addDivisor(code, engine);
  } else if (!isSingle) {
    code.op('jr', again);
  }
  code.label(counted);
}
