// Rewrites toward simpler terms. A rule gives undefined when it has nothing to improve. It never sees
// only constants, nor a constant on the left of a commutative operator.

import { bitLength, exactLog2, mask } from '../../numbers/integer.js';
import { isWithin, largestMagnitude, TRUTH_VALUES, unaryRange } from '../ranges.js';
import type { BinaryTermOp, Term, UnaryTermOp } from '../term.js';
import type { TermBuilder } from '../term-builder.js';
import { asMultiple, cancel, cancelConstant } from './factors.js';

type UnaryRule = (build: TermBuilder, a: Term) => Term | undefined;
type BinaryRule = (build: TermBuilder, a: Term, b: Term) => Term | undefined;

export function isConstantTerm(term: Term, value: bigint): boolean {
  return term.op === 'const' && term.value === value;
}

/** The n for which the term is the constant 2^n. */
function shiftFor(term: Term): bigint | undefined {
  const exponent = term.op === 'const' ? exactLog2(term.value) : undefined;
  return exponent === undefined ? undefined : BigInt(exponent);
}

/** (x op c) op d is x op (c `combine` d). */
function mergeConstants(
  build: TermBuilder,
  op: BinaryTermOp,
  combine: BinaryTermOp,
  a: Term,
  b: Term,
): Term | undefined {
  if (a.op !== op || !('b' in a) || a.b.op !== 'const' || b.op !== 'const') return undefined;
  return build.binary(op, a.a, build.binary(combine, a.b, b));
}

const negate: UnaryRule = (build, a) => {
  if (a.op === 'sub') return build.binary('sub', a.b, a.a);
  const { factor, rest } = asMultiple(build, a);
  return factor === 1n ? undefined : build.binary('mul', rest, -factor);
};

const absolute: UnaryRule = (build, a) => {
  if (a.range.min >= 0n) return a;
  if (a.range.max <= 0n) return build.unary('neg', a);
  return a.op === 'neg' ? build.unary('abs', a.a) : undefined;
};

/** Adds or subtracts two multiples of one term. */
function collect(build: TermBuilder, a: Term, sign: bigint, b: Term): Term | undefined {
  const [first, second] = [asMultiple(build, a), asMultiple(build, b)];
  if (first.rest !== second.rest) return undefined;
  return build.binary('mul', first.rest, first.factor + sign * second.factor);
}

const add: BinaryRule = (build, a, b) => {
  if (isConstantTerm(b, 0n)) return a;
  if (b.op === 'neg') return build.binary('sub', a, b.a);
  if (a.op === 'neg') return build.binary('sub', b, a.a);
  return mergeConstants(build, 'add', 'add', a, b) ?? collect(build, a, 1n, b);
};

const subtract: BinaryRule = (build, a, b) => {
  if (b.op === 'const') return build.binary('add', a, -b.value);
  if (isConstantTerm(a, 0n)) return build.unary('neg', b);
  if (b.op === 'neg') return build.binary('add', a, b.a);
  return collect(build, a, -1n, b);
};

const multiply: BinaryRule = (build, a, b) => {
  const [first, second] = [asMultiple(build, a), asMultiple(build, b)];
  if (first.factor !== 1n || (b.op !== 'const' && second.factor !== 1n)) {
    return build.binary('mul', build.binary('mul', first.rest, second.rest), first.factor * second.factor);
  }
  if (isConstantTerm(b, -1n)) return build.unary('neg', a);
  if (b.op === 'shl' && isConstantTerm(b.a, 1n)) return build.binary('shl', a, b.b);
  const shift = shiftFor(b);
  return shift === undefined ? undefined : build.binary('shl', a, shift);
};

const divide: BinaryRule = (build, a, b) => {
  const cancelled = cancel(build, a, b);
  if (cancelled) return build.binary('div', ...cancelled);
  if (b.op === 'const' && b.value < 0n) return build.unary('neg', build.binary('div', a, -b.value));
  const shift = shiftFor(b);
  if (shift === 0n || (shift !== undefined && a.range.min >= 0n)) return build.binary('shr', a, shift);
  return mergeConstants(build, 'div', 'mul', a, b);
};

const divideDown: BinaryRule = (build, a, b) => {
  const cancelled = cancel(build, a, b);
  if (cancelled) return build.binary('floorDiv', ...cancelled);
  if (b.op === 'const' && b.value < 0n) return build.binary('floorDiv', build.unary('neg', a), -b.value);
  const shift = shiftFor(b);
  if (shift !== undefined) return build.binary('shr', a, shift);
  if (b.op === 'shl' && isConstantTerm(b.a, 1n)) return build.binary('shr', a, b.b);
  return a.range.min >= 0n && b.range.min >= 0n ? build.binary('div', a, b) : undefined;
};

