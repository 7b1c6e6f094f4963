// Exact fractions. Results are not reduced: most are rounded at once, and the gcd would cost more
// than the operation.

import { gcd } from './integer.js';

/** The denominator is positive. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function of(numerator: bigint, denominator: bigint = 1n): Rational {
  if (denominator === 0n) throw new RangeError('division by zero');
  return denominator < 0n ? { numerator: -numerator, denominator: -denominator } : { numerator, denominator };
}

export function reduce(value: Rational): Rational {
  const common = gcd(value.numerator, value.denominator);
  return of(value.numerator / common, value.denominator / common);
}

export function add(a: Rational, b: Rational): Rational {
  if (a.denominator === b.denominator) return of(a.numerator + b.numerator, a.denominator);
  return of(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function negate(value: Rational): Rational {
  return of(-value.numerator, value.denominator);
}

export function multiply(a: Rational, b: Rational): Rational {
  return of(a.numerator * b.numerator, a.denominator * b.denominator);
}

export function reciprocal(value: Rational): Rational {
  return of(value.denominator, value.numerator);
}
