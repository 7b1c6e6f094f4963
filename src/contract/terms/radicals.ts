// Exact values with a square root in them, as terms. They can be rounded in whole numbers because
// floor(c * sqrt(r)) is the whole root of floor(c * c * r).

import type { Rounding } from '../model.js';
import type { Term } from '../term.js';
import type { TermBuilder } from '../term-builder.js';
import { type Comparison, type Fraction, Fractions } from './fractions.js';
import { Inexpressible } from './inexpressible.js';
import { isConstantTerm } from './rules.js';

/** offset + factor * sqrt(radicand) */
export interface Radical {
  readonly offset: Fraction;
  readonly root?: Root;
}

interface Root {
  readonly factor: Fraction;
  readonly radicand: Radical;
}

function isZero(fraction: Fraction): boolean {
  return isConstantTerm(fraction.numerator, 0n);
}

function isSameFraction(a: Fraction, b: Fraction): boolean {
  return a.numerator === b.numerator && a.denominator === b.denominator;
}

function isSame(a: Radical, b: Radical): boolean {
  if (!isSameFraction(a.offset, b.offset)) return false;
  if (!a.root || !b.root) return a.root === b.root;
  return isSameFraction(a.root.factor, b.root.factor) && isSame(a.root.radicand, b.root.radicand);
}

function radical(offset: Fraction, factor: Fraction, radicand: Radical): Radical {
  return isZero(factor) ? { offset } : { offset, root: { factor, radicand } };
}

export class Radicals {
  readonly zero: Radical;
  private readonly fractions: Fractions;

  constructor(private readonly build: TermBuilder) {
    this.fractions = new Fractions(build);
    this.zero = { offset: this.fractions.constant(0n) };
  }

  of(numerator: Term, denominator: bigint = 1n): Radical {
    return { offset: this.fractions.of(numerator, this.build.constant(denominator)) };
  }

  sqrt(radicand: Radical): Radical {
    return radical(this.zero.offset, this.fractions.constant(1n), radicand);
  }

  negate(value: Radical): Radical {
    return this.scale(value, this.fractions.constant(-1n));
  }

  add(a: Radical, b: Radical): Radical {
    const offset = this.fractions.combine('add', a.offset, b.offset);
    if (!a.root || !b.root) return { offset, root: a.root ?? b.root };
    if (!isSame(a.root.radicand, b.root.radicand)) throw new Inexpressible();
    return radical(offset, this.fractions.combine('add', a.root.factor, b.root.factor), a.root.radicand);
  }

  subtract(a: Radical, b: Radical): Radical {
    if (!b.root) return { offset: this.fractions.combine('sub', a.offset, b.offset), root: a.root };
    return this.add(a, this.negate(b));
  }

  multiply(a: Radical, b: Radical): Radical {
    if (!b.root) return this.scale(a, b.offset);
    if (!a.root) return this.scale(b, a.offset);
    const [first, second] = [a.root.radicand, b.root.radicand];
    const roots = isSame(first, second) ? first : this.sqrt(this.multiply(first, second));
    const rootParts = this.scale(roots, this.fractions.multiply(a.root.factor, b.root.factor));
    const otherParts = this.add(
      this.scale(b, a.offset),
      this.scale({ ...this.zero, root: a.root }, b.offset),
    );
    return this.add(rootParts, otherParts);
  }

  divide(a: Radical, b: Radical): Radical {
    return this.multiply(a, this.reciprocal(b));
  }

  remainder(a: Radical, b: Radical): Radical {
    if (!a.root && !b.root) return { offset: this.fractions.combine('rem', a.offset, b.offset) };
    const quotient = this.of(this.round(this.divide(a, b), 'zero'));
    return this.subtract(a, this.multiply(quotient, b));
  }

  abs(value: Radical): Radical {
    if (!value.root) return { offset: this.fractions.abs(value.offset) };
    return this.select(this.compare('lt', value, this.zero), this.negate(value), value);
  }

  extreme(op: 'min' | 'max', a: Radical, b: Radical): Radical {
    if (!a.root && !b.root) return { offset: this.fractions.combine(op, a.offset, b.offset) };
    return this.select(op === 'min' ? this.compare('lt', a, b) : this.compare('lt', b, a), a, b);
  }

