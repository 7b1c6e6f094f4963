// Sorts divisors by size, and gives each sort the division that its range allows.

import { countSubtractions, divideDigits, type Job, startRemainder } from './digits.js';
import { bytesFor, byteWeight, divisorWidth, largestQuotient, overflowsAt } from './division.js';
import { engineFor } from './engine.js';
import type { Path } from './path.js';
import { describeMethod, type Method, type Plan } from './plans.js';

export function divideByPlan(path: Path, plan: Plan): void {
  const { dividendMax, divisor } = path.division;
  // Divisors longer than the dividend all give 0, and need not be told apart.
  const length = Math.min(divisorWidth(path.division), bytesFor(dividendMax) + 1);
  const splits = plan.short && length > 1 && divisor.min < byteWeight(length - 1);
  const shorter = splits ? path.splitShorterThan(length) : undefined;
  if (shorter) path.workshop.features.add('by length of divisor');

  const width = divisorWidth(path.division);
  const method = (width === 1 && plan.short) || plan.method;
  const isOnBothSides = path.division.divisor.min < byteWeight(width) / 2n;
  if (method.splitsAtTopBit && isOnBothSides && overflowsAt(path.division, 0, width)) {
    const lower = path.splitTopUnder(128);
    divideOneWidth(path, method, width);
    divideOneWidth(lower, method, width);
    path.workshop.features.add(`${8 * width}-bit divisors apart`);
  } else {
    divideOneWidth(path, method, width);
  }
  if (shorter) divideByPlan(shorter, plan);
}

function divideOneWidth(path: Path, method: Method, width: number): void {
  const { division, workshop } = path;
  const digitCount = bytesFor(largestQuotient(division));
  if (digitCount === 0) {
    startRemainder(path, 0);
    path.code.note('the divisor is larger than any dividend');
    path.finish();
    return;
  }

  const job: Job = { engine: engineFor(width, path.places), method, division };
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
  workshop.features.add(small ? `subtraction from ${least} up` : `subtraction for ${8 * width} bits`);
  startRemainder(path, lead);
  countSubtractions(path, job.engine, lead);

  if (small) divideBitByBit(small, job, lead);
  if (small && lead > 0) small.rejoin(path);
  else small?.finish();
  if (lead > 0) {
    path.division = division;
    workshop.features.add(describeMethod(method, width));
    divideDigits(path, job, 0, lead);
  }
  path.finish();
}

function exitForOne(path: Path, { method, engine }: Job): void {
  if (method.exitsForOne && engine.divisor.length === 1 && path.division.divisor.min <= 1n) path.leaveIfOne();
}

/** Finds the quotient's digits from the top down to `last`. */
function divideBitByBit(path: Path, job: Job, last: number): void {
  exitForOne(path, job);
  const digitCount = bytesFor(largestQuotient(path.division));
  path.workshop.features.add(describeMethod(job.method, job.engine.divisor.length));
  startRemainder(path, digitCount);
  divideDigits(path, job, last, digitCount);
}
