// The choices that make one divider differ from another, and the combinations worth timing.

import { bytesFor } from '../../../../numbers/integer.js';
import { type Division, divisorWidth } from './division.js';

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
  /** Only for unrolled bytes. */
  readonly nonRestoring?: boolean;
}

export interface Plan {
  readonly method: Method;
  /** In its stead, for divisors of one byte, and of more than two. */
  readonly short?: Method;
  readonly long?: Method;
  /** In bytes, longest first. Divisors shorter than each of these have their own code. */
  readonly lengths?: readonly number[];
}

export function methodFor({ method, short, long }: Plan, width: number): Method {
  return (width === 1 ? short : width > 2 ? long : method) ?? method;
}

export function describeMethod({ span, unroll, shared }: Method, width: number, digitCount: number): string {
  const steps = 8 * Math.min(span, digitCount);
  const form = unroll === 1 ? 'looped' : unroll >= steps ? 'unrolled' : `unrolled ${unroll} times`;
  const part = steps === 8 ? 'byte' : 'word';
  const parts = shared ? ` in a subroutine for each ${part}` : span < digitCount ? ` for each ${part}` : '';
  return `${8 * width}-bit steps ${form}${parts}`;
}

const whole = (unroll: number): Method => ({ span: Number.POSITIVE_INFINITY, unroll });
const words = (unroll: number): Method => ({ span: 2, unroll });
const bytes = (unroll: number): Method => ({ span: 1, unroll });
const CHAINS: Method = { ...bytes(8), nonRestoring: true };
const shared = (method: Method): Method => ({ ...method, shared: true });
const from = (subtractsFrom: number, method: Method): Method => ({ ...method, subtractsFrom });
const orOne = (method: Method): Method => ({ ...method, exitsForOne: true });
const split = (method: Method): Method => ({ ...method, splitsAtTopBit: true });

// Each of these is the fastest at its size, on average or at worst, for some widths of operand. The
// first of each list is the smallest.

const BYTE_METHODS: readonly Method[] = [
  ...[whole(1), whole(2), words(1), shared(words(2))].flatMap((method) => [
    method,
    orOne(method),
    from(1, method),
    orOne(from(1, method)),
    orOne(from(8, method)),
  ]),
  ...[words(2), bytes(2), bytes(4), bytes(8), shared(bytes(8))].flatMap((method) => [
    method,
    orOne(from(8, method)),
    split(orOne(from(8, method))),
  ]),
  from(8, whole(1)),
  shared(words(1)),
  shared(words(4)),
  shared(bytes(1)),
  orOne(from(8, shared(bytes(2)))),
  split(from(32, words(2))),
  split(from(32, bytes(8))),
  split(bytes(8)),
];

const WORD_METHODS: readonly Method[] = [
  whole(1),
  whole(2),
  bytes(1),
  shared(bytes(1)),
  shared(bytes(2)),
  shared(words(1)),
  from(4, shared(bytes(1))),
  from(4, shared(bytes(2))),
  // A range may leave no divisor of one byte.
  from(4, whole(1)),
  from(16, CHAINS),
  bytes(8),
];

/** For divisors of two bytes, and of one. */
const WORD_PAIRS: readonly (readonly [Method, Method])[] = [
  [whole(1), whole(1)],
  [whole(1), shared(words(1))],
  [whole(1), orOne(shared(words(2)))],
  [bytes(1), whole(1)],
  [bytes(1), orOne(whole(1))],
  [bytes(1), whole(2)],
  [bytes(1), bytes(2)],
  [bytes(1), bytes(4)],
  [bytes(8), split(bytes(8))],
  [shared(bytes(1)), shared(words(1))],
  [shared(bytes(1)), orOne(shared(words(2)))],
  [from(1, whole(1)), whole(1)],
  [from(1, whole(1)), orOne(whole(1))],
  [from(1, whole(1)), orOne(whole(2))],
  [from(4, whole(1)), orOne(whole(2))],
  [from(4, whole(1)), orOne(from(16, whole(1)))],
  [from(4, whole(2)), orOne(from(16, whole(2)))],
  [from(16, whole(1)), whole(1)],
  [from(16, whole(1)), orOne(whole(1))],
  [from(16, whole(1)), orOne(whole(2))],
  [from(16, whole(1)), orOne(from(16, whole(2)))],
  [from(4, shared(bytes(1))), orOne(shared(words(2)))],
  [from(16, shared(bytes(2))), shared(words(2))],
  [from(16, shared(bytes(2))), orOne(from(16, shared(bytes(2))))],
  [from(16, shared(bytes(4))), orOne(from(8, shared(bytes(8))))],
  [from(16, bytes(4)), orOne(from(16, whole(2)))],
  [from(8, bytes(4)), split(orOne(from(8, bytes(4))))],
  [split(from(8, shared(CHAINS))), split(orOne(from(8, shared(bytes(8)))))],
  [split(from(8, CHAINS)), split(orOne(from(8, bytes(8))))],
  [split(from(32, CHAINS)), split(from(32, bytes(8)))],
];

const SMALL = { method: whole(1), short: whole(1) };
const MEDIUM = { method: shared(bytes(1)), short: shared(words(1)) };
const QUICK = { method: from(16, shared(bytes(2))), short: orOne(shared(words(2))) };
const QUICKEST = { method: from(16, shared(bytes(8))), short: orOne(from(16, shared(bytes(8)))) };

const LONG_PLANS: readonly Plan[] = [
  { method: whole(1) },
  { method: from(16, whole(1)) },
  { method: shared(bytes(1)) },
  { method: from(4, shared(bytes(1))) },
  { ...SMALL, lengths: [3] },
  { ...SMALL, lengths: [3, 2] },
  { ...MEDIUM, lengths: [3] },
  { ...MEDIUM, lengths: [3, 2] },
  { ...MEDIUM, lengths: [4, 3, 2] },
  { ...MEDIUM, lengths: [3, 2], long: from(4, shared(bytes(1))) },
  { ...MEDIUM, lengths: [4, 3, 2], long: from(16, shared(bytes(1))) },
  { ...QUICK, lengths: [4, 3, 2], long: from(4, shared(bytes(1))) },
  { ...QUICK, lengths: [4, 3, 2], long: shared(bytes(4)) },
  { ...QUICKEST, lengths: [4, 3, 2], long: from(16, shared(bytes(2))) },
  { ...QUICKEST, lengths: [4, 3, 2] },
  {
    method: split(from(8, shared(CHAINS))),
    short: split(QUICKEST.short),
    long: from(16, CHAINS),
    lengths: [4, 3, 2],
  },
];

/** Divisors beyond four bytes make long code, so there are only a few compact plans for them. */
const LONGEST_PLANS: readonly Plan[] = [
  { method: whole(1) },
  { method: shared(bytes(1)) },
  { method: shared(bytes(1)), lengths: [5, 3, 2] },
];

export function plansFor(division: Division): readonly Plan[] {
  const width = divisorWidth(division);
  if (width > 4) return LONGEST_PLANS;
  if (width > 2 || bytesFor(division.dividendMax) > 4) return LONG_PLANS;
  if (width === 1) return BYTE_METHODS.map((method) => ({ method }));
  const pairs = WORD_PAIRS.map(([method, short]) => ({ method, short, lengths: [2] }));
  return [...WORD_METHODS.map((method) => ({ method })), ...pairs];
}
