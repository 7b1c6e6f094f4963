// What every division of a long number shares. The quotient is made in place, from the magnitudes, and
// the signs are put back afterwards.

import type { Term } from '../../../../contract/term.js';
import { exactLog2 } from '../../../../numbers/integer.js';
import { canOverwrite, lowPart, reversed, type Span } from '../span.js';
import { constantTerm, type Goal, isSameTerm, type Job } from './job.js';
import { bring, negateUnlessZ, readSign } from './passes.js';
import type { Plan } from './plan.js';

export interface Division {
  readonly dividend: Span;
  readonly divisor: Term;
  readonly quotient?: Span;
  readonly remainder?: Goal;
}

interface Part {
  readonly isQuotient: boolean;
  readonly a: Term;
  readonly b: Term;
}

/** The integer form makes a shift and a mask of an unsigned division by a power of two. */
function partOf(term: Term): Part | undefined {
  if (term.op === 'div' || term.op === 'rem') return { isQuotient: term.op === 'div', a: term.a, b: term.b };
  if ((term.op !== 'shr' && term.op !== 'and') || term.b.op !== 'const' || term.a.range.min < 0n)
    return undefined;
  if (term.op === 'shr' && term.b.value > 16n) return undefined;
  const value = term.op === 'shr' ? 1n << term.b.value : term.b.value + 1n;
  if (exactLog2(value) === undefined) return undefined;
  return { isQuotient: term.op === 'shr', a: term.a, b: constantTerm(value) };
}

export function divisionOf(job: Job): Division | undefined {
  const parts = job.goals.map((goal) => (goal.output.type.kind === 'text' ? undefined : partOf(goal.term)));
  if (!parts.every((part) => part !== undefined) || parts.length > 2) return undefined;
  const [first, second] = parts;
  if (second) {
    const haveSameOperands = first.a === second.a && isSameTerm(first.b, second.b);
    if (!haveSameOperands || first.isQuotient === second.isQuotient) return undefined;
  } else if (job.goals[0].term.op !== 'div' && job.goals[0].term.op !== 'rem') {
    return undefined;
  }
  const dividend = job.span(first.a);
  const quotient = job.goals.find((_, index) => parts[index].isQuotient);
  const remainder = job.goals.find((_, index) => !parts[index].isQuotient);
  if (!dividend) return undefined;
  if (!quotient) return dividend.signed ? undefined : { dividend, divisor: first.b, remainder };
  const { span } = quotient;
  const holdsDividend = span?.length.isAtLeast(dividend.length) && canOverwrite(span, dividend);
  return holdsDividend ? { dividend, divisor: first.b, quotient: span, remainder } : undefined;
}

/** Gives the bytes to divide, from the top. The sign of a signed dividend is left in AF. */
export function prepare(plan: Plan, { dividend, quotient }: Division): Span {
  if (!quotient) return reversed(dividend);
  bring(plan, quotient, dividend);
  if (dividend.signed) {
    readSign(plan, dividend);
    negateUnlessZ(plan, quotient, "take the dividend's magnitude", true);
  }
  return reversed(lowPart(quotient, dividend.length));
}

/** `divisorSign` is a register that holds 0 or $FF, if the divisor is signed. Keeps DE. */
export function signQuotient(plan: Plan, { dividend, quotient }: Division, divisorSign?: 'l'): void {
  const { code } = plan;
  if (!quotient || (!dividend.signed && !divisorSign)) return;
  if (divisorSign && dividend.signed) code.note('do the signs differ?').op('xor', divisorSign);
  else if (divisorSign) code.op('ld', 'a', divisorSign).op('or', 'a');
  negateUnlessZ(plan, quotient, 'the quotient is negative');
}
