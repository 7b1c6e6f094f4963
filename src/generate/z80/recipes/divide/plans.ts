// The choices that make one divider differ from another, and the combinations worth timing.

import { bytesFor, type Division, divisorWidth } from './division.js';

/** How to divide by the divisors of one width. */
export interface Method {
  /** How many digits are shifted together. */
  readonly span: number;
  /** Steps to each turn of a loop. */
  readonly unroll: number;
  /** The steps are a subroutine, which serves every digit. */
  readonly shared?: boolean;
  /** With the divisor's top byte at least this, the quotient's first digit is a count of subtractions. */
  readonly subtractsFrom?: number;
  /** Divisors with the top bit set have their own code, so that the others need no test for overflow. */
  readonly splitsAtTopBit?: boolean;
  readonly exitsForOne?: boolean;
}

export interface Plan {
  readonly method: Method;
  /** If given, each length of divisor has its own code, and this is the method for one byte. */
  readonly short?: Method;
}

export const WHOLE = Number.POSITIVE_INFINITY;

export function describeMethod({ span, unroll, shared }: Method, width: number): string {
  const part = span === 1 ? 'a byte at a time' : span === 2 ? 'a word at a time' : 'all at once';
  const form = unroll === 1 ? 'looped' : unroll >= 8 * span ? 'unrolled' : `unrolled ${unroll} times`;
  return `${8 * width}-bit steps ${part} ${form}${shared ? ' in a subroutine' : ''}`;
}

export function describePlan(features: ReadonlySet<string>): string {
  return ['restoring division', ...features].join(', ');
}

export function plansFor(division: Division): Plan[] {
  const methods: Method[] = [
    { span: WHOLE, unroll: 1 },
    { span: 1, unroll: 1 },
    { span: 1, unroll: 8 },
    { span: 1, unroll: 1, shared: true },
    { span: 1, unroll: 1, subtractsFrom: 16 },
    { span: 1, unroll: 8, subtractsFrom: 16, exitsForOne: true },
    { span: 1, unroll: 4, shared: true, subtractsFrom: 16, exitsForOne: true, splitsAtTopBit: true },
  ];
  const byLength = divisorWidth(division) > 1 && bytesFor(division.dividendMax) > 0;
  return methods.flatMap((method) => [{ method }, ...(byLength ? [{ method, short: method }] : [])]);
}
