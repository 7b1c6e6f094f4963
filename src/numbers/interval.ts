// Ranges of whole numbers.

import { bytesFor, max } from './integer.js';

/** Both ends are included. */
export interface Range {
  readonly min: bigint;
  readonly max: bigint;
}

export function contains(range: Range, value: bigint): boolean {
  return range.min <= value && value <= range.max;
}

/** How many bytes hold any of its values: at least one, and in two's complement if it reaches below zero. */
export function bytesForRange(range: Range): number {
  return Math.max(1, bytesFor(range.min < 0n ? 2n * max(range.max, ~range.min) + 1n : range.max));
}
