// Sums that are one bit longer than their operands. The carry flag holds that bit, and saves a byte.

import type { Range } from '../../contract/model.js';
import { isWithin, TRUTH_VALUES, union } from '../../contract/ranges.js';
import type { Term } from '../../contract/term.js';
import type { TermBuilder } from '../../contract/term-builder.js';
import { isConstantTerm } from '../../contract/terms/rules.js';
import { rangeOfWidth } from '../../contract/types.js';
import { exactLog2 } from '../../numbers/integer.js';
import { bytesForRange } from '../../numbers/interval.js';
import { type Binary, shiftByBits } from './bytewise.js';
import type { Lowerer } from './lowerer.js';
import { choiceOf, constantOf, type Datum, unsignedOf, type Value } from './value.js';

export const WIDEST_BY_FLAGS = 4;

interface Addends {
  readonly a: Term;
  readonly b: Term;
  readonly subtracts: boolean;
}

interface CarrySum extends Addends {
  /** 0 or 1. */
  readonly carry: Term;
}

function unsignedRange(bytes: number): Range {
  return rangeOfWidth(8 * bytes, false);
}

/** The operands of a sum or a difference, if both are within a range. */
export function addendsOf({ around }: Lowerer, term: Term, range: Range): Addends | undefined {
  if (term.op !== 'add' && term.op !== 'sub') return undefined;
  // Terms add a negative constant where a contract subtracts one.
  const isTakenAway = term.b.op === 'const' && term.b.value < range.min;
  const b = isTakenAway ? around.build.unary('neg', term.b) : term.b;
  const fits = isWithin(union(term.a.range, b.range), range);
  return fits ? { a: term.a, b, subtracts: (term.op === 'sub') !== isTakenAway } : undefined;
}

/** a + b + carry or a - b - carry, where nothing else wants the inner sum. */
function withCarryOf(lowerer: Lowerer, term: Term, range: Range): CarrySum | undefined {
  if (term.op !== 'add' && term.op !== 'sub') return undefined;
  const orders = [[term.a, term.b], ...(term.op === 'add' ? [[term.b, term.a]] : [])];
  for (const [inner, carry] of orders) {
    const sum = isWithin(carry.range, TRUTH_VALUES) ? addendsOf(lowerer, inner, range) : undefined;
    if (sum?.subtracts === (term.op === 'sub') && !lowerer.around.demands.of(inner)) return { ...sum, carry };
  }
  return undefined;
}

function carrySumOf(lowerer: Lowerer, term: Term, range: Range): CarrySum | undefined {
  const plain = addendsOf(lowerer, term, range);
  return (
    withCarryOf(lowerer, term, range) ?? (plain && { ...plain, carry: lowerer.around.build.constant(0n) })
  );
}

/** Their low bytes, read as unsigned. A constant stays one. */
function operandsOf(lowerer: Lowerer, { a, b }: Addends, bytes: number): Value[] {
  return lowerer.inOrder([a, b], (operand) => {
    const low = lowerer.bytes(operand, bytes);
    return { bytes: low, range: unsignedOf(low).range };
  });
}

/** Undefined unless the sum has a carry coming in, or its carry out is wanted. */
export function lowerCarrySum(lowerer: Lowerer, term: Binary, count: number): Datum[] | undefined {
  const toFlag = lowerer.around.demands.carryOf(term) === count;
  // A sum that wraps takes any operands.
  const sum = toFlag
    ? carrySumOf(lowerer, term, unsignedRange(count))
    : withCarryOf(lowerer, term, rangeOfWidth(8 * WIDEST_BY_FLAGS + 1, true));
  if (!sum || count > WIDEST_BY_FLAGS || sum.a.op === 'const') return undefined;
  if (!toFlag && (sum.carry.op === 'const' || count > bytesForRange(union(sum.a.range, sum.b.range))))
    return undefined;

  const op = sum.subtracts ? 'subCarry' : 'addCarry';
  const values = [...operandsOf(lowerer, sum, count), lowerer.whole(sum.carry)];
  if (values[0].range.min === values[0].range.max) return undefined;
  const choice = choiceOf(values, (operands) => ({ op, operands, fromFlag: false, toFlag, bytes: count }));
  const [result, flags] = lowerer.emit(term, [choice]);
  if (toFlag) lowerer.carries.set(term, flags);
  return result;
}

/** A sum, and the length in bytes that it carries out of. */
interface CarryOut {
  readonly sum: Term;
  readonly bytes: number;
}

