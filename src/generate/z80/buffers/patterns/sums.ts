// Sums, differences and logic, a byte at a time from the lowest, with the carry as a second output.

import type { Term } from '../../../../contract/term.js';
import { isConstantTerm } from '../../../../contract/terms/rules.js';
import { mask } from '../../../../numbers/integer.js';
import { type Combination, carries, VERBS } from '../loops/bytes.js';
import { areApart, canOverwrite, coincide, type Span } from '../span.js';
import { constantTerm, type Goal, isSameTerm, type Job, type Pattern } from './job.js';
import type { Plan } from './plan.js';
import { deliverTruth } from './results.js';
import { combineInto, combineThree } from './sum-buffers.js';
import { combineSmall } from './sum-small.js';

interface Sum {
  readonly op: Combination;
  readonly left: Term;
  readonly right: Term;
  readonly target: Span;
  /** The goal that takes the carry or the borrow. */
  readonly carry?: Goal;
}

function asCombination(term: Term): Pick<Sum, 'op' | 'left' | 'right'> | undefined {
  switch (term.op) {
    case 'neg':
      return { op: 'sub', left: constantTerm(0n), right: term.a };
    case 'not':
      return { op: 'xor', left: term.a, right: constantTerm(-1n) };
    case 'add':
      if (term.b.op === 'const' && term.b.value < 0n) {
        return { op: 'sub', left: term.a, right: constantTerm(-term.b.value) };
      }
      return { op: 'add', left: term.a, right: term.b };
    case 'sub':
    case 'and':
    case 'or':
    case 'xor':
      return { op: term.op, left: term.a, right: term.b };
    default:
      return undefined;
  }
}

/** Whether an operand is unsigned and no longer than the target, so that a sum has one bit of carry. */
function fitsUnsigned(job: Job, operand: Term, target: Span): boolean {
  const span = job.span(operand);
  if (operand.range.min < 0n) return false;
  return span
    ? target.length.isAtLeast(span.length)
    : operand.range.max <= mask(8 * Math.max(target.length.min, 0));
}

/** Whether a goal is the bit that a pass over the target leaves in CF. */
function isCarry(job: Job, { term, output }: Goal, total: Term, { op, left, right, target }: Sum): boolean {
  const isHighPart = (part: Term): boolean => {
    const count = part.op === 'shr' && part.a === total ? job.small(part.b) : undefined;
    return count !== undefined && job.amount(count.expression).plus(target.length, -8).fixed === 0;
  };
  if (!carries(op) || !fitsUnsigned(job, left, target) || !fitsUnsigned(job, right, target)) return false;
  if (term.op === 'and' && isConstantTerm(term.b, 1n) && isHighPart(term.a)) return true;
  if (isHighPart(term)) return op === 'add' || (output.type.kind === 'scalar' && output.type.bits === 1);
  if (term.op !== 'lt' && term.op !== 'le') return false;
  if (op === 'sub') {
    const isBelow = isSameTerm(term.a, left) && isSameTerm(term.b, right);
    return term.op === 'lt' && (isBelow || (term.a === total && isConstantTerm(term.b, 0n)));
  }
  if (target.length.fixed === undefined || term.b !== total) return false;
  return isConstantTerm(term.a, mask(8 * target.length.fixed) + (term.op === 'le' ? 1n : 0n));
}

function sumOf(job: Job): Sum | undefined {
  const { goals } = job;
  for (const goal of goals.length <= 2 ? goals : []) {
    const combination = goal.output.type.kind === 'text' ? undefined : asCombination(goal.term);
    if (!combination || !goal.span) continue;
    const carry = goals.find((other) => other !== goal);
    const sum = { ...combination, target: goal.span, carry };
    if (!carry || isCarry(job, carry, goal.term, sum)) return sum;
  }
  return undefined;
}

function sumPattern(write: (job: Job, plan: Plan, sum: Sum) => boolean): Pattern {
  return (job, plan) => {
    const sum = sumOf(job);
    if (!sum || !write(job, plan, sum)) return undefined;
    if (sum.carry && !deliverTruth(plan, sum.carry, 'c')) return undefined;
    const isNegation = sum.op === 'sub' && isConstantTerm(sum.left, 0n);
    return `${isNegation ? 'subtract from zero' : VERBS[sum.op]}, a byte at a time`;
  };
}

/** Brings one operand into the target, and runs the other past it. */
function inTarget(pointer: 'hl' | 'de'): Pattern {
  return sumPattern((job, plan, { op, left, right, target }) => {
    const [first, second] = [job.span(left), job.span(right)];
    if (!first || !second) return false;
    const prefersSecond = op !== 'sub' && !coincide(target, first) && !first.length.isAtLeast(second.length);
    const isReversed =
      coincide(target, second) || (pointer === 'hl' && op === 'sub' && !coincide(target, first));
    const [base, other] = isReversed || prefersSecond ? [second, first] : [first, second];
    if (!canOverwrite(target, base) || !areApart(target, other)) return false;
    // Only HL can point at what is subtracted.
    if (op === 'sub' && isReversed !== (pointer === 'hl')) return false;
    combineInto(plan, op, { target, base, other }, pointer);
    return true;
  });
}

const intoThird = sumPattern((job, plan, { op, left, right, target }) => {
  const [first, second] = [job.span(left), job.span(right)];
  const serves = (span: Span): boolean => areApart(target, span) && span.length.isAtLeast(target.length);
  if (!first || !second || !serves(first) || !serves(second)) return false;
  combineThree(plan, op, target, first, second);
  return true;
});

const withSmall = sumPattern((job, plan, { op, left, right, target, carry }) => {
  const operands = job.longAndSmall(left, right);
  if (!operands || !canOverwrite(target, operands.source)) return false;
  const { source, small, isSwapped } = operands;
  const isReversed = isSwapped && op === 'sub';
  return combineSmall(plan, { op, target, source, small, isReversed, wantsCarry: carry !== undefined });
});

export const SUM_PATTERNS: readonly Pattern[] = [inTarget('de'), inTarget('hl'), intoThird, withSmall];
