// Long division and square root, a bit at a time from the top. With a zero divisor each still ends.

import type { Code, Label } from '../../code/writer.js';
import { combineBytes, compareBytes, shiftBytes, slideBytes } from './bytes.js';
import {
  advance,
  backwards,
  byteAt,
  type Count,
  type Cursor,
  DE_UP,
  eachBit,
  HL_UP,
  repeat,
  repeatWithFrame,
  type Step,
  saving,
} from './repeat.js';

export interface Dividend {
  readonly count: Count;
  /** From the most significant byte on. */
  readonly step: Step;
  /** Whether the quotient replaces it. */
  readonly replaced: boolean;
}

export interface ShortDivisor {
  /** The most that it can be, which tells whether a doubled remainder can overflow. */
  readonly largest: number;
  readonly unrolled: boolean;
}

/** Divides the number at HL by E or a constant, and leaves the remainder in A. Takes D. */
export function divideByByte(
  code: Code,
  { count, step, replaced }: Dividend,
  { largest, unrolled }: ShortDivisor,
  divisor: 'e' | number,
): void {
  code.op('xor', 'a');
  repeat(code, count, 'divide', () => {
    code.note('shift this byte into the remainder in {a}, and its quotient into {d}').op('ld', 'd', '(hl)');
    eachBit(code, count, unrolled, () => {
      const [fits, next] = [code.newLabel('fits'), code.newLabel('next')];
      code.op('sla', 'd').op('rla');
      if (largest > 0x80) code.op('jr', 'c', fits);
      code.op('cp', divisor).op('jr', 'c', next);
      code.label(fits).op('sub', divisor).op('inc', 'd').label(next);
    });
    if (replaced) code.op('ld', '(hl)', 'd');
    advance(code, { pointer: 'hl', step });
  });
}

/** Divides the number at IX by DE, and leaves the remainder in HL. */
export function divideByWord(
  code: Code,
  { count, step, replaced }: Dividend,
  { largest, unrolled }: ShortDivisor,
): void {
  const cursor: Cursor = { pointer: 'ix', step };
  code.op('ld', 'hl', 0).op('or', 'a');
  repeat(code, count, 'divide', () => {
    code.note('shift this byte into the remainder in {hl}, and the borrows into {a}');
    code.op('ld', 'a', byteAt(cursor));
    eachBit(code, count, unrolled, () => {
      const [trial, next] = [code.newLabel('trial'), code.newLabel('next')];
      code.op('rla').op('adc', 'hl', 'hl');
      if (largest > 0x8000) {
        code.op('jr', 'nc', trial).op('ccf').op('sbc', 'hl', 'de').op('or', 'a').op('jr', next);
      }
      code.label(trial).op('sbc', 'hl', 'de').op('jr', 'nc', next).op('add', 'hl', 'de').label(next);
    });
    if (replaced) {
      code.op('rla').note('a borrow is a zero of the quotient').op('cpl').op('ld', byteAt(cursor), 'a');
    }
    advance(code, cursor);
  });
}

/** Two numbers of one length, with their cursors on the least significant bytes. */
export interface Trial {
  readonly count: Count;
  /** DE. */
  readonly remainder: Cursor;
  /** HL. */
  readonly divisor: Cursor;
}

/**
 * Takes the divisor from the remainder if it fits, and then runs `whenTaken`. `climb` must move both
 * cursors past the top bytes, and set CF if the remainder has a further bit. Only A and F change.
 */
function subtractIfFits(code: Code, trial: Trial, climb: () => void, whenTaken: () => void): void {
  const { count, remainder, divisor } = trial;
  const [compared, tooLarge] = [code.newLabel('compared'), code.newLabel('too_large')];
  saving(code, ['hl', 'de', 'bc'], () => {
    climb();
    code.op('pop', 'bc').op('push', 'bc').op('ccf').op('jr', 'nc', compared);
    code.note('compare from the top').op('or', 'a');
    advance(code, backwards(remainder), backwards(divisor));
    compareBytes(code, count, backwards(remainder), backwards(divisor), compared);
    code.label(compared);
  });
  code.op('jr', 'c', tooLarge).note('it fits: subtract it');
  saving(code, ['hl', 'de', 'bc'], () => {
    combineBytes(code, count, {
      op: 'sub',
      left: remainder,
      right: divisor,
      target: remainder,
      carryIn: true,
    });
  });
  whenTaken();
  code.label(tooLarge);
}

