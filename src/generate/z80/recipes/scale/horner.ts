// The arithmetic of multiplying by a binary fraction with Horner's rule, lowest bit first: shift right,
// add x, shift right.
//
// The sum never gets wider than x and a carry. The bits that fall out cannot change the whole part, so the
// result is exactly (x × multiplier + bias) >> shift, for a bias that depends on the steps.

import type { Range } from '../../../../contract/model.js';
import { abs, bitLength, bytesFor } from '../../../../numbers/integer.js';
import { stepsInto } from './goal.js';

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

/** The series for multiplier ÷ 2^shift, which must be below 2. A run of ones may be spelt as a difference. */
export function spellings(multiplier: bigint, shift: number, maySubtract: boolean): Series[] {
  const top = bitLength(multiplier) - 1;
  if (top > shift) return [];
  if (multiplier === 1n) return [{ terms: [], lastShift: shift }];
  if (multiplier % 2n === 0n) return [];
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

/** The variants of a series whose bias is a right one, those that need the least change first. */
export function biased(series: Series, biases: Range, roundsFreely: boolean): Series[] {
  const isRight = (variant: Series): boolean => stepsInto(biases, biasOf(variant), 1n) === 0n;
  const free = (roundsFreely ? roundings(series) : [series]).find(isRight);
  if (free) return [free];

  const adjustments: ((amount: bigint) => Series)[] = [
    (raise) => ({ ...series, raise }),
    (seed) => ({ ...series, seed }),
    ...series.terms.map((term, at) => (nudge: bigint) => changed(series, at, { ...term, nudge })),
  ];
  const base = biasOf(series);
  const options = adjustments.flatMap((adjust) => {
    const amount = stepsInto(biases, base, biasOf(adjust(1n)) - base);
    return amount === undefined ? [] : { amount, variant: adjust(amount) };
  });
  return options.sort((a, b) => Number(abs(a.amount) - abs(b.amount))).map(({ variant }) => variant);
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

export function afterTerm(sum: bigint, term: Term, x: bigint): bigint {
  return term.subtracts ? x - shifted(sum, term) : x + shifted(sum, term);
}

/** Every value on the way grows with x, so the ends of a range speak for all of it. */
export function staysInRange(
  { raise = 0n, seed = 0n, terms }: Series,
  input: bigint,
  bytes: number,
): boolean {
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
