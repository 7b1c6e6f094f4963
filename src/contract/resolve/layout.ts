// Checks where the operands lie: addresses and lengths within bounds, and no two sharing storage.

import { outputFractionBits } from '../exactness.js';
import { expressionRange } from '../expression-range.js';
import { MAX_RUN_TIME_LENGTH } from '../limits.js';
import type { Base, Input, Operand, Output } from '../model.js';
import { largestMagnitude } from '../ranges.js';
import type { Source, Span } from '../syntax/source.js';
import { byteLength } from '../types.js';
import { ExpressionChecker } from './expression-checker.js';
import type { Expressions } from './expressions.js';
import { addMultiple, type Linear, linearConstant, linearRange, toLinear } from './linear.js';

export function checkExtent(
  { place, type }: Operand,
  inputs: readonly Input[],
  addressBits: number,
  expressions: Expressions,
): void {
  if (place.kind !== 'memory') return;
  const checker = new ExpressionChecker(expressions, inputs, false);
  checker.check(place.offset);
  const offset = expressionRange(place.offset, inputs);
  const memorySize = 1n << BigInt(addressBits);
  if (offset.min >= memorySize || offset.max <= -memorySize) {
    throw expressions.error(
      place.offset,
      'this address is outside memory',
      `an address has ${addressBits} bits`,
    );
  }
  if (type.kind !== 'bytes') return;
  checker.check(type.length);
  const length = expressionRange(type.length, inputs);
  if (length.max < 1n) {
    throw expressions.error(
      type.length,
      'this length is never more than zero',
      'check it against the `where` clause',
    );
  }
  if (length.max > MAX_RUN_TIME_LENGTH) {
    const message = `a length is limited to ${MAX_RUN_TIME_LENGTH} bytes, and this one can be more`;
    throw expressions.error(type.length, message, 'bound the registers in it with `where`');
  }
}

function isSameBase(a: Base, b: Base): boolean {
  if (a.kind === 'pointer' && b.kind === 'pointer') return a.input === b.input;
  if (a.kind === 'label' && b.kind === 'label') return a.label === b.label;
  return a.kind === b.kind;
}

/** The most bytes that a `text` output can take, with its zero byte. */
function longestText(output: Output, inputs: readonly Input[]): number {
  const range = expressionRange(output.value, inputs);
  const fractionBits = outputFractionBits(output, inputs);
  const sign = range.min < 0n ? 1 : 0;
  const wholeDigits = `${largestMagnitude(range) >> BigInt(fractionBits)}`.length;
  const fraction = fractionBits > 0 ? 1 + fractionBits : 0;
  return sign + wholeDigits + fraction + 1;
}

function sizeOf(operand: Operand, inputs: readonly Input[]): Linear {
  const { type } = operand;
  if (type.kind === 'bytes') return toLinear(type.length);
  const bytes = type.kind === 'scalar' ? byteLength(type) : longestText(operand as Output, inputs);
  return linearConstant(BigInt(bytes));
}

/** Places with different bases are taken to be separate buffers. */
function canOverlap(a: Operand, b: Operand, inputs: readonly Input[]): boolean {
  const [first, second] = [a.place, b.place];
  if (first.kind === 'registers' && second.kind === 'registers') {
    return first.cells.some((cell) => second.cells.includes(cell));
  }
  if (first.kind === 'free' && second.kind === 'free') return a.name === b.name;
  if (first.kind !== 'memory' || second.kind !== 'memory' || !isSameBase(first.base, second.base))
    return false;
  const distance = addMultiple(toLinear(second.offset), -1n, toLinear(first.offset));
  const firstEndsInTime = linearRange(addMultiple(distance, -1n, sizeOf(a, inputs)), inputs).min >= 0n;
  const secondEndsInTime = linearRange(addMultiple(distance, 1n, sizeOf(b, inputs)), inputs).max <= 0n;
  return !firstEndsInTime && !secondEndsInTime;
}

function spanOf({ column, name }: Operand, source: Source): Span {
  const start = column - 1;
  const end = name.startsWith('[') ? source.text.indexOf(']', start) + 1 : start + name.length;
  return { start, end };
}

const OVERLAP_HINTS = {
  inputs: 'name one place that covers both, and take the parts from it with `>>` and `&`',
  outputs: 'give each result a place of its own',
};

export function refuseOverlaps(
  side: 'inputs' | 'outputs',
  operands: readonly Operand[],
  inputs: readonly Input[],
  source: Source,
): void {
  for (const [index, later] of operands.entries()) {
    const earlier = operands.slice(0, index).find((operand) => canOverlap(operand, later, inputs));
    if (!earlier) continue;
    const verb = later.place.kind === 'memory' ? 'can overlap' : 'overlap';
    const message =
      earlier.name === later.name
        ? `${later.name} is assigned twice`
        : `the ${side} ${earlier.name} and ${later.name} ${verb}`;
    throw source.error(spanOf(later, source), message, OVERLAP_HINTS[side]);
  }
}
