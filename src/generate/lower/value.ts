// Numbers as the generator handles them: lists of bytes that have no register yet.

import type { Range } from '../../contract/model.js';
import { only } from '../../contract/ranges.js';
import { bytesOf } from '../../numbers/integer.js';
import { bytesForRange } from '../../numbers/interval.js';
import type { Operation, Quantity } from '../operation.js';

/** A byte. From 0 to 255 it is that constant; above, it names a byte that is known only at run time. */
export type Datum = number;

export function isFixed(datum: Datum): boolean {
  return datum < 256;
}

/** Least significant byte first. A range below zero means two's complement. */
export interface Value {
  readonly bytes: readonly Datum[];
  readonly range: Range;
}

/** One way to get a step's results. */
export interface Choice {
  readonly operation: Operation;
  readonly operands: readonly (readonly Datum[])[];
  /** A general method, offered beside a special one. */
  readonly isFallback?: boolean;
}

export interface Computation {
  readonly kind: 'compute';
  /** The part of the contract that it works out. */
  readonly heading: string;
  readonly choices: readonly Choice[];
  readonly results: readonly (readonly Datum[])[];
}

/** The values are too wide to be worked on a byte at a time. */
export class TooWide extends Error {}

export function constantOf(value: bigint): Value {
  return { bytes: bytesOf(value, bytesForRange(only(value))), range: only(value) };
}

/** Bytes read as a number with no sign. Constant ones at the top narrow its range. */
export function unsignedOf(bytes: readonly Datum[]): Value {
  const bound = (unknown: number): bigint =>
    bytes.reduceRight((sum, datum) => (sum << 8n) | BigInt(isFixed(datum) ? datum : unknown), 0n);
  const range = { min: bound(0), max: bound(255) };
  return { bytes: bytes.slice(0, bytesForRange(range)), range };
}

/** A value that agrees with the given one in its low bytes, for an operation that needs no more. */
export function lowPart(value: Value, count: number): Value {
  const isSigned = value.range.min < 0n;
  const fits = value.bytes.length < count || (value.bytes.length === count && !isSigned);
  return fits ? value : unsignedOf(value.bytes.slice(0, count));
}

export function isConstantValue({ range }: Value): boolean {
  return range.min === range.max;
}

/** As an operand in registers, even if it is a constant. */
export function held({ bytes, range }: Value): Quantity {
  return { bytes: bytes.length, range };
}

/** A choice whose constant operands are built into the code. */
export function choiceOf(values: readonly Value[], operation: (operands: Quantity[]) => Operation): Choice {
  const operands = values.map((value) => (isConstantValue(value) ? { ...value, bytes: [] } : value));
  return { operation: operation(operands.map(held)), operands: operands.map(({ bytes }) => bytes) };
}
