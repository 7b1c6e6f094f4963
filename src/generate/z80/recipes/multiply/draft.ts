// What the methods of multiplying are asked, and what they answer.

import type { Line } from '../../../../z80/listing.js';
import type { Code } from '../../code/writer.js';
import type { Location, Table } from '../../kernel.js';

/** An operand, less the top bytes that cannot affect the result. */
export interface Factor {
  readonly bytes: number;
  /** Fewer than its bytes hold only if it is unsigned. */
  readonly bits: number;
  readonly signed: boolean;
}

/** The bits of the multiplier choose which multiples of the multiplicand are added up. */
export interface Product {
  readonly multiplicand: Factor;
  readonly multiplier: Factor;
  /** How many low bytes must be right: no more than the factors have together. */
  readonly bytes: number;
}

/** A kernel, before it is fitted to the operation's order of operands and window on the product. */
export interface Draft {
  readonly method: string;
  readonly multiplicand: readonly Location[];
  readonly multiplier: readonly Location[];
  /** In registers, from its lowest byte up to at least the last that is wanted. */
  readonly product: readonly Location[];
  /** Runs off its end, as more may follow. */
  readonly code: Code;
  readonly appendix?: readonly Line[];
  readonly tables?: readonly Table[];
}

export function unsignedFactor(bytes: number): Factor {
  return { bytes, bits: 8 * bytes, signed: false };
}

export function isUnsigned({ multiplicand, multiplier }: Product): boolean {
  return !multiplicand.signed && !multiplier.signed;
}

/** Whether both factors have three or four bytes, and the multiplier is not the longer. */
export function isLong({ multiplicand, multiplier }: Product): boolean {
  return multiplier.bytes >= 3 && multiplier.bytes <= multiplicand.bytes && multiplicand.bytes <= 4;
}
