// Comparisons. Each leaves the flags of left − right, as an unsigned `cp` would.

import type { Term } from '../../../../contract/term.js';
import { isConstantTerm } from '../../../../contract/terms/rules.js';
import type { Operand } from '../../../../z80/listing.js';
import { Amount } from '../amount.js';
import { combineBytes, compareBytes, type Stream } from '../loops/bytes.js';
import type { Count } from '../loops/repeat.js';
import { highPart, lowPart, reversed, type Span } from '../span.js';
import type { Job, Pattern } from './job.js';
import { isEmpty, readSign } from './passes.js';
import type { Plan } from './plan.js';
import { type Condition, deliverTruth } from './results.js';
import { headLength, loadSmall, type Small } from './small.js';

interface Comparison {
  readonly left: Term;
  readonly right: Term;
  readonly condition: Condition;
}

type Comparer = (job: Job, plan: Plan, comparison: Comparison) => string | undefined;

const LONGEST_CONSTANT = 16;

function comparisonOf(term: Term): Comparison | undefined {
  switch (term.op) {
    case 'eq':
    case 'ne':
      return { left: term.a, right: term.b, condition: term.op === 'eq' ? 'z' : 'nz' };
    case 'lt':
      return { left: term.a, right: term.b, condition: 'c' };
    case 'le':
      return { left: term.b, right: term.a, condition: 'nc' };
    default:
      return undefined;
  }
}

function isOrdering({ condition }: Comparison): boolean {
  return condition === 'c' || condition === 'nc';
}

/** A series of stretches, of which the first with a difference decides. */
class Stretches {
  /** Whether the flags hold the outcome so far. */
  private hasBegun = false;

  constructor(private readonly plan: Plan) {}

  /** Gives the byte that extends both, if their signs agree. Each reader must leave a sign in A. */
  compareSigns(readLeft: () => void, readRight: () => void): Operand {
    readLeft();
    this.plan.code.op('ld', 'e', 'a');
    readRight();
    this.plan.code.note('if the signs differ, they decide').op('cp', 'e');
    this.hasBegun = true;
    return 'e';
  }

  compare(count: Count, left: Stream, right: Stream, note?: string): void {
    const { code } = this.plan;
    const decided = code.newLabel('decided');
    if (this.hasBegun) code.op('jr', 'nz', decided);
    else if (count.counter !== 'none' && count.mayBeZero) code.note('empty numbers are equal').op('xor', 'a');
    compareBytes(code.note(note), count, left, right, decided);
    code.label(decided);
    this.hasBegun = true;
  }

  /** The bytes of one operand that lie above the whole of the other. */
  compareExcess(excess: Span, extension: Operand, isLeft: boolean): void {
    if (isEmpty(excess)) return;
    const cursor = this.plan.cursor('hl', reversed(excess));
    const each = { each: extension };
    const [left, right] = isLeft ? [cursor, each] : [each, cursor];
    this.compare(this.plan.count(excess.length), left, right, "compare with the other's extension");
  }
}

const fromTheTop: Comparer = (job, plan, comparison) => {
  const [left, right] = [job.span(comparison.left), job.span(comparison.right)];
  if (!left || !right) return undefined;
  const { code } = plan;
  const stretches = new Stretches(plan);
  const common = left.length.lesser(right.length);
  const areAlike = left.length.equals(right.length) && left.signed === right.signed;
  const canSwap = areAlike && left.step === right.step && common.min > 0;
  const signsAgree = (!left.signed && !right.signed) || (areAlike && !isOrdering(comparison));
  const readSigns = (): Operand =>
    stretches.compareSigns(
      () => readSign(plan, left),
      () => readSign(plan, right),
    );
  const extension = signsAgree || canSwap ? 0 : readSigns();
  stretches.compareExcess(highPart(left, common), extension, true);
  stretches.compareExcess(highPart(right, common), extension, false);

  const first = plan.cursor('de', reversed(lowPart(left, common)));
  const second = plan.cursor('hl', reversed(lowPart(right, common)));
  const count = plan.count(common);
  if (canSwap && !signsAgree) {
    const ordered = code.newLabel('ordered');
    code.note('if the signs differ, unsigned order is the wrong way round').op('ld', 'a', '(de)');
    code.op('xor', '(hl)').op('jp', 'p', ordered).op('ex', 'de', 'hl').label(ordered);
  }
  stretches.compare(count, first, second, 'the highest bytes that differ decide');
  return 'compare from the highest byte down';
};