/** Works on the word that lies under AF on the stack. */
function underAf(code: Code, change: () => void): void {
  code.op('pop', 'af').op('ex', '(sp)', 'hl');
  change();
  code.op('ex', '(sp)', 'hl').op('push', 'af');
}

/** If no bit of this byte's quotient can be set, shifts the whole byte in, and jumps with zero in A. */
function skipZeroByte(code: Code, { count, remainder, divisor }: Trial, divided: Label): void {
  const byBits = code.newLabel('by_bits');
  code.note('is the remainder below the divisor without its lowest byte?');
  saving(code, ['hl', 'de', 'bc'], () => {
    advance(code.op('dec', 'bc'), divisor);
    const shorter: Count = { counter: count.counter === 'c' ? 'c' : 'bc', mayBeZero: true };
    combineBytes(code, shorter, { op: 'sub', left: remainder, right: divisor });
    code.op('ld', 'a', '(de)').op('sbc', 'a', 0);
  });
  code.op('jr', 'nc', byBits).note('then it takes the whole byte').op('ex', 'de', 'hl').op('pop', 'de');
  slideBytes(code, count, remainder.step);
  code.op('xor', 'a').op('jr', divided).label(byBits);
}

/**
 * Divides the number at HL. The divisor's address, the address of a remainder of zeros, and their
 * length must be pushed in that order, and are popped.
 */
export function divideLong(code: Code, dividend: Dividend, trial: Trial, skipsBytes: boolean): void {
  const { count, step, replaced } = dividend;
  repeatWithFrame(code, { outer: count, step, frame: ['bc', 'de', 'hl'] }, 'divide', (loadFrame) => {
    const [bit, divided] = [code.newLabel('bit'), code.newLabel('divided')];
    code.note("this byte waits on the stack, and becomes the quotient's").op('ld', 'h', '(hl)');
    code.op('push', 'hl').note('fetch the length, the remainder and the divisor');
    loadFrame(1);
    if (skipsBytes) skipZeroByte(code, trial, divided);
    code.op('ld', 'a', 8).label(bit);
    code.op('ex', '(sp)', 'hl').op('sla', 'h').op('ex', '(sp)', 'hl').op('push', 'af');
    const shiftRemainder = (): void =>
      repeat(code, trial.count, 'shift', () => {
        code.note('shift the bit into the remainder').op('ld', 'a', '(de)').op('rla').op('ld', '(de)', 'a');
        advance(code, trial.remainder, trial.divisor);
      });
    subtractIfFits(code, trial, shiftRemainder, () => underAf(code, () => code.op('inc', 'h')));
    code.op('pop', 'af').op('dec', 'a').op('jr', 'nz', bit).op('pop', 'af').label(divided);
    if (replaced) code.op('pop', 'hl').op('push', 'hl').op('ld', '(hl)', 'a');
  });
}

/**
 * Takes the root of a little-endian number, which becomes the remainder. HL must be the top byte of a
 * root of zeros, as long as the number. The root's address, the number's and the length must be pushed.
 */
export function rootLong(code: Code, count: Count): void {
  const trial: Trial = { count, remainder: DE_UP, divisor: HL_UP };
  // The bit is in A, and the address of its byte is on the stack.
  const addToRoot = (prepare?: () => void): void =>
    underAf(code, () =>
      saving(code, ['af'], () => {
        prepare?.();
        code.op('add', 'a', '(hl)').op('ld', '(hl)', 'a');
      }),
    );
  const climb = (): void => {
    code.op('ex', 'de', 'hl').op('add', 'hl', 'bc').op('ex', 'de', 'hl').op('add', 'hl', 'bc').op('or', 'a');
  };
  repeatWithFrame(code, { outer: count, step: -1, frame: ['bc', 'de', 'hl'] }, 'root', (loadFrame) => {
    const bit = code.newLabel('bit');
    loadFrame(0);
    code.op('ld', 'a', 0x40).label(bit).op('push', 'af').note('try the root plus the bit in {a}');
    addToRoot();
    subtractIfFits(code, trial, climb, () => addToRoot(() => code.op('add', 'a', 'a')));
    code.note('take the trial bit out again');
    addToRoot(() => code.op('neg'));
    code.note('halve the root');
    saving(code, ['hl', 'bc'], () => {
      code.op('add', 'hl', 'bc').op('dec', 'hl');
      shiftBytes(code, count, 'srl', -1);
    });
    code.op('pop', 'af').op('srl', 'a').op('srl', 'a').op('jr', 'nz', bit);
  });
}
