// A division as the methods see it: of magnitudes, with what is known of their ranges.

import type { Range } from '../../../../contract/model.js';
import { abs, bytesFor, max, min } from '../../../../numbers/integer.js';
import type { OperationOf } from '../../../operation.js';

export interface Division {
  /** After the move up by `shiftBytes`. */
  readonly dividendMax: bigint;
  readonly divisor: Range;
  readonly quotientBytes: number;
  /** Set once every larger quotient has been found to overflow. */
  readonly quotientMax?: bigint;
  /** Rounding to nearest needs the divisor again at the end. */
  readonly keepsDivisor: boolean;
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
  const { quotientBytes, shiftBytes, rounding } = operation;
  const dividendMax = dividend.max * byteWeight(shiftBytes);
  return { dividendMax, divisor, quotientBytes, keepsDivisor: rounding === 'nearest' };
}

/** Whether the quotient is rounded or saturated, and not just truncated. */
export function isAdjusted({ rounding, limits }: OperationOf<'divide'>): boolean {
  return rounding !== undefined || limits !== undefined;
}

export function divisorWidth({ divisor }: Division): number {
  return Math.max(1, bytesFor(divisor.max));
}

export function largestQuotient({ dividendMax, divisor, quotientMax = dividendMax }: Division): bigint {
  return min(quotientMax, dividendMax / max(divisor.min, 1n));
}

/** Whether the step that finds this bit of the quotient can shift a 1 out of a remainder of `width` bytes. */
export function overflowsAt({ dividendMax, divisor }: Division, bit: number, width: number): boolean {
  return dividendMax >> BigInt(bit) >= byteWeight(width) && 2n * divisor.max > byteWeight(width);
}
