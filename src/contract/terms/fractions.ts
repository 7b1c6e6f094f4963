// Exact fractions whose numerators and denominators are terms.

import { gcd } from '../../numbers/integer.js';
import { MAX_VALUE_BITS } from '../limits.js';
import type { Range, Rounding } from '../model.js';
import { isWithin } from '../ranges.js';
import type { Term } from '../term.js';
import type { TermBuilder } from '../term-builder.js';
import { rangeOfWidth } from '../types.js';
import { asMultiple, cancel } from './factors.js';
import { Inexpressible } from './inexpressible.js';
import { isConstantTerm } from './rules.js';

/** Inside the contract the denominator is not zero, but it may be negative. */
export interface Fraction {
  readonly numerator: Term;
  readonly denominator: Term;
}

export type Comparison = 'eq' | 'ne' | 'lt' | 'le';

/** Two numerators over one denominator. */
interface Aligned {
  readonly first: Term;
  readonly second: Term;
  readonly denominator: Term;
}

/** Each division by a sum with a root in it doubles the length of the terms, which must stop somewhere. */
const WORKABLE: Range = rangeOfWidth(2 * MAX_VALUE_BITS, true);

export class Fractions {
  constructor(private readonly build: TermBuilder) {}

  of(numerator: Term, denominator: Term = this.build.constant(1n)): Fraction {
    const { build } = this;
    if (!isWithin(numerator.range, WORKABLE) || !isWithin(denominator.range, WORKABLE))
      throw new Inexpressible();
    if (isConstantTerm(numerator, 0n) || isConstantTerm(denominator, 0n)) {
      return { numerator: build.constant(0n), denominator: build.constant(1n) };
    }
    if (denominator.op === 'const' && denominator.value < 0n) {
      return this.of(build.unary('neg', numerator), build.constant(-denominator.value));
    }
    const cancelled = cancel(build, numerator, denominator);
    return cancelled ? this.of(...cancelled) : { numerator, denominator };
  }

  constant(numerator: bigint, denominator: bigint = 1n): Fraction {
    return this.of(this.build.constant(numerator), this.build.constant(denominator));
  }

  negate({ numerator, denominator }: Fraction): Fraction {
    return this.of(this.build.unary('neg', numerator), denominator);
  }

  abs({ numerator, denominator }: Fraction): Fraction {
    return this.of(this.build.unary('abs', numerator), this.build.unary('abs', denominator));
  }

  reciprocal({ numerator, denominator }: Fraction): Fraction {
    return this.of(denominator, numerator);
  }

  multiply(a: Fraction, b: Fraction): Fraction {
    const { build } = this;
    return this.of(
      build.binary('mul', a.numerator, b.numerator),
      build.binary('mul', a.denominator, b.denominator),
    );
  }

  combine(op: 'add' | 'sub' | 'rem' | 'min' | 'max', a: Fraction, b: Fraction): Fraction {
    const isOrdered = op === 'min' || op === 'max';
    const aligned = isOrdered ? this.align(this.overPositive(a), this.overPositive(b)) : this.align(a, b);
    return this.of(this.build.binary(op, aligned.first, aligned.second), aligned.denominator);
  }

  compare(op: Comparison, a: Fraction, b: Fraction): Term {
    const isOrdered = op === 'lt' || op === 'le';
    const aligned = isOrdered ? this.align(this.overPositive(a), this.overPositive(b)) : this.align(a, b);
    return this.build.binary(op, aligned.first, aligned.second);
  }

  select(condition: Term, a: Fraction, b: Fraction): Fraction {
    const { build } = this;
    if (a.denominator.op === 'const' && b.denominator.op === 'const') {
      const { first, second, denominator } = this.align(a, b);
      return this.of(build.select(condition, first, second), denominator);
    }
    // The arm that is not chosen may have a zero denominator, so the two must not be mixed.
    const numerator = build.select(condition, a.numerator, b.numerator);
    return this.of(numerator, build.select(condition, a.denominator, b.denominator));
  }

  round({ numerator, denominator }: Fraction, rounding: Rounding): Term {
    const { build } = this;
    if (rounding !== 'nearest')
      return build.binary(rounding === 'zero' ? 'div' : 'floorDiv', numerator, denominator);
    if (denominator.range.min >= 0n) {
      // An odd denominator allows no ties, so the half that the shift drops cannot matter.
      const raised = build.binary('add', numerator, build.binary('shr', denominator, 1n));
      return build.binary('floorDiv', raised, denominator);
    }
    const raised = build.binary('add', build.binary('mul', numerator, 2n), denominator);
    return build.binary('floorDiv', raised, build.binary('mul', denominator, 2n));
  }

  /** The same value, with a positive denominator. */
  overPositive({ numerator, denominator }: Fraction): Fraction {
    const { build } = this;
    const isNegative = build.binary('lt', denominator, 0n);
    return {
      numerator: build.select(isNegative, build.unary('neg', numerator), numerator),
      denominator: build.unary('abs', denominator),
    };
  }

  /** Positive denominators give a positive one. */
  private align(a: Fraction, b: Fraction): Aligned {
    const { build } = this;
    const [x, y] = [asMultiple(build, a.denominator), asMultiple(build, b.denominator)];
    const common = gcd(x.factor, y.factor);
    const sharesRest = x.rest === y.rest && x.factor > 0n && y.factor > 0n;
    const one = build.constant(1n);
    const firstScale = build.binary('mul', sharesRest ? one : y.rest, y.factor / common);
    const secondScale = build.binary('mul', sharesRest ? one : x.rest, x.factor / common);
    return {
      first: build.binary('mul', a.numerator, firstScale),
      second: build.binary('mul', b.numerator, secondScale),
      denominator: build.binary('mul', a.denominator, firstScale),
    };
  }
}
