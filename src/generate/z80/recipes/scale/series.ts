// Multiplies by a binary fraction with Horner's rule, lowest bit first: shift right, add x, shift right.
//
// The sum never gets wider than x and a carry. The bits that fall out cannot change the whole part, so the
// result is exactly (x × multiplier + bias) >> shift, for a bias that depends on the steps.

import { bitLength } from '../../../../numbers/integer.js';
import { addInto, shiftRight } from '../vectors.js';
import { Accumulator } from './accumulator.js';
import { type Goal, type Reciprocal, stepsInto } from './goal.js';
import { carryingAdders, constantAdders, move } from './moves.js';
import { cheapest, join, NOTHING, type Pen, type Piece, reaching, repeat } from './piece.js';
import { type Shiftable, shiftsDown } from './shift-down.js';
import { bytesFor, named, type Way } from './way.js';

/** Shifts the sum right and adds `nudge`; then adds x to it, or takes it from x. */
export interface Term {
  readonly shift: number;
  readonly subtracts: boolean;
  readonly nudge?: bigint;
  /** Adds the last bit that fell out as well. */
  readonly rounds?: boolean;
}

export interface Series {
  /** Added to x before anything else. */
  readonly raise?: bigint;
  /** The sum starts as x plus this. */
  readonly seed?: bigint;
  readonly terms: readonly Term[];
  readonly lastShift: number;
}

/** A longer shift is done with a mask, which loses the bit that fell out. */
const LONGEST_ROUNDING_SHIFT = 2;
const MOST_SPELLINGS = 12;

export function seriesWays(pen: Pen, goal: Goal, reciprocal: Reciprocal): Way[] {
  const bytes = bytesFor(goal.range.max);
  if (bytes > 3) return [];
  const accumulator = new Accumulator(pen, bytes, 'h');
  return spellings(reciprocal.multiplier, reciprocal.shift, bytes < 3)
    .toSorted((a, b) => a.terms.length - b.terms.length)
    .slice(0, MOST_SPELLINGS)
    .flatMap((series) => biased(series, reciprocal, bytes === 1))
    .filter((series) => [goal.range.min, goal.range.max].every((x) => staysInRange(series, x, bytes)))
    .flatMap((series) => writeSeries(accumulator, goal, series));
}

/** The series for multiplier ÷ 2^shift, which must be below 2. A run of ones may be spelt as a difference. */
export function spellings(multiplier: bigint, shift: number, maySubtract: boolean): Series[] {
  const top = bitLength(multiplier) - 1;
  if (top > shift) return [];
  if (multiplier === 1n) return [{ terms: [], lastShift: shift }];
  const ending = (rest: bigint, bit: number, subtracts: boolean): Series[] =>
    spellings(rest, bit, maySubtract).map(({ terms, lastShift }) => ({
      terms: [...terms, { shift: lastShift, subtracts }],
      lastShift: shift - bit,
    }));
  const power = 1n << BigInt(top);
  const shortfall = 2n * power - multiplier;
  const isRun = maySubtract && top < shift && 2n * shortfall <= power;
  return [...ending(multiplier - power, top, false), ...(isRun ? ending(shortfall, top + 1, true) : [])];
}

function biasOf({ raise = 0n, seed = 0n, terms }: Series): bigint {
  let bias = raise + seed;
  let unit = 1n;
  for (const { shift, subtracts, nudge = 0n, rounds } of terms) {
    unit <<= BigInt(shift);
    bias += nudge * unit + (rounds ? unit / 2n : 0n);
    bias = raise * unit + (subtracts ? unit - 1n - bias : bias);
  }
  return bias;
}

/** The variants of a series whose bias is a right one. */
function biased(series: Series, { biases }: Reciprocal, roundsFreely: boolean): Series[] {
  const isRight = (variant: Series): boolean => stepsInto(biases, biasOf(variant), 1n) === 0n;
  const free = (roundsFreely ? roundings(series) : [series]).find(isRight);
  if (free) return [free];

  const adjustments: ((amount: bigint) => Series)[] = [
    (raise) => ({ ...series, raise }),
    (seed) => ({ ...series, seed }),
    ...series.terms.map((term, at) => (nudge: bigint) => changed(series, at, { ...term, nudge })),
  ];
  const base = biasOf(series);
  return adjustments.flatMap((adjust) => {
    const amount = stepsInto(biases, base, biasOf(adjust(1n)) - base);
    return amount === undefined ? [] : adjust(amount);
  });
}

function roundings(series: Series): Series[] {
  const variants = [series];
  series.terms.forEach((term, at) => {
    if (term.subtracts || term.shift > LONGEST_ROUNDING_SHIFT) return;
    variants.push(...variants.map((variant) => changed(variant, at, { ...term, rounds: true })));
  });
  return variants;
}

function changed(series: Series, at: number, term: Term): Series {
  return { ...series, terms: series.terms.with(at, term) };
}

