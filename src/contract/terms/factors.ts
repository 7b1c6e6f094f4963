// The constant factors of terms. The builder keeps a product's constant outermost, so it is easy to find.

import { gcd } from '../../numbers/integer.js';
import type { Term } from '../term.js';
import type { TermBuilder } from '../term-builder.js';

/** factor * rest */
export interface Multiple {
  readonly factor: bigint;
  readonly rest: Term;
}

export function asMultiple(build: TermBuilder, term: Term): Multiple {
  if (term.op === 'const') return { factor: term.value, rest: build.constant(1n) };
  if (term.op === 'neg') return { factor: -1n, rest: term.a };
  if (term.op === 'mul' && term.b.op === 'const') return { factor: term.b.value, rest: term.a };
  if (term.op === 'shl' && term.b.op === 'const') return { factor: 1n << term.b.value, rest: term.a };
  return { factor: 1n, rest: term };
}

/** The largest constant that plainly divides the term. */
function content(build: TermBuilder, term: Term): bigint {
  if (term.op === 'add' || term.op === 'sub') return gcd(content(build, term.a), content(build, term.b));
  return asMultiple(build, term).factor;
}

function divideOut(build: TermBuilder, term: Term, divisor: bigint): Term {
  if (term.op === 'add' || term.op === 'sub') {
    return build.binary(term.op, divideOut(build, term.a, divisor), divideOut(build, term.b, divisor));
  }
  const { factor, rest } = asMultiple(build, term);
  return build.binary('mul', rest, factor / divisor);
}

/** Both terms divided by a positive constant, if they have one in common. */
export function cancelConstant(build: TermBuilder, a: Term, b: Term): [Term, Term] | undefined {
  const common = gcd(content(build, a), content(build, b));
  return common > 1n ? [divideOut(build, a, common), divideOut(build, b, common)] : undefined;
}

/** A dividend and a divisor with the same ratio and fewer factors, if there are any to cancel. */
export function cancel(build: TermBuilder, dividend: Term, divisor: Term): [Term, Term] | undefined {
  const top = asMultiple(build, dividend);
  const bottom = asMultiple(build, divisor);
  const without = (left: Term): [Term, Term] => [
    build.binary('mul', left, top.factor),
    build.constant(bottom.factor),
  ];
  if (divisor.op !== 'const') {
    if (top.rest === bottom.rest) return without(build.constant(1n));
    if (top.rest.op === 'mul' && top.rest.a === bottom.rest) return without(top.rest.b);
    if (top.rest.op === 'mul' && top.rest.b === bottom.rest) return without(top.rest.a);
  }
  return cancelConstant(build, dividend, divisor);
}
