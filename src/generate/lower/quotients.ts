// Quotients by a variable that round or saturate. Terms spell these out in general operations, but a
// divider does them far more cheaply while it still has the magnitudes and the remainder.

import type { Range, Rounding } from '../../contract/model.js';
import type { Term } from '../../contract/term.js';
import type { TermBuilder } from '../../contract/term-builder.js';
import { cancelConstant } from '../../contract/terms/factors.js';
import { bytesForRange } from '../../numbers/interval.js';
import type { Lowerer } from './lowerer.js';
import { divideChoice } from './products.js';
import { termText } from './term-text.js';
import type { Datum } from './value.js';

interface Quotient {
  readonly a: Term;
  readonly b: Term;
  readonly rounding: Rounding;
}

const WIDEST_QUOTIENT = 4;
/** The dividend's bytes, above which a divider needs a stack frame. */
const DIGITS_IN_REGISTERS = 4;

/** The other part of a sum. */
function without(build: TermBuilder, sum: Term, part: Term): Term | undefined {
  if (sum.op === 'sub' && sum.a === part) return build.unary('neg', sum.b);
  if (sum.op === 'sub' && build.unary('neg', sum.b) === part) return sum.a;
  if (sum.op !== 'add') return undefined;
  if (sum.b === part) return sum.a;
  return sum.a === part ? sum.b : undefined;
}

/** Adding half the divisor and rounding down is rounding to nearest. */
function quotientOf(build: TermBuilder, term: Term): Quotient | undefined {
  if ((term.op !== 'div' && term.op !== 'floorDiv') || term.b.op === 'const') return undefined;
  const { a, b } = term;
  const isPositive = a.range.min >= 0n && b.range.min >= 0n;
  if (term.op === 'div' && !isPositive) return { a, b, rounding: 'zero' };
  const half = build.binary('shr', b, 1n);
  const isHalf = b.range.min >= 0n || build.binary('mul', half, 2n) === b;
  const unbiased = isHalf ? without(build, a, half) : undefined;
  if (!unbiased) return { a, b, rounding: isPositive ? 'zero' : 'floor' };
  const [dividend, divisor] = cancelConstant(build, unbiased, b) ?? [unbiased, b];
  return { a: dividend, b: divisor, rounding: 'nearest' };
}

/** Undefined unless the term is a quotient that has something to gain. `limits` fill `count` bytes. */
export function adjustedQuotient(
  lowerer: Lowerer,
  term: Term,
  count: number,
  limits?: Range,
): Datum[] | undefined {
  const { build, demands, fuses, nameOf } = lowerer.around;
  const quotient = quotientOf(build, term);
  if (!quotient || count > WIDEST_QUOTIENT) return undefined;
  const { a, b, rounding } = quotient;
  if (rounding === 'zero' && (!limits || demands.of(build.binary('rem', a, b)))) return undefined;
  if (limits && limits.min === 0n && (a.range.min < 0n || b.range.min < 0n)) return undefined;

  // A frame needs IX, and may lose to plain steps in registers: so both plans are made.
  const divisorBytes = bytesForRange(b.range);
  const isWide =
    bytesForRange(a.range) > DIGITS_IN_REGISTERS || (divisorBytes > 1 && Math.max(divisorBytes, count) > 2);
  if (isWide && !fuses) return undefined;
  lowerer.usedFusing ||= isWide;

  const choice = divideChoice(lowerer, quotient, {
    quotientBytes: count,
    remainderBytes: 0,
    rounding: rounding === 'zero' ? undefined : rounding,
    limits,
  });
  return lowerer.emit(termText({ op: 'div', a, b, range: term.range }, nameOf), [choice])[0];
}
