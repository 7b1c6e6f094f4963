// The steps that a contract is lowered to. A recipe turns one operation into code.

import type { Range } from '../contract/model.js';
import { packBcd } from '../numbers/decimal.js';
import { abs, floorDiv, isqrt, max, min } from '../numbers/integer.js';

/**
 * A number in `bytes` bytes, least significant first: in two's complement if its range reaches below
 * zero, and otherwise unsigned. A constant has no bytes, and a range of one value.
 */
export interface Quantity {
  readonly bytes: number;
  readonly range: Range;
}

export type Relation = 'eq' | 'ne' | 'lt' | 'le';

/** A truth value goes to a byte as 0 or 1, or to a flag. */
export type Truth = 'byte' | 'CF' | 'ZF';

/**
 * A result of `bytes` bytes is that many low bytes of the exact result in two's complement, so it may
 * be shorter or longer than an operand. No operation has only constants as operands.
 */
export type Operation = { readonly operands: readonly Quantity[] } & (
  | { readonly op: SimpleOp; readonly bytes: number }
  | { readonly op: 'compare'; readonly relation: Relation; readonly into: Truth }
  /** Of two variables, or the square of one. The `skipBytes` lowest bytes of the product are not wanted. */
  | { readonly op: 'multiply'; readonly skipBytes: number; readonly bytes: number }
  /**
   * Of two variables, with the dividend first moved up by `shiftBytes` bytes. The quotient truncates.
   * A result of no bytes is not wanted. The divisor's range may include 0: the code must still end then.
   */
  | {
      readonly op: 'divide';
      readonly shiftBytes: number;
      readonly quotientBytes: number;
      readonly remainderBytes: number;
    }
  /**
   * (x × times + plus) ÷ over, for one variable x, where `over` is positive; and what that division leaves.
   * The quotient may be up to `tolerance` away from the exact one, as long as it stays within `bounds`.
   */
  | {
      readonly op: 'scale';
      readonly times: bigint;
      readonly plus: bigint;
      readonly over: bigint;
      readonly rounding: 'floor' | 'zero';
      readonly quotientBytes: number;
      readonly remainderBytes: number;
      readonly slack?: { readonly tolerance: bigint; readonly bounds: Range };
    }
);

/**
 * `copy` extends its operand. `shr` rounds down; a shift's count is a constant or one unsigned byte.
 * `select` takes a condition of one byte, the value if that is not zero, and the value if it is.
 */
export type SimpleOp =
  | 'copy'
  | 'neg'
  | 'not'
  | 'abs'
  | 'sqrt'
  | 'bcd'
  | 'add'
  | 'sub'
  | 'and'
  | 'or'
  | 'xor'
  | 'min'
  | 'max'
  | 'shl'
  | 'shr'
  | 'select';

export type OperationOf<Name extends Operation['op']> = Operation & { readonly op: Name };

export function isSigned(quantity: Quantity): boolean {
  return quantity.range.min < 0n;
}

export function constantValue(quantity: Quantity): bigint | undefined {
  return quantity.bytes === 0 ? quantity.range.min : undefined;
}

export function resultSizes(operation: Operation): number[] {
  if (operation.op === 'compare') return [1];
  return 'bytes' in operation ? [operation.bytes] : [operation.quotientBytes, operation.remainderBytes];
}

/** What an operation means, before its results are cut to size. Undefined for a zero divisor. */
export function exactResults(operation: Operation, values: readonly bigint[]): bigint[] | undefined {
  const [a, b = a] = values;
  switch (operation.op) {
    case 'compare':
      return [BigInt({ eq: a === b, ne: a !== b, lt: a < b, le: a <= b }[operation.relation])];
    case 'multiply':
      return [(a * b) >> BigInt(8 * operation.skipBytes)];
    case 'divide': {
      const dividend = a << BigInt(8 * operation.shiftBytes);
      return b === 0n ? undefined : [dividend / b, dividend % b];
    }
    case 'scale': {
      const dividend = a * operation.times + operation.plus;
      const quotient =
        operation.rounding === 'zero' ? dividend / operation.over : floorDiv(dividend, operation.over);
      return [quotient, dividend - quotient * operation.over];
    }
    default:
      return [SIMPLE_MEANINGS[operation.op](a, b, values[2])];
  }
}

const SIMPLE_MEANINGS: Record<SimpleOp, (a: bigint, b: bigint, c: bigint) => bigint> = {
  copy: (a) => a,
  neg: (a) => -a,
  not: (a) => ~a,
  abs,
  sqrt: isqrt,
  bcd: packBcd,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  min,
  max,
  shl: (a, b) => a << b,
  shr: (a, b) => a >> b,
  select: (condition, a, b) => (condition !== 0n ? a : b),
};
