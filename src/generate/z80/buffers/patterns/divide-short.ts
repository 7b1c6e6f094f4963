// Long numbers divided by a byte or a word.

import { bytesForRange } from '../../../../numbers/interval.js';
import { copy as copyRegisters, negate } from '../../recipes/vectors.js';
import { divideByByte, divideByWord } from '../loops/divide.js';
import { saving } from '../loops/repeat.js';
import { type Division, divisionOf, prepare, signQuotient } from './division.js';
import type { Pattern } from './job.js';
import type { Plan } from './plan.js';
import { deliver, shortLength } from './results.js';
import { magnitudeOf, SMALL_REGISTERS, type Small, signOf } from './small.js';

/** Leaves the remainder in A if `inA`, and else in DE. */
function divideShort(plan: Plan, division: Division, divisor: Small, inA: boolean): void {
  const { code, unrolled } = plan;
  plan.loopOverBytes();
  const walk = prepare(plan, division);
  const isWord = bytesForRange(divisor.range) === 2;
  const builtIn =
    !isWord && !unrolled && divisor.constant !== undefined ? Number(divisor.constant) : undefined;
  plan.cursor(isWord ? 'ix' : 'hl', walk);
  const count = plan.bitwiseCount(walk.length);
  if (builtIn === undefined) plan.value(isWord ? ['e', 'd'] : ['e'], divisor.expression);
  const dividend = { count, step: walk.step, replaced: division.quotient !== undefined };
  const size = { largest: Number(divisor.range.max), unrolled };
  saving(code, division.dividend.signed ? ['af'] : [], () => {
    if (isWord) divideByWord(code, dividend, size);
    else divideByByte(code, dividend, size, builtIn ?? 'e');
    if (isWord) code.op('ex', 'de', 'hl');
    else if (!inA) code.op('ld', 'e', 'a').op('ld', 'd', 0);
  });
}

function negateRemainder(plan: Plan, bytes: number): void {
  const { code } = plan;
  const positive = code.newLabel('positive');
  code.op('jr', 'z', positive).note("the remainder has the dividend's sign");
  saving(code, ['af'], () => negate(code, SMALL_REGISTERS.slice(0, bytes)));
  code.label(positive);
}

export const divideBySmall: Pattern = (job, plan) => {
  const division = divisionOf(job);
  const small = division && job.small(division.divisor);
  if (!division || !small) return undefined;
  const { dividend, remainder } = division;
  const divisor = magnitudeOf(small);
  const divisorBytes = bytesForRange(divisor.range);
  const isDivisorSigned = small.range.min < 0n;
  const isSigned = dividend.signed || isDivisorSigned;
  // Negating the quotient takes BC.
  const bytes = remainder ? shortLength(remainder, isSigned ? 2 : SMALL_REGISTERS.length) : 0;
  if (divisorBytes > 2 || bytes === undefined) return undefined;

  const { code } = plan;
  const inA = bytes === 1 && divisorBytes === 1 && !isSigned;
  divideShort(plan, division, divisor, inA);
  if (!inA) copyRegisters(code, SMALL_REGISTERS.slice(2, bytes), []);
  if (remainder && dividend.signed) negateRemainder(plan, bytes);
  if (isDivisorSigned && division.quotient) plan.value(['l'], signOf(small));
  signQuotient(plan, division, isDivisorSigned ? 'l' : undefined);
  if (remainder) deliver(plan, remainder, inA ? ['a'] : SMALL_REGISTERS.slice(0, bytes));
  const method = `divide each byte by a ${divisorBytes === 2 ? 'word' : 'byte'}, with shifts and subtractions`;
  return plan.bitwiseMethod(method);
};