function shifted(sum: bigint, { shift, nudge = 0n, rounds }: Term): bigint {
  const half = rounds ? 1n << BigInt(shift - 1) : 0n;
  return ((sum + half) >> BigInt(shift)) + nudge;
}

function afterTerm(sum: bigint, term: Term, x: bigint): bigint {
  return term.subtracts ? x - shifted(sum, term) : x + shifted(sum, term);
}

/** Every value on the way grows with x, so the ends of a range speak for all of it. */
function staysInRange({ raise = 0n, seed = 0n, terms }: Series, input: bigint, bytes: number): boolean {
  const fits = (value: bigint): boolean => value >= 0n && bytesFor(value) <= bytes;
  const x = input + raise;
  let sum = x + seed;
  if (!fits(x) || !fits(seed)) return false;
  for (const term of terms) {
    if (!fits(shifted(sum, { ...term, rounds: false }))) return false;
    sum = afterTerm(sum, term, x);
    if (sum < 0n) return false;
  }
  return true;
}

function writeSeries(accumulator: Accumulator, goal: Goal, series: Series): Way[] {
  const { pen, value, operand } = accumulator;
  const { raise = 0n, seed = 0n, terms, lastShift } = series;
  const x = goal.range.max + raise;
  let pieces = [NOTHING];
  const append = (steps: readonly Piece[], outcome: string): void => {
    pieces = cheapest(pieces.flatMap((head) => steps.map((step) => reaching(outcome, head, step))));
  };

  if (raise) append(constantAdders(pen, value, raise), `raise ${goal.name} by ${raise}, to round correctly`);
  if (terms.length > 0) append([accumulator.save()], `${named(operand)} = ${goal.name}`);
  if (seed) append(carryingAdders(pen, value, seed, operand), 'add the rounding bias');
  let sum: Shiftable = { places: value, largest: x + seed, hasCarry: seed !== 0n };
  let [numerator, denominator] = [1n, 1n];
  for (const term of terms) {
    denominator <<= BigInt(term.shift);
    numerator = term.subtracts ? denominator - numerator : denominator + numerator;
    append(
      termPieces(accumulator, sum, term),
      `${named(value)} = ${goal.name} * ${numerator}/${denominator}`,
    );
    const hasCarry = !term.subtracts || value.length > 1;
    sum = { places: value, largest: afterTerm(sum.largest, term, x), hasCarry };
  }

  const ratio = `${goal.name} * ${numerator}/${denominator << BigInt(lastShift)}`;
  const method = terms.length > 0 ? 'reciprocal as a series of shifts and adds' : 'shift';
  return shiftsDown(pen, sum, lastShift).flatMap(({ code, places }) =>
    pieces.map((head) => {
      const whole = code.bytes > 0 ? reaching(`${named(places)} = ${ratio}`, head, code) : head;
      return { method, code: whole, input: value, result: places, remainder: [] };
    }),
  );
}

/** Shifts a sum that is in the accumulator, and leaves it there. */
export function shiftsAtHome(pen: Pen, sum: Shiftable, count: number): Piece[] {
  return pen.once(`home ${sum.places} ${bitLength(sum.largest)} ${sum.hasCarry} ${count}`, () => {
    const shifts = shiftsDown(pen, sum, count);
    return cheapest(
      shifts.map(({ code, places }) => join(code, move(pen, sum.places, places, ['e', 'd', 'c']))),
    );
  });
}

function termPieces(accumulator: Accumulator, sum: Shiftable, term: Term): Piece[] {
  const { pen, value, operand } = accumulator;
  if (term.rounds) {
    const rounding = pen.once(`round ${sum.hasCarry} ${term.shift}`, () =>
      pen.write((code) => {
        repeat(term.shift, (step) => shiftRight(code, value, step === 0 && sum.hasCarry ? 'carry' : 'zero'));
        addInto(code, value, operand, { carry: 'use' });
      }),
    );
    return [rounding];
  }
  const nudges = term.nudge
    ? constantAdders(pen, value, term.nudge, operand).map((adder) => reaching('add the rounding bias', adder))
    : [NOTHING];
  const combine = term.subtracts ? subtractFromOperand(accumulator) : accumulator.add();
  return shiftsAtHome(pen, sum, term.shift).flatMap((shift) =>
    nudges.map((nudge) => join(shift, nudge, combine)),
  );
}

/** Of a word, this leaves CF clear. */
function subtractFromOperand({ pen, bytes, operand }: Accumulator): Piece {
  return pen.once(`subtract from ${operand}`, () =>
    pen.write((code) => {
      if (bytes === 1) {
        code.op('neg').op('add', 'a', operand[0]);
        return;
      }
      code.op('ld', 'a', 'e').op('sub', 'l').op('ld', 'l', 'a');
      code.op('ld', 'a', 'd').op('sbc', 'a', 'h').op('ld', 'h', 'a');
    }),
  );
}