/** Spares a little-endian operand the sum that finds its top byte. */
const fromTheBottom: Comparer = (job, plan, comparison) => {
  const [first, second] = [job.span(comparison.left), job.span(comparison.right)];
  if (!first || !second || !first.length.equals(second.length) || first.signed !== second.signed)
    return undefined;
  if ((first.step === -1 && second.step === -1) || (first.signed && isOrdering(comparison))) return undefined;
  const [left, right] = [plan.cursor('de', first), plan.cursor('hl', second)];
  const count = plan.count(first.length);
  if (!isOrdering(comparison)) {
    new Stretches(plan).compare(count, left, right, 'any bytes that differ decide');
    return 'compare from the lowest byte up';
  }
  combineBytes(plan.code.note('subtract, and keep only the borrow'), count, { op: 'sub', left, right });
  return 'subtract for the borrow';
};

function compareHead(
  plan: Plan,
  stretches: Stretches,
  head: Span,
  small: Small,
  isSwapped: boolean,
): boolean {
  if (isEmpty(head)) return true;
  const cursor = plan.cursor('hl', reversed(head));
  const bytes = loadSmall(plan, small, head.length.max);
  for (const byte of bytes?.toReversed() ?? []) {
    const [left, right] = isSwapped ? [{ each: byte }, cursor] : [cursor, { each: byte }];
    stretches.compare({ counter: 'none', times: 1 }, left, right);
  }
  return bytes !== undefined;
}

const withSmall: Comparer = (job, plan, comparison) => {
  const operands = job.longAndSmall(comparison.left, comparison.right);
  if (!operands) return undefined;
  const { source, small, isSwapped } = operands;
  if (isOrdering(comparison) && isConstantTerm(comparison.right, 0n)) {
    readSign(plan, source);
    return 'read the sign';
  }
  const head = Amount.exactly(headLength(small));
  const isNegative = small.range.max < 0n;
  const hasKnownSign = isNegative ? small.constant !== undefined : small.range.min >= 0n;
  if (!hasKnownSign || head.max > LONGEST_CONSTANT || head.max > Math.max(source.length.min, 0))
    return undefined;

  const stretches = new Stretches(plan);
  const readers = [() => readSign(plan, source), () => plan.code.op('ld', 'a', isNegative ? 0xff : 0)];
  const [readLeft, readRight] = isSwapped ? readers.toReversed() : readers;
  const isZeroTest = small.constant === 0n && !isOrdering(comparison);
  const needsSigns = (source.signed || isNegative) && !isZeroTest;
  const extension = needsSigns ? stretches.compareSigns(readLeft, readRight) : 0;
  // Any order will do for a test for zero, so start at the address that the contract names.
  const excess = isZeroTest && source.step === 1 ? reversed(source) : highPart(source, head);
  stretches.compareExcess(excess, extension, !isSwapped);
  if (!compareHead(plan, stretches, lowPart(source, head), small, isSwapped)) return undefined;
  return isZeroTest ? 'look for a byte that is not zero' : 'compare from the highest byte down';
};

export const COMPARE_PATTERNS: readonly Pattern[] = [fromTheTop, fromTheBottom, withSmall].map(
  (comparer) => (job, plan) => {
    const [goal] = job.goals;
    const comparison = job.goals.length === 1 ? comparisonOf(goal.term) : undefined;
    const method = comparison && comparer(job, plan, comparison);
    return comparison && method && deliverTruth(plan, goal, comparison.condition) ? method : undefined;
  },
);