const remainder: BinaryRule = (build, a, b) => {
  if (a === b) return build.constant(0n);
  if (largestMagnitude(a.range) < unaryRange('abs', b.range).min) return a;
  if (b.op !== 'const') return undefined;
  if (b.value < 0n) return build.binary('rem', a, -b.value);
  return shiftFor(b) !== undefined && a.range.min >= 0n ? build.binary('and', a, b.value - 1n) : undefined;
};

/** Handles the constant counts that need no shift. A negative one is outside the contract. */
function trivialShift(build: TermBuilder, a: Term, count: bigint): Term | undefined {
  if (count < 0n) return build.constant(0n);
  return count === 0n ? a : undefined;
}

const shiftLeft: BinaryRule = (build, a, b) => {
  if (b.op !== 'const') return undefined;
  if (b.value <= 0n) return trivialShift(build, a, b.value);
  const { factor, rest } = asMultiple(build, a);
  return factor === 1n ? undefined : build.binary('mul', rest, factor << b.value);
};

const shiftRight: BinaryRule = (build, a, b) => {
  if (b.op !== 'const') return undefined;
  if (b.value <= 0n) return trivialShift(build, a, b.value);
  // Any longer shift leaves only the sign too, and 2^count must stay small enough to build.
  const longest = BigInt(bitLength(largestMagnitude(a.range)));
  if (b.value > longest) return build.binary('shr', a, longest);
  const cancelled = cancelConstant(build, a, build.constant(1n << b.value));
  return cancelled ? build.binary('floorDiv', ...cancelled) : mergeConstants(build, 'shr', 'add', a, b);
};

const and: BinaryRule = (build, a, b) => {
  if (a === b || isConstantTerm(b, -1n)) return a;
  if (b.op === 'const' && a.range.min >= 0n) {
    const possibleBits = mask(bitLength(a.range.max));
    if ((b.value & possibleBits) === possibleBits) return a;
    if ((b.value & possibleBits) === 0n) return build.constant(0n);
  }
  return mergeConstants(build, 'and', 'and', a, b);
};

const or: BinaryRule = (build, a, b) => {
  return a === b || isConstantTerm(b, 0n) ? a : mergeConstants(build, 'or', 'or', a, b);
};

const xor: BinaryRule = (build, a, b) => {
  if (a === b) return build.constant(0n);
  if (isConstantTerm(b, -1n)) return build.unary('not', a);
  return isConstantTerm(b, 0n) ? a : mergeConstants(build, 'xor', 'xor', a, b);
};

const minimum: BinaryRule = (_build, a, b) => {
  if (a === b || a.range.max <= b.range.min) return a;
  return b.range.max <= a.range.min ? b : undefined;
};

const maximum: BinaryRule = (_build, a, b) => {
  if (a === b || a.range.min >= b.range.max) return a;
  return b.range.min >= a.range.max ? b : undefined;
};

function compare(build: TermBuilder, op: 'eq' | 'ne' | 'lt' | 'le', a: Term, b: Term): Term | undefined {
  if (a === b) return build.constant(op === 'eq' || op === 'le' ? 1n : 0n);
  const cancelled = cancelConstant(build, a, b);
  return cancelled && build.binary(op, ...cancelled);
}

function opposite(build: TermBuilder, comparison: Term): Term | undefined {
  switch (comparison.op) {
    case 'eq':
      return build.binary('ne', comparison.a, comparison.b);
    case 'ne':
      return build.binary('eq', comparison.a, comparison.b);
    case 'lt':
      return build.binary('le', comparison.b, comparison.a);
    case 'le':
      return build.binary('lt', comparison.b, comparison.a);
    default:
      return undefined;
  }
}

const equal: BinaryRule = (build, a, b) => {
  const inverted = isConstantTerm(b, 0n) ? opposite(build, a) : undefined;
  return inverted ?? compare(build, 'eq', a, b);
};

const unequal: BinaryRule = (build, a, b) => {
  return isConstantTerm(b, 0n) && isWithin(a.range, TRUTH_VALUES) ? a : compare(build, 'ne', a, b);
};

export const UNARY_RULES: Readonly<Partial<Record<UnaryTermOp, UnaryRule>>> = {
  neg: negate,
  not: (_build, a) => (a.op === 'not' ? a.a : undefined),
  abs: absolute,
  sqrt: (_build, a) => (isWithin(a.range, TRUTH_VALUES) ? a : undefined),
  bcd: (_build, a) => (a.range.max <= 9n && a.range.min >= 0n ? a : undefined),
};

export const BINARY_RULES: Readonly<Record<BinaryTermOp, BinaryRule>> = {
  add,
  sub: subtract,
  mul: multiply,
  div: divide,
  rem: remainder,
  floorDiv: divideDown,
  shl: shiftLeft,
  shr: shiftRight,
  and,
  or,
  xor,
  min: minimum,
  max: maximum,
  eq: equal,
  ne: unequal,
  lt: (build, a, b) => compare(build, 'lt', a, b),
  le: (build, a, b) => compare(build, 'le', a, b),
};
