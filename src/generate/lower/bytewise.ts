// Sums, logic and shifts. Whole bytes that only move, or meet a constant that settles them, cost no code.

import type { Range } from '../../contract/model.js';
import { binaryRange, only } from '../../contract/ranges.js';
import type { Term } from '../../contract/term.js';
import { isConstantTerm } from '../../contract/terms/rules.js';
import { bytesOf, exactLog2 } from '../../numbers/integer.js';
import { bytesForRange } from '../../numbers/interval.js';
import type { Lowerer, Window } from './lowerer.js';
import { fusedQuotient, scaleChoice } from './products.js';
import { choiceOf, constantOf, type Datum, lowPart, TooWide, unsignedOf, type Value } from './value.js';

export type Binary = Term & { readonly a: Term; readonly b: Term };

const WIDEST_SHIFT = 9;

const zeros = (count: number): Datum[] => new Array<Datum>(count).fill(0);

/** How many bytes come below the first that is not zero, if that is among the lowest `count`. */
function zeroBytesOf(value: bigint, count: number): number {
  return Math.max(
    0,
    bytesOf(value, count).findIndex((byte) => byte !== 0),
  );
}

/** The value without its lowest bytes. It must have more than that, or no sign. */
function above({ bytes, range }: Value, count: number): Value {
  if (count === 0) return { bytes, range };
  if (count >= bytes.length) return constantOf(0n);
  const shifted: Range = binaryRange('shr', range, only(BigInt(8 * count)));
  return { bytes: bytes.slice(count, count + bytesForRange(shifted)), range: shifted };
}

/** ((x & mask) ^ sign) - sign is how a term reads whole bytes as signed. Gives x, if this is that. */
function reinterpreted({ op, a, b }: Binary): Term | undefined {
  const signBit = op === 'add' && b.op === 'const' ? -b.value : 0n;
  const bits = (exactLog2(signBit) ?? 0) + 1;
  const isFlip = bits % 8 === 0 && a.op === 'xor' && isConstantTerm(a.b, signBit);
  return isFlip && a.a.range.min >= 0n && a.a.range.max < 2n * signBit ? a.a : undefined;
}

export function lowerSum(lowerer: Lowerer, term: Binary, { from, to: count }: Window): Datum[] {
  const pattern = reinterpreted(term);
  if (pattern) return lowerer.bytes(pattern, count);
  const op = term.op === 'add' ? 'add' : 'sub';
  // No carry comes out of the bytes where a constant has zeros.
  const skip = term.b.op === 'const' ? Math.min(from, zeroBytesOf(term.b.value, count)) : 0;
  const [a, b] = lowerer.inOrder([term.a, term.b], (operand) =>
    lowPart(lowerer.low(operand, count, skip), count),
  );
  const settled: Datum[] = [];
  // A signed operand's top byte must stay in the sum, to carry its sign.
  const canSkip = (at: number): boolean =>
    [a, b].every(({ bytes, range }) => range.min >= 0n || at < bytes.length - 1);
  for (let at = 0; at < count && canSkip(at); at++) {
    const [first, second] = [a.bytes[at] ?? 0, b.bytes[at] ?? 0];
    if (second !== 0 && (first !== 0 || op === 'sub')) break;
    settled.push(second === 0 ? first : second);
  }
  const rest = count - settled.length;
  if (rest === 0) return settled;
  return [
    ...settled,
    ...lowerer.simple(term, op, [above(a, settled.length), above(b, settled.length)], rest),
  ];
}

function settledByte(op: 'and' | 'or' | 'xor', a: Datum, b: Datum): Datum | undefined {
  const [neutral, absorbing] = { and: [255, 0], or: [0, 255], xor: [0, -1] }[op];
  if (a === absorbing || b === absorbing) return absorbing;
  if (a === neutral) return b;
  return b === neutral ? a : undefined;
}

export function lowerBitwise(lowerer: Lowerer, term: Binary, { from, to }: Window): Datum[] {
  const op = term.op as 'and' | 'or' | 'xor';
  const skip = Math.max(from, op === 'and' && term.b.op === 'const' ? zeroBytesOf(term.b.value, to) : 0);
  const [a, b] = lowerer
    .inOrder([term.a, term.b], (operand) => lowerer.low(operand, to, skip))
    .map((value) => lowerer.extend(value, to));
  const result = a.map((byte, at) => (at < skip ? 0 : settledByte(op, byte, b[at])));
  const open = [...result.keys()].filter((at) => result[at] === undefined);
  if (open.length > 0) {
    const operands = [a, b].map((bytes) => unsignedOf(open.map((at) => bytes[at])));
    const computed = lowerer.simple(term, op, operands, open.length);
    for (const [index, at] of open.entries()) result[at] = computed[index];
  }
  return result as Datum[];
}

export function lowerShift(lowerer: Lowerer, term: Binary, window: Window): Datum[] {
  const { a, b } = term;
  const { to } = window;
  const op = term.op === 'shl' ? 'shl' : 'shr';
  if (b.op !== 'const') {
    const count = b.range.max > 255n ? lowerer.around.build.binary('min', b, 255n) : b;
    const values = lowerer.inOrder([a, count], (operand, index) => {
      if (index === 1) return lowerer.notNegative(operand);
      return op === 'shl' ? lowPart(lowerer.low(operand, to), to) : lowerer.whole(operand);
    });
    return lowerer.simple(term, op, values, to);
  }
  const [bytes, bits] = [Number(b.value / 8n), b.value % 8n];
  if (op === 'shr') return fusedQuotient(lowerer, term, to) ?? shiftDown(lowerer, term, bytes, bits, window);
  if (bytes >= to) return zeros(to);
  const rest = to - bytes;
  if (bits === 0n) return [...zeros(bytes), ...lowerer.bytes(a, rest, Math.max(0, window.from - bytes))];
  return [...zeros(bytes), ...shiftByBits(lowerer, term, lowPart(lowerer.low(a, rest), rest), bits, rest)];
}

function shiftDown(
  lowerer: Lowerer,
  term: Binary,
  bytes: number,
  bits: bigint,
  { from, to }: Window,
): Datum[] {
  const { a } = term;
  if (bits === 0n || bytes >= bytesForRange(a.range))
    return lowerer.bytes(a, bytes + to, bytes + from).slice(bytes);
  return shiftByBits(lowerer, term, above(lowerer.low(a, bytes + to + 1, bytes), bytes), bits, to);
}

export function shiftByBits(
  lowerer: Lowerer,
  term: Binary,
  value: Value,
  bits: bigint,
  bytes: number,
): Datum[] {
  if (bytes > WIDEST_SHIFT) throw new TooWide();
  const op = term.op === 'shl' ? 'shl' : 'shr';
  const [times, over] = op === 'shl' ? [1n << bits, 1n] : [1n, 1n << bits];
  const shift = choiceOf([value, constantOf(bits)], (operands) => ({ op, operands, bytes }));
  const scale = scaleChoice(value, { times, plus: 0n, over, rounding: 'floor' }, bytes, 0);
  return lowerer.emit(term, [shift, scale])[0];
}
