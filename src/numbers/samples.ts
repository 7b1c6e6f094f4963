// Ways to choose test values from a range.

import { abs, bitLength, max, min } from './integer.js';
import type { Random } from './random.js';

export interface Interval {
  readonly min: bigint;
  readonly max: bigint;
}

export function contains(range: Interval, value: bigint): boolean {
  return value >= range.min && value <= range.max;
}

export function magnitudeBits(range: Interval): number {
  return bitLength(max(abs(range.min), abs(range.max)));
}

/** The few values that break most routines: the ends, the middle, and the edges of a byte. */
export function cornerValues(range: Interval): bigint[] {
  const middle = (range.max + 1n) / 2n;
  const values = [0n, 1n, 2n, range.max, range.max - 1n, middle, middle - 1n, middle + 1n, 255n, 256n];
  values.push(-1n, -2n, range.min, range.min + 1n, -256n);
  return [...new Set(values)].filter((value) => contains(range, value));
}

/** A value that is likelier than a uniform one to find a fault: short, sparse, or with long carries. */
export function awkwardValue(range: Interval, random: Random): bigint {
  const bits = magnitudeBits(range);
  const power = (): bigint => 1n << BigInt(random.below(bits + 1));
  const makers = [
    (): bigint => random.pick(cornerValues(range)),
    (): bigint => power() + BigInt(random.below(5) - 2),
    (): bigint => power() - power(),
    (): bigint => random.bits(random.below(bits + 1)),
    (): bigint => random.bits(random.below(bits + 1)),
    (): bigint => range.max - random.bits(random.below(bits + 1)),
    (): bigint => random.bits(bits) & random.bits(bits) & random.bits(bits),
    (): bigint => random.bits(bits) | random.bits(bits) | random.bits(bits),
    (): bigint => awkwardBytes(bits, random),
  ];
  const magnitude = random.pick(makers)();
  const value = range.min < 0n && random.below(2) === 0 ? -magnitude : magnitude;
  return contains(range, value) ? value : random.between(range.min, range.max);
}

function awkwardBytes(bits: number, random: Random): bigint {
  let digits = '0';
  for (let filled = 0; filled < bits; filled += 8) {
    digits += random.pick([
      '00',
      'ff',
      '00',
      'ff',
      '80',
      '7f',
      '01',
      'fe',
      (256 + random.below(256)).toString(16).slice(1),
    ]);
  }
  return BigInt.asUintN(bits, BigInt(`0x${digits}`));
}

/** For each bit length that a nonzero value's magnitude can have, the stretches of the range that have it. */
export function stretchesByLength(range: Interval): Interval[][] {
  const lengths: Interval[][] = [];
  for (let length = 1; length <= magnitudeBits(range); length++) {
    const [low, high] = [1n << BigInt(length - 1), (1n << BigInt(length)) - 1n];
    const stretches = [
      { min: max(low, range.min), max: min(high, range.max) },
      { min: max(-high, range.min), max: min(-low, range.max) },
    ].filter((stretch) => stretch.min <= stretch.max);
    if (stretches.length > 0) lengths.push(stretches);
  }
  // A signed type's most negative value is not a length of its own.
  const last = lengths.at(-1);
  if (lengths.length > 1 && last?.length === 1 && last[0].max === range.min) lengths.pop();
  return lengths;
}

export function valueIn(stretches: readonly Interval[], random: Random): bigint {
  const stretch = random.pick(stretches);
  return random.between(stretch.min, stretch.max);
}