  compare(op: Comparison, a: Radical, b: Radical): Term {
    const { build } = this;
    if (!a.root && !b.root) return this.fractions.compare(op, a.offset, b.offset);
    if (a.root && b.root && isZero(a.offset) && isZero(b.offset)) {
      return this.compare(op, this.signedSquare(a.root), this.signedSquare(b.root));
    }
    if (op === 'lt') return build.binary('lt', this.floor(this.subtract(a, b)), 0n);
    if (op === 'le') return build.binary('eq', this.compare('lt', b, a), 0n);
    return build.binary(op, build.binary('or', this.compare('lt', a, b), this.compare('lt', b, a)), 0n);
  }

  select(condition: Term, a: Radical, b: Radical): Radical {
    const offset = this.fractions.select(condition, a.offset, b.offset);
    if (!a.root && !b.root) return { offset };
    const none: Root = { factor: this.zero.offset, radicand: this.zero };
    const [first, second] = [a.root ?? none, b.root ?? none];
    const factor = this.fractions.select(condition, first.factor, second.factor);
    return radical(offset, factor, this.select(condition, first.radicand, second.radicand));
  }

  round(value: Radical, rounding: Rounding): Term {
    if (!value.root) return this.fractions.round(value.offset, rounding);
    if (rounding === 'nearest')
      return this.floor(this.add(value, { offset: this.fractions.constant(1n, 2n) }));
    const floor = this.floor(value);
    if (rounding === 'floor') return floor;
    return this.build.select(this.build.binary('lt', floor, 0n), this.ceiling(value), floor);
  }

  private floor({ offset, root }: Radical): Term {
    const { build, fractions } = this;
    if (!root) return fractions.round(offset, 'floor');
    const { numerator, denominator } = fractions.overPositive(offset);
    const factor = fractions.multiply(root.factor, fractions.of(denominator));
    const square = this.scale(root.radicand, fractions.multiply(factor, factor));
    const ifNegative = build.unary('neg', this.rootRoundedUp(this.ceiling(square)));
    const otherwise = build.unary('sqrt', this.floor(square));
    const rootPart = build.select(fractions.compare('lt', factor, this.zero.offset), ifNegative, otherwise);
    return build.binary('floorDiv', build.binary('add', rootPart, numerator), denominator);
  }

  private ceiling(value: Radical): Term {
    return this.build.unary('neg', this.floor(this.negate(value)));
  }

  private rootRoundedUp(value: Term): Term {
    const { build } = this;
    const ifPositive = build.binary('add', build.unary('sqrt', build.binary('sub', value, 1n)), 1n);
    return build.select(value, ifPositive, build.constant(0n));
  }

  private scale({ offset, root }: Radical, by: Fraction): Radical {
    const scaled = this.fractions.multiply(offset, by);
    return root
      ? radical(scaled, this.fractions.multiply(root.factor, by), root.radicand)
      : { offset: scaled };
  }

  /** x * |x|, which keeps the order of values and is free of the root. */
  private signedSquare({ factor, radicand }: Root): Radical {
    return this.scale(radicand, this.fractions.multiply(factor, this.fractions.abs(factor)));
  }

  private reciprocal({ offset, root }: Radical): Radical {
    const { fractions } = this;
    if (!root) return { offset: fractions.reciprocal(offset) };
    if (isZero(offset))
      return radical(offset, fractions.reciprocal(root.factor), this.reciprocal(root.radicand));
    const rootSquared = this.scale(root.radicand, fractions.multiply(root.factor, root.factor));
    const norm = this.subtract({ offset: fractions.multiply(offset, offset) }, rootSquared);
    const conjugate = radical(offset, fractions.negate(root.factor), root.radicand);
    // A zero norm means that the two parts are equal.
    const ifEqual = { offset: fractions.reciprocal(fractions.combine('add', offset, offset)) };
    return this.select(this.compare('eq', norm, this.zero), ifEqual, this.divide(conjugate, norm));
  }
}
