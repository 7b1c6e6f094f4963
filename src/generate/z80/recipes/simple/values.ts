// Operands in their places, and what their ranges say about their bytes.

import type { Range } from '../../../../contract/model.js';
import { bitLength, max } from '../../../../numbers/integer.js';
import type { Quantity } from '../../../operation.js';
import type { Byte, Source } from '../vectors.js';

export interface Value {
  /** None for a constant. */
  readonly bytes: readonly Byte[];
  readonly range: Range;
  /** Comes off the stack a word at a time, so it can be read only once, from the low end up. */
  readonly isPopped?: boolean;
}

export function constantQuantity(value: bigint): Quantity {
  return { bytes: 0, range: { min: value, max: value } };
}

export function knownValue({ min, max }: Range): bigint | undefined {
  return min === max ? min : undefined;
}

export function hasEitherSign(range: Range): boolean {
  return range.min < 0n && range.max >= 0n;
}

/** The byte at a position, if the range fixes it and all those above it. */
export function knownByte(range: Range, at: number): number | undefined {
  const shift = BigInt(8 * at);
  const upper = range.min >> shift;
  return upper === range.max >> shift ? Number(BigInt.asUintN(8, upper)) : undefined;
}

/** The bits below the sign that two's complement needs. */
export function valueBits(range: Range): number {
  return bitLength(max(0n, max(range.max, ~range.min)));
}

export function fitsSigned(range: Range, bytes: number): boolean {
  return valueBits(range) < 8 * bytes;
}

/** How many of the `wanted` bytes have to be computed. The others are constants or copies of the sign. */
export function varyingBytes(range: Range, wanted: number): number {
  const bits = hasEitherSign(range) ? valueBits(range) + 1 : bitLength(range.min ^ range.max);
  return Math.min(wanted, Math.ceil(bits / 8));
}

export function differenceRange(x: Range, y: Range): Range {
  return { min: x.min - y.max, max: x.max - y.min };
}

export function isByte(source: Source): source is Byte {
  return typeof source !== 'number';
}

export function isInMemory(source: Source): boolean {
  return typeof source === 'object';
}

/** The value's own byte at a position, which a result may overwrite. */
export function ownByte(value: Value, at: number): Byte | undefined {
  return value.isPopped ? undefined : value.bytes[at];
}
