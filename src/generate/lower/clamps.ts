// Saturation. Terms have it as a `max` and a `min`, either of which the ranges may have made needless.

import type { Range } from '../../contract/model.js';
import { isWithin, only } from '../../contract/ranges.js';
import type { Term } from '../../contract/term.js';
import { rangeOfWidth } from '../../contract/types.js';
import { max, min } from '../../numbers/integer.js';
import { bytesForRange } from '../../numbers/interval.js';
import type { Binary } from './bytewise.js';
import { addendsOf, WIDEST_BY_FLAGS } from './flag-sums.js';
import type { Lowerer } from './lowerer.js';
import { adjustedQuotient } from './quotients.js';
import { termText } from './term-text.js';
import { choiceOf, type Datum } from './value.js';

/** A term, held within the limits of a type of that many bytes. */
interface Clamp {
  readonly x: Term;
  readonly limits: Range;
  readonly bytes: number;
}

function clampOf(term: Binary): Clamp | undefined {
  const { a, b, range } = term;
  if (b.op !== 'const') return undefined;
  const isPair = a.op === (term.op === 'min' ? 'max' : 'min') && a.b.op === 'const';
  const x = isPair ? a.a : a;
  const bytes = bytesForRange(range);
  const limits = [false, true]
    .map((signed) => rangeOfWidth(8 * bytes, signed))
    .find((type) => range.min === max(type.min, x.range.min) && range.max === min(type.max, x.range.max));
  return limits && { x, limits, bytes };
}

/** Two numbers of the result's own type overflow it just when the flags say so. */
function clampedSum(lowerer: Lowerer, heading: string, { x, limits, bytes }: Clamp): Datum[] | undefined {
  if (x.op === 'shr' && x.b.op === 'const' && x.b.value % 8n === 0n && !lowerer.around.demands.of(x.a)) {
    // A longer type's limits are the same once their low bytes are dropped.
    const dropped = Number(x.b.value / 8n);
    const longer = rangeOfWidth(8 * (bytes + dropped), limits.min < 0n);
    return clampedSum(lowerer, heading, { x: x.a, limits: longer, bytes: bytes + dropped })?.slice(dropped);
  }
  const sum = addendsOf(lowerer, x, limits);
  if (!sum || bytes > WIDEST_BY_FLAGS || (sum.a.op === 'const' && bytes > 2)) return undefined;
  const op = sum.subtracts ? 'clampedSub' : 'clampedAdd';
  const values = lowerer.inOrder([sum.a, sum.b], (operand) => lowerer.widened(operand, bytes));
  return lowerer.emit(heading, [choiceOf(values, (operands) => ({ op, operands, limits, bytes }))])[0];
}

function lowerClamp(lowerer: Lowerer, clamp: Clamp): Datum[] | undefined {
  const { x, limits, bytes } = clamp;
  const { demands, nameOf } = lowerer.around;
  const heading = `${termText(x, nameOf)}, saturated`;
  // Whatever else wants the term would have to work it out again.
  const joined = demands.of(x)
    ? undefined
    : (adjustedQuotient(lowerer, x, bytes, limits) ?? clampedSum(lowerer, heading, clamp));
  const hasBothEnds = [x.range.min, x.range.max].every((end) => !isWithin(only(end), limits));
  if (joined || !hasBothEnds) return joined;
  const choice = choiceOf([lowerer.whole(x)], (operands) => ({ op: 'clamp', operands, limits, bytes }));
  return lowerer.emit('saturate', [choice])[0];
}

export function lowerExtreme(lowerer: Lowerer, term: Binary, count: number): Datum[] {
  const clamp = clampOf(term);
  const clamped = clamp && lowerClamp(lowerer, clamp);
  if (clamped) return clamped;
  const values = lowerer.inOrder([term.a, term.b], (operand) => lowerer.whole(operand));
  return lowerer.simple(term, term.op === 'min' ? 'min' : 'max', values, count);
}
