// Ways to write the digits of an unsigned number in registers. Each leaves the text's pointer on the
// zero that ends it.

import type { MainRegister, Register } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { shiftLeft, testZero } from '../../recipes/vectors.js';
import { printReversed, putCharacter, ZERO_DIGIT } from '../loops/decimal.js';
import { type Cursor, loadCount, repeat } from '../loops/repeat.js';

export interface DigitWriter {
  readonly method: string;
  /** Where the number must be, lowest byte first. */
  readonly registers: readonly Register[];
  readonly text: Cursor;
  /** Any subroutine goes to the appendix. */
  write(code: Code, appendix: Code): void;
}

export function byDivision(bytes: number): DigitWriter {
  const layouts: MainRegister[][] = [['l'], ['l', 'h'], ['l', 'h', 'c'], ['l', 'h', 'e', 'd']];
  const registers = layouts[bytes - 1];
  const text: Cursor = { pointer: bytes === 4 ? 'ix' : 'de', step: 1 };
  const divide = (code: Code): void => {
    const next = code.newLabel('next');
    code.op('xor', 'a');
    repeat(code, loadCount(code, 8 * bytes), 'bit', () => {
      shiftLeft(code, registers);
      code.op('rla').op('cp', 10).op('jr', 'c', next).op('sub', 10).op('inc', 'l').label(next);
    });
  };
  return {
    method: 'divide by 10 for each digit',
    registers,
    text,
    write(code) {
      printReversed(
        code,
        text,
        () => divide(code),
        (digit) => {
          testZero(code, registers);
          code.op('jr', 'nz', digit);
        },
      );
    },
  };
}

/** From the highest that fits in the number, down to 10. */
function powersOfTen(largest: bigint): number[] {
  const digits = `${largest}`.length;
  return Array.from({ length: digits - 1 }, (_, index) => 10 ** (digits - 1 - index));
}

function putLastDigit(code: Code, overshoot: number): void {
  code
    .note('the units are left')
    .op('ld', 'a', 'l')
    .op('add', 'a', ZERO_DIGIT + overshoot);
  putCharacter(code);
  code.op('xor', 'a').op('ld', '(de)', 'a');
}

// In the two methods below, A counts from 0 until a digit has been written, and from '0' after that.
// So a count that ends at zero is a leading zero.

export function bySubroutine(largest: bigint): DigitWriter {
  return {
    method: 'count how often each power of ten can be subtracted',
    registers: ['l', 'h'],
    text: { pointer: 'de', step: 1 },
    write(code, appendix) {
      const [digit, loop] = [code.newLabel('digit'), code.newLabel('subtract')];
      code.note('no digit has been written yet').op('xor', 'a');
      powersOfTen(largest).forEach((power, index) => {
        if (power === 10 && index > 0) code.op('ld', 'c', -power & 0xff);
        else code.op('ld', 'bc', -power);
        code.op('call', digit);
      });
      putLastDigit(code, 0);
      appendix.heading('write how often {bc} can be added to {hl}, unless it is a leading zero');
      appendix.label(digit).op('dec', 'a');
      appendix.label(loop).op('inc', 'a').op('add', 'hl', 'bc').op('jr', 'c', loop);
      appendix.note('undo the last step').op('sbc', 'hl', 'bc').op('or', 'a').op('ret', 'z');
      appendix.op('or', ZERO_DIGIT);
      putCharacter(appendix);
      appendix.note('zeros count from now on').op('ld', 'a', ZERO_DIGIT).op('ret');
    },
  };
}

interface Rung {
  readonly power: number;
  /** Whether the power is taken away until the number is negative, or added back until it is not. */
  readonly isTaken: boolean;
  /** Whether the number is still in HLIX, with the text's pointer on the stack. */
  readonly isWide: boolean;
}

function countPower(code: Code, { power, isTaken, isWide }: Rung, isFirst: boolean, jump: string): void {
  const loop = code.newLabel(isTaken ? 'subtract' : 'restore');
  const addend = isTaken ? -power : power;
  code.note(isTaken ? `take ${power} away until it goes below zero` : `add ${power} until it is back`);
  code.op('ld', 'bc', isWide ? addend & 0xffff : addend);
  if (isWide) code.op('ld', 'de', (addend >> 16) & 0xffff);
  if (isFirst) code.op('ld', 'a', -1);
  else if (isTaken) code.op('dec', 'a');
  else code.op('add', 'a', power === 10 ? 'c' : 10);
  code.label(loop).op(isTaken ? 'inc' : 'dec', 'a');
  if (isWide) code.op('add', 'ix', 'bc').op('adc', 'hl', 'de');
  else code.op('add', 'hl', 'bc');
  code.op(jump, isTaken ? 'c' : 'nc', loop);
  if (isWide) code.op('or', 'a');
}

function putCount(code: Code, { power, isWide }: Rung): void {
  const skip = code.newLabel('skip');
  code.note('skip a leading zero').op('jr', 'z', skip).op('or', ZERO_DIGIT);
  if (isWide) putCharacter(code.op('pop', 'de'));
  else putCharacter(code);
  if (isWide) code.op('push', 'de');
  if (power > 10) code.op('ld', 'a', ZERO_DIGIT);
  code.label(skip);
}

/** No subtraction is undone: the next power of ten works its way back instead. */
export function byLadder(largest: bigint, bytes: number, jump: 'jr' | 'jp'): DigitWriter {
  const rungs = powersOfTen(largest).map((power, index): Rung => {
    return { power, isTaken: index % 2 === 0, isWide: bytes > 2 && power >= 10000 };
  });
  return {
    method: 'subtract and add back powers of ten in turn',
    registers: bytes > 2 ? ['ixl', 'ixh', 'l', 'h'] : ['l', 'h'],
    text: { pointer: 'de', step: 1 },
    write(code) {
      if (bytes > 2) code.op('push', 'de');
      rungs.forEach((rung, index) => {
        countPower(code, rung, index === 0, jump);
        putCount(code, rung);
        if (rung.isWide && !rungs[index + 1].isWide) {
          code.note('the rest fits in a word').op('push', 'ix').op('pop', 'hl').op('pop', 'de');
        }
      });
      putLastDigit(code, rungs.at(-1)?.isTaken ? 10 : 0);
    },
  };
}
