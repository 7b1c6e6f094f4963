// Offsets and lengths as sums, so that `[IX+B-1]` and `[IX-1+B]` are one place, and so that the distance
// between two places can be bounded.

import { compileWhole } from '../evaluate/whole.js';
import { expressionKey, isConstant } from '../expression.js';
import { expressionRange } from '../expression-range.js';
import type { Expression, Input, Range } from '../model.js';
import { binaryRange, only } from '../ranges.js';

/** The constant plus a multiple of each part. A part is a place, or any step that is not linear. */
export interface Linear {
  readonly constant: bigint;
  readonly parts: ReadonlyMap<string, { readonly times: bigint; readonly part: Expression }>;
}

export function linearConstant(constant: bigint): Linear {
  return { constant, parts: new Map() };
}

/** a + times * b */
export function addMultiple(a: Linear, times: bigint, b: Linear): Linear {
  const parts = new Map(a.parts);
  for (const [key, added] of b.parts) {
    const total = (parts.get(key)?.times ?? 0n) + times * added.times;
    if (total === 0n) parts.delete(key);
    else parts.set(key, { times: total, part: added.part });
  }
  return { constant: a.constant + times * b.constant, parts };
}

export function toLinear(expression: Expression): Linear {
  const zero = linearConstant(0n);
  if (isConstant(expression)) return linearConstant(compileWhole(expression, [])([]));
  if (expression.kind === 'unary' && expression.operator === '-') {
    return addMultiple(zero, -1n, toLinear(expression.operand));
  }
  if (expression.kind === 'binary') {
    const { operator, left, right } = expression;
    if (operator === '+') return addMultiple(toLinear(left), 1n, toLinear(right));
    if (operator === '-') return addMultiple(toLinear(left), -1n, toLinear(right));
    if (operator === '*' && isConstant(left))
      return addMultiple(zero, toLinear(left).constant, toLinear(right));
    if (operator === '*' && isConstant(right))
      return addMultiple(zero, toLinear(right).constant, toLinear(left));
  }
  return { constant: 0n, parts: new Map([[expressionKey(expression), { times: 1n, part: expression }]]) };
}

/** Equal for sums that differ only in their constants. */
export function variablePartKey({ parts }: Linear): string {
  const multiples = [...parts].map(([key, { times }]) => `${times}*${key}`);
  return multiples.sort().join('+');
}

export function linearRange({ constant, parts }: Linear, inputs: readonly Input[]): Range {
  let total = only(constant);
  for (const { times, part } of parts.values()) {
    total = binaryRange('add', total, binaryRange('mul', only(times), expressionRange(part, inputs)));
  }
  return total;
}