function carryWorth(sum: Term, weight: bigint): CarryOut | undefined {
  const bits = exactLog2(weight);
  return bits && bits % 8 === 0 ? { sum, bytes: bits / 8 } : undefined;
}

/** Knows `(x + y) >> 16`, `x + y > 65535`, and `x < y` as the borrow of `x - y`. */
function carryTestedBy(build: TermBuilder, { op, a, b }: Binary): CarryOut | undefined {
  if (op === 'ne' && isConstantTerm(b, 0n)) {
    const bit = a.op === 'and' && isConstantTerm(a.b, 1n) ? a.a : a;
    return bit.op === 'shr' && bit.b.op === 'const' ? carryWorth(bit.a, 1n << bit.b.value) : undefined;
  }
  if ((op === 'lt' || op === 'le') && a.op === 'const' && b.op === 'add' && b.range.min >= 0n)
    return carryWorth(b, op === 'lt' ? a.value + 1n : a.value);
  if (op !== 'lt') return undefined;
  const sum = build.binary('sub', a, b);
  return 'b' in sum && sum.a === a ? { sum, bytes: bytesForRange(union(a.range, b.range)) } : undefined;
}

/** The flags that a sum has left, if it is a result too and the test is for its carry out. */
export function takeCarryOut(lowerer: Lowerer, test: Binary): Datum[] | undefined {
  const tested = carryTestedBy(lowerer.around.build, test);
  if (!tested) return undefined;
  const { sum, bytes } = tested;
  const { demands } = lowerer.around;
  const known = lowerer.carries.get(sum);
  if (known || demands.carryOf(sum) !== undefined || demands.of(sum)?.to !== bytes) return known;
  // The sum will leave its carry in the next run. Until then, the test must not make it any longer.
  demands.addCarry(sum, bytes);
  return [0];
}

/** The ranges of the two types of that length. */
function typesOf(bytes: number): Range[] {
  return bytes > 0 && bytes <= WIDEST_BY_FLAGS
    ? [false, true].map((signed) => rangeOfWidth(8 * bytes, signed))
    : [];
}

/** A sum that is shifted right takes its carry back in with the first step. */
export function lowerAverage(lowerer: Lowerer, term: Binary, count: number): Datum[] | undefined {
  const { a, b } = term;
  if (term.op !== 'shr' || b.op !== 'const' || b.value >= 8n || lowerer.around.demands.of(a))
    return undefined;
  const bytes = bytesForRange(a.range) - 1;
  const [sum] = typesOf(bytes).flatMap((type) => carrySumOf(lowerer, a, type) ?? []);
  if (!sum || sum.subtracts || sum.carry.op !== 'const') return undefined;
  const values = lowerer.inOrder([sum.a, sum.b], (operand) => lowerer.widened(operand, bytes));
  const half = lowerer.around.build.binary('shr', a, 1n);
  const average = lowerer.simple(half, 'average', [...values, constantOf(sum.carry.value)], bytes);
  if (b.value === 1n) return average;
  return shiftByBits(lowerer, term, { bytes: average, range: half.range }, b.value - 1n, count);
}

/** The flags of a difference say whether to negate it. */
export function lowerDistance(
  lowerer: Lowerer,
  term: Term & { readonly a: Term },
  count: number,
): Datum[] | undefined {
  const bytes = bytesForRange(term.range);
  const [sum] = typesOf(bytes).flatMap((type) => addendsOf(lowerer, term.a, type) ?? []);
  if (!sum?.subtracts || count < bytes || lowerer.around.demands.of(term.a)) return undefined;
  const values = lowerer.inOrder([sum.a, sum.b], (operand) => lowerer.widened(operand, bytes));
  return lowerer.simple(term, 'distance', values, bytes);
}

/** Adding half a unit before whole bytes are dropped is adding the top bit of those bytes afterwards. */
export function lowerRounding(lowerer: Lowerer, term: Binary, count: number): Datum[] | undefined {
  const { a, b } = term;
  if (term.op !== 'shr' || b.op !== 'const' || b.value % 8n !== 0n || count > WIDEST_BY_FLAGS)
    return undefined;
  if (a.op !== 'add' || !isConstantTerm(a.b, 1n << (b.value - 1n)) || lowerer.around.demands.of(a))
    return undefined;
  const dropped = Number(b.value / 8n);
  const [top, ...kept] = lowerer.bytes(a.a, dropped + count, dropped - 1).slice(dropped - 1);
  const values = [kept, [top]].map((bytes) => ({ bytes, range: unsignedRange(bytes.length) }));
  return lowerer.simple('round to nearest', 'addTopBit', values, count);
}
