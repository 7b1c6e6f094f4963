// A division as the methods see it: of magnitudes, with what is known of their ranges.

import type { Range } from '../../../../contract/model.js';
import { abs, bitLength, max } from '../../../../numbers/integer.js';
import type { OperationOf } from '../../../operation.js';

export interface Division {
  /** After the move up by `shiftBytes`. */
  readonly dividendMax: bigint;
  readonly divisor: Range;
  readonly quotientBytes: number;
  readonly remainderBytes: number;
}

export function bytesFor(value: bigint): number {
  return Math.ceil(bitLength(value) / 8);
}

/** What a unit in that byte of a number is worth. */
export function byteWeight(index: number): bigint {
  return 1n << BigInt(8 * index);
}

export function magnitudes({ min, max: top }: Range): Range {
  return { min: max(0n, max(min, -top)), max: max(abs(min), abs(top)) };
}

export function divisionOf(operation: OperationOf<'divide'>): Division {
  const [dividend, divisor] = operation.operands.map(({ range }) => magnitudes(range));
  const { quotientBytes, remainderBytes, shiftBytes } = operation;
  return { dividendMax: dividend.max * byteWeight(shiftBytes), divisor, quotientBytes, remainderBytes };
}

export function divisorWidth({ divisor }: Division): number {
  return Math.max(1, bytesFor(divisor.max));
}

export function largestQuotient({ dividendMax, divisor }: Division): bigint {
  return dividendMax / max(divisor.min, 1n);
}

/** Whether the step that finds this bit of the quotient can shift a 1 out of a remainder of `width` bytes. */
export function overflowsAt({ dividendMax, divisor }: Division, bit: number, width: number): boolean {
  return dividendMax >> BigInt(bit) >= byteWeight(width) && 2n * divisor.max > byteWeight(width);
}
