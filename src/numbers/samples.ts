// Ways to choose test values from a range.

import { abs, bitLength, max, min } from './integer.js';
import { contains, type Range } from './interval.js';
import type { Random } from './random.js';

export function magnitudeBits(range: Range): number {
  return bitLength(max(abs(range.min), abs(range.max)));
}

/** The few values that break most routines: the ends, the middle, and the edges of a byte. */
export function cornerValues(range: Range): bigint[] {
  const middle = (range.max + 1n) / 2n;
  const values = [0n, 1n, 2n, range.max, range.max - 1n, middle, middle - 1n, middle + 1n, 255n, 256n];
  values.push(-1n, -2n, range.min, range.min + 1n, -256n);
  return [...new Set(values)].filter((value) => contains(range, value));
}

interface Shape {
  readonly range: Range;
  readonly bits: number;
  readonly corners: readonly bigint[];
}

const shapes = new WeakMap<Range, Shape>();

const somePower = ({ bits }: Shape, random: Random): bigint => 1n << BigInt(random.below(bits + 1));
const short = ({ bits }: Shape, random: Random): bigint => random.bits(random.below(bits + 1));

const AWKWARD_MAGNITUDES: readonly ((shape: Shape, random: Random) => bigint)[] = [
  ({ corners }, random) => random.pick(corners),
  (shape, random) => somePower(shape, random) + BigInt(random.below(5) - 2),
  (shape, random) => somePower(shape, random) - somePower(shape, random),
  short,
  short,
  (shape, random) => shape.range.max - short(shape, random),
  ({ bits }, random) => random.bits(bits) & random.bits(bits) & random.bits(bits),
  ({ bits }, random) => random.bits(bits) | random.bits(bits) | random.bits(bits),
  awkwardBytes,
];

/** A value that is likelier than a uniform one to find a fault: short, sparse, or with long carries. */
export function awkwardValue(range: Range, random: Random): bigint {
  let shape = shapes.get(range);
  if (!shape) {
    shape = { range, bits: magnitudeBits(range), corners: cornerValues(range) };
    shapes.set(range, shape);
  }
  const magnitude = random.pick(AWKWARD_MAGNITUDES)(shape, random);
  const value = range.min < 0n && random.below(2) === 0 ? -magnitude : magnitude;
  return contains(range, value) ? value : random.between(range.min, range.max);
}

const EDGE_BYTES = [0x00, 0xff, 0x00, 0xff, 0x80, 0x7f, 0x01, 0xfe];

function awkwardBytes({ bits }: Shape, random: Random): bigint {
  let value = 0n;
  for (let filled = 0; filled < bits; filled += 8) {
    const anyByte = random.below(256);
    value = (value << 8n) | BigInt(EDGE_BYTES[random.below(EDGE_BYTES.length + 1)] ?? anyByte);
  }
  return BigInt.asUintN(bits, value);
}

/** For each bit length that a nonzero value's magnitude can have, the stretches of the range that have it. */
export function stretchesByLength(range: Range): Range[][] {
  const lengths: Range[][] = [];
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

export function valueIn(stretches: readonly Range[], random: Random): bigint {
  const stretch = random.pick(stretches);
  return random.between(stretch.min, stretch.max);
}
