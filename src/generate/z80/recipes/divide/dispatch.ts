// Sorts divisors by size, and gives each sort the division that its range allows.

import { bytesFor } from '../../../../numbers/integer.js';
import { countSubtractions, divideDigits, type Job, startRemainder } from './digits.js';
import { byteWeight, divisorWidth, largestQuotient, overflowsAt } from './division.js';
import { engineFor, widthOf } from './engine.js';
import type { Path } from './path.js';
import { describeMethod, type Method, methodFor, type Plan } from './plans.js';

/** Gives a description of what it wrote. */
export function divideByPlan(path: Path, plan: Plan): string {
  const { dividendMax, divisor } = path.division;
  // Divisors longer than the dividend all give 0, and need not be told apart.
  const longest = Math.min(divisorWidth(path.division), bytesFor(dividendMax) + 1);
  const length = plan.lengths?.find((each) => each <= longest);
  const shorter = length && divisor.min < byteWeight(length - 1) ? path.splitShorterThan(length) : undefined;

  const width = divisorWidth(path.division);
  const method = methodFor(plan, width);
  const { features } = path.workshop;
  features.clear();
  const hasTopBitClear = path.division.divisor.min < byteWeight(width) / 2n;
  const splits = method.splitsAtTopBit && hasTopBitClear && overflowsAt(path.division, 0, width);
  const lower = splits ? path.splitTopUnder(128) : undefined;
  divideOneWidth(path, method, width);
  if (lower) {
    divideOneWidth(lower, method, width);
    features.add(`a copy without overflow under ${byteWeight(width) / 2n}`);
  }

  const description = [...features].join(', ');
  if (!shorter) return description;
  return `${description}; for divisors under ${shorter.division.divisor.max + 1n}, ${divideByPlan(shorter, plan)}`;
}

function divideOneWidth(path: Path, method: Method, width: number): void {
  const { division, workshop } = path;
  const digitCount = bytesFor(largestQuotient(division));
  if (digitCount === 0) {
    startRemainder(path, 0);
    path.code.note('the divisor is larger than any dividend');
    workshop.features.add('a quotient of 0');
    path.finish();
    return;
  }

  const job: Job = { engine: engineFor(width, path.places, workshop.banked), method, division };
  // The first digit at which the dividend is as long as the divisor.
  const lead = Math.max(0, bytesFor(division.dividendMax) - width);
  const least = BigInt(method.subtractsFrom ?? 256) * byteWeight(width - 1);
  if (least > division.divisor.max || lead >= digitCount || least > division.dividendMax / byteWeight(lead)) {
    divideBitByBit(path, job, 0);
    path.finish();
    return;
  }

  let small: Path | undefined;
  if (least === 1n && division.divisor.min === 0n) path.leaveIfZero();
  else if (division.divisor.min < least) small = path.splitTopUnder(Number(method.subtractsFrom));
  if (least === 1n) exitForOne(path, job);
  const threshold = small || method.splitsAtTopBit ? ` from ${least} up` : '';
  workshop.features.add(`repeated subtraction${threshold}`);
  startRemainder(path, lead);
  countSubtractions(path, job.engine, lead);

  if (small) divideBitByBit(small, job, lead);
  if (small && lead > 0) small.rejoin(path);
  else small?.finish();
  if (lead > 0) {
    path.division = division;
    describeSteps(path, job);
    divideDigits(path, job, 0, lead);
  }
  path.finish();
}

function describeSteps({ workshop }: Path, { method, engine, division }: Job): void {
  workshop.features.add(describeMethod(method, widthOf(engine), bytesFor(largestQuotient(division))));
}

function exitForOne(path: Path, { method, engine }: Job): void {
  const { divisor, keepsDivisor, quotientMax } = path.division;
  // The test may spoil the divisor; and where a quotient can overflow, 1 has nearly always left already.
  if (keepsDivisor || quotientMax !== undefined) return;
  if (method.exitsForOne && engine.divisor.length === 1 && divisor.min <= 1n) path.leaveIfOne();
}

/** Finds the quotient's digits from the top down to `last`. */
function divideBitByBit(path: Path, job: Job, last: number): void {
  exitForOne(path, job);
  const digitCount = bytesFor(largestQuotient(path.division));
  describeSteps(path, job);
  startRemainder(path, digitCount);
  divideDigits(path, job, last, digitCount);
}
