// Rounds and saturates a quotient while it is still a magnitude, and then gives it its sign.
// If an operand is signed, the quotient's sign is on the stack throughout, as AF.

import type { Range } from '../../../../contract/model.js';
import { bytesFor, min } from '../../../../numbers/integer.js';
import { isSigned, type OperationOf } from '../../../operation.js';
import type { Code, Label } from '../../code/writer.js';
import { step } from '../simple/carry-chain.js';
import { loadConstant, loadLimit } from '../simple/limits.js';
import { addInto, type Byte, copy, negate, type Source, shiftLeft, sumIntoA, testZero } from '../vectors.js';
import { asBytes } from './banks.js';
import { byteWeight, type Division, divisionOf, largestQuotient } from './division.js';
import type { Operands } from './layouts.js';

/** What a method has already seen to. */
export interface Progress {
  /** The truncated quotient is known to be within the limits. */
  readonly fits?: boolean;
  /** The quotient's bits are inverted, which `takesInverted` must allow. */
  readonly isInverted?: boolean;
}

export class Adjustment {
  /** Where to jump when the quotient is beyond its limits. */
  readonly overflow: Label;

  private readonly finished: Label;
  private readonly division: Division;
  private readonly hasSign: boolean;
  private readonly quotient: readonly Byte[];
  private readonly result: readonly Byte[];

  constructor(
    private readonly code: Code,
    private readonly operation: OperationOf<'divide'>,
    private readonly layout: Operands,
  ) {
    this.overflow = code.newLabel('saturate');
    this.finished = code.newLabel('finished');
    this.division = divisionOf(operation);
    this.hasSign = operation.operands.some(isSigned);
    this.quotient = asBytes(layout.quotient);
    this.result = asBytes(layout.rounded ?? layout.quotient);
  }

  /** An inverted quotient is the negative one, rounded away from zero: half the work is then done. */
  get takesInverted(): boolean {
    return this.hasSign && this.operation.rounding === 'nearest' && !this.canRoundPastLimit();
  }

  /** Leaves for any quotient that is longer than the result. Gives the division that remains. */
  ruleOutLongQuotients(): Division {
    const { code, division, layout } = this;
    const { limits, shiftBytes, quotientBytes } = this.operation;
    const quotientMax = byteWeight(quotientBytes) - 1n;
    if (!limits || largestQuotient(division) <= quotientMax) return division;

    const digits: Source[] = [...Array<Source>(shiftBytes).fill(0), ...asBytes(layout.dividend)];
    const upper = digits.slice(quotientBytes, bytesFor(division.dividendMax));
    code.note('does the divisor fit in the digits above the quotient?');
    for (let at = 0; at < Math.max(upper.length, layout.divisor.length); at++) {
      sumIntoA(code.op('ld', 'a', upper[at] ?? 0), layout.divisor[at] ?? 0, true, at > 0);
    }
    code.op('jr', 'nc', this.overflow);
    const divisor = { ...division.divisor, min: division.divisor.min || 1n };
    return { ...division, divisor, quotientMax };
  }

  /** Takes the quotient and remainder of the magnitudes in their places. Gives code for the appendix. */
  finish({ fits = false, isInverted = false }: Progress = {}): Code {
    const { code, quotient, result } = this;
    const { limits, rounding } = this.operation;
    if (!fits && limits && largestQuotient(this.division) > limits.max) this.ruleOutSignBit(limits);
    if (rounding === 'nearest') this.roundToNearest(isInverted);
    copy(code, result, quotient);
    if (this.hasSign) {
      code.note('give the quotient its sign').op('pop', 'af');
      code.op('jp', isInverted ? 'm' : 'p', this.finished);
      if (rounding === 'floor') this.roundAwayFromZero();
      negate(code, result);
    }
    code.label(this.finished);
    return limits ? this.saturation(limits) : code.branch();
  }

  /** The one magnitude with this bit set that is within the limits is also the one to saturate to. */
  private ruleOutSignBit(limits: Range): void {
    const { code, quotient } = this;
    if (limits.max + 1n === byteWeight(quotient.length)) return;
    code.note('too large to have a sign?').op('bit', 7, quotient[quotient.length - 1]);
    code.op('jr', 'nz', this.overflow);
  }

  private roundToNearest(isInverted: boolean): void {
    const { code, quotient, hasSign } = this;
    const [remainder, divisor] = [this.layout.remainder, this.layout.divisor].map(asBytes);
    const [counts, rounded] = [code.newLabel('round'), code.newLabel('rounded')];
    shiftLeft(code.note('is the remainder half the divisor?'), remainder);
    if (2n * this.division.divisor.max > byteWeight(remainder.length))
      code.op('jr', 'c', isInverted ? rounded : counts);
    if (hasSign) {
      code.op('pop', 'af').op('push', 'af');
      code.note('halves go up, so a negative quotient needs more than half').op('rla');
    }
    addInto(code, remainder, divisor, { subtract: true, carry: hasSign ? 'use' : 'clear' });
    code.op('jr', isInverted ? 'nc' : 'c', rounded).label(counts);
    code.note(isInverted ? 'if not, add 1: the inverted bits are minus the rounded quotient' : 'round up');
    step(code, quotient, true);
    if (this.canRoundPastLimit()) this.ruleOutRoundingPastLimit(this.operation.limits as Range);
    code.label(rounded);
  }

  /**
   * Only if the dividend can fall short of limit × divisor by at most half the divisor. The two are
   * multiples of one power of two, so that takes a divisor of at least twice that power.
   */
  private canRoundPastLimit(): boolean {
    const { limits, shiftBytes } = this.operation;
    if (!limits) return false;
    const beyond = limits.max + 1n;
    const leastShortfall = min(byteWeight(shiftBytes), beyond);
    return this.division.dividendMax >= (2n * beyond - 1n) * leastShortfall;
  }

  private ruleOutRoundingPastLimit(limits: Range): void {
    const { code, quotient } = this;
    if (limits.max + 1n < byteWeight(quotient.length)) {
      this.ruleOutSignBit(limits);
      return;
    }
    testZero(code.note('did it wrap?'), quotient);
    code.op('jr', 'z', this.overflow);
  }

  private roundAwayFromZero(): void {
    const { code } = this;
    const exact = code.newLabel('exact');
    testZero(code.note('a negative quotient rounds down unless it is exact'), asBytes(this.layout.remainder));
    code.op('jr', 'z', exact);
    step(code, this.quotient, true);
    code.label(exact);
  }

  private saturation(limits: Range): Code {
    const aside = this.code.branch().label(this.overflow);
    if (this.hasSign) loadLimit(aside.op('pop', 'af'), this.result, limits, 'm');
    else loadConstant(aside.note('the largest value'), this.result, limits.max);
    return aside.op('jr', this.finished);
  }
}
