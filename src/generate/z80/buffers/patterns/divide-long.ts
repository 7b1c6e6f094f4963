// Long numbers divided by long numbers.

import type { Amount } from '../amount.js';
import { negateBytes, pushBytes } from '../loops/bytes.js';
import { divideLong, type Trial } from '../loops/divide.js';
import { type Count, loadCount, repeat, type Step, saving } from '../loops/repeat.js';
import { areApart, reversed, type Span } from '../span.js';
import { type Division, divisionOf, prepare, signQuotient } from './division.js';
import type { Pattern } from './job.js';
import { extensionOf, fill, framedCount, leaveFrame, negateUnlessZ } from './passes.js';
import type { Plan } from './plan.js';

type Steps = Record<'dividend' | 'remainder' | 'divisor', Step>;

function divide(plan: Plan, { quotient }: Division, count: Count, divisorLength: Amount, steps: Steps): void {
  const trial: Trial = {
    count: framedCount(divisorLength),
    remainder: { pointer: 'de', step: steps.remainder },
    divisor: { pointer: 'hl', step: steps.divisor },
  };
  divideLong(
    plan.code,
    { count, step: steps.dividend, replaced: quotient !== undefined },
    trial,
    plan.unrolled,
  );
}

/** Copies the divisor to the stack, and leaves its magnitude at HL. HL must be its top byte. */
function pushMagnitude(plan: Plan, divisor: Span): void {
  const { code } = plan;
  const positive = code.newLabel('positive');
  const { length, step } = reversed(divisor);
  code.note("work on a copy of the divisor's magnitude").op('ld', 'c', '(hl)');
  pushBytes(code, loadCount(code, length.max), step);
  code.op('ld', 'hl', 0).op('add', 'hl', 'sp').op('bit', 7, 'c').op('jr', 'z', positive);
  saving(code, ['hl'], () => negateBytes(code, loadCount(code, length.max), 1));
  code.label(positive);
}

/** For fixed lengths: the stack holds the remainder if it is not wanted, and a signed divisor's magnitude. */
function divideWithScratch(
  plan: Plan,
  division: Division,
  walk: Span,
  divisor: Span,
  remainder?: Span,
): void {
  const { code } = plan;
  const bytes = divisor.length.max;
  plan.cursor('ix', walk);
  plan.cursor('hl', divisor.signed ? reversed(divisor) : divisor);
  if (remainder) plan.cursor('de', remainder);
  saving(code, division.dividend.signed ? ['af'] : [], () => {
    if (divisor.signed) pushMagnitude(plan, divisor);
    const words = remainder ? 0 : Math.ceil(bytes / 2);
    if (words > 0) {
      code.op('ex', 'de', 'hl').note('make a remainder of zeros on the stack').op('ld', 'hl', 0);
      repeat(code, loadCount(code, words), 'clear', () => code.op('push', 'hl'));
      code.op('add', 'hl', 'sp').op('ex', 'de', 'hl');
    }
    code.op('push', 'hl').op('push', 'de').op('ld', 'hl', bytes).op('push', 'hl');
    code.op('push', 'ix').op('pop', 'hl');
    const steps: Steps = {
      dividend: walk.step,
      remainder: remainder?.step ?? 1,
      divisor: divisor.signed ? 1 : divisor.step,
    };
    divide(plan, division, loadCount(code, walk.length.max), divisor.length, steps);
    const scratch = 2 * words + (divisor.signed ? bytes : 0);
    if (scratch > 0)
      code.note('free the stack').op('ld', 'hl', scratch).op('add', 'hl', 'sp').op('ld', 'sp', 'hl');
  });
}

function divideInBuffers(plan: Plan, division: Division, walk: Span, divisor: Span, remainder: Span): void {
  plan.cursor('hl', walk);
  const count = plan.loop(walk.length, 'b');
  leaveFrame(plan, divisor.length, remainder, divisor);
  divide(plan, division, count, divisor.length, {
    dividend: walk.step,
    remainder: remainder.step,
    divisor: divisor.step,
  });
}

export const divideByLong: Pattern = (job, plan) => {
  const division = divisionOf(job);
  const divisor = division && job.span(division.divisor);
  if (!division || !divisor) return undefined;
  const { dividend, quotient } = division;
  const remainder = division.remainder?.span;
  if (division.remainder && !remainder?.length.isAtLeast(divisor.length)) return undefined;
  if (quotient && !areApart(quotient, divisor)) return undefined;
  if (remainder && (!areApart(remainder, divisor) || !areApart(remainder, dividend))) return undefined;
  const needsScratch = !remainder || dividend.signed || divisor.signed;
  const isFixed = dividend.length.fixed !== undefined && divisor.length.fixed !== undefined;
  if (needsScratch && (!isFixed || divisor.length.max > 256)) return undefined;

  plan.loopOverBytes();
  if (remainder) fill(plan, remainder);
  const walk = prepare(plan, division);
  if (remainder && !needsScratch) divideInBuffers(plan, division, walk, divisor, remainder);
  else divideWithScratch(plan, division, walk, divisor, remainder);
  if (remainder && dividend.signed)
    negateUnlessZ(plan, remainder, "the remainder has the dividend's sign", true);
  if (divisor.signed && quotient) extensionOf(plan, divisor, 'hl');
  signQuotient(plan, division, divisor.signed ? 'l' : undefined);
  return `long division, a bit at a time${plan.unrolled ? ", skipping the quotient's zero bytes" : ''}`;
};
