// Long numbers to decimal digits.

import type { Code, Label } from '../../code/writer.js';
import { mergeBytes, negateBytes } from './bytes.js';
import { divideByByte } from './divide.js';
import { multiplyByByte } from './multiply.js';
import {
  advance,
  byteAt,
  type Count,
  type Cursor,
  DE_UP,
  loadCount,
  repeat,
  repeatWithFrame,
  type Step,
  saving,
} from './repeat.js';

export const ZERO_DIGIT = 0x30;
export const MINUS_SIGN = 0x2d;
export const POINT = 0x2e;

/** Appends A to the text. */
export function putCharacter(code: Code, text: Cursor = DE_UP): void {
  code.op('ld', byteAt(text), 'a');
  advance(code, text);
}

/**
 * Digits come lowest first, so they wait on the stack above the zero that ends the text. `divide` must
 * leave the next one in A, and `again` must jump back while more are left. The text's cursor ends on the zero.
 */
export function printReversed(
  code: Code,
  text: Cursor,
  divide: () => void,
  again: (digit: Label) => void,
): void {
  const [digit, put] = [code.newLabel('digit'), code.newLabel('put')];
  code.note('the digits will be stacked on the zero that ends the text').op('xor', 'a').op('push', 'af');
  code.label(digit).note('divide by 10');
  divide();
  code.note('the remainder is a digit').op('add', 'a', ZERO_DIGIT).op('push', 'af');
  again(digit);
  code.label(put).note('write them out, highest first').op('pop', 'af');
  putCharacter(code, text);
  code.op('or', 'a').op('jr', 'nz', put).op('dec', text.pointer);
}

/** HL is the fraction's top byte, and DE the zero that ends the text so far. */
function printFraction(code: Code, bytes: number, unrolled: boolean): void {
  const [digit, end] = [code.newLabel('fraction'), code.newLabel('printed')];
  const testFraction = (): void => saving(code, ['hl'], () => mergeBytes(code, loadCount(code, bytes)));
  if (bytes > 1) code.op('ld', 'bc', 1 - bytes).op('add', 'hl', 'bc');
  code.note('is there a fraction?');
  testFraction();
  code.op('jr', 'z', end).op('ld', 'a', POINT);
  putCharacter(code);
  code.label(digit).note('ten times the fraction overflows by a digit');
  saving(code, ['de', 'hl'], () => {
    if (!unrolled) code.op('ld', 'e', 10);
    code.op('xor', 'a');
    multiplyByByte(code, { count: loadCount(code, bytes), step: 1, unrolled }, unrolled ? 10 : undefined);
  });
  code.op('add', 'a', ZERO_DIGIT);
  putCharacter(code);
  testFraction();
  code.op('jr', 'nz', digit).op('ld', '(de)', 'a').label(end);
}

export interface Printing {
  /** `c` promises that B is zero. */
  readonly counter: 'c' | 'bc';
  readonly signed: boolean;
  /** Fewer than the length. */
  readonly fractionBytes: number;
  readonly unrolled: boolean;
}

/** Writes to DE the little-endian number of BC bytes at HL, and destroys it. */
export function printLong(code: Code, { counter, signed, fractionBytes, unrolled }: Printing): void {
  const count: Count = { counter, mayBeZero: false };
  if (signed) {
    const positive = code.newLabel('positive');
    saving(code, ['hl'], () => code.op('add', 'hl', 'bc').op('dec', 'hl').op('bit', 7, '(hl)'));
    code.op('jr', 'z', positive).note('write the sign, and negate').op('ld', 'a', MINUS_SIGN);
    putCharacter(code);
    saving(code, ['hl', 'bc'], () => negateBytes(code, count, 1));
    code.label(positive);
  }
  code.op('add', 'hl', 'bc').op('dec', 'hl');
  if (fractionBytes > 0) {
    code.note('count only the whole part');
    saving(code, ['hl'], () => {
      code.op('ld', 'hl', -fractionBytes).op('add', 'hl', 'bc').op('ld', 'b', 'h').op('ld', 'c', 'l');
    });
  }
  const divide = (): void =>
    saving(code, ['bc', 'de', 'hl'], () => {
      divideByByte(code, { count, step: -1, replaced: true }, { largest: 10, unrolled }, 10);
    });
  printReversed(code, DE_UP, divide, (digit) => {
    trimZeros(code, counter, digit);
  });
  if (fractionBytes > 0) printFraction(code, fractionBytes, unrolled);
}

/** Shortens the number past its leading zero bytes, and jumps if anything is left. */
function trimZeros(code: Code, counter: 'c' | 'bc', rest: Label): void {
  const trim = code.newLabel('trim');
  code.label(trim).note('drop leading zero bytes, until none is left').op('ld', 'a', '(hl)');
  code.op('or', 'a').op('jr', 'nz', rest).op('dec', 'hl').op('dec', counter);
  if (counter === 'bc') code.op('ld', 'a', 'b').op('or', 'c');
  code.op('jr', 'nz', trim);
}

export interface Walk {
  readonly count: Count;
  readonly step: Step;
}

/**
 * Packs the number at HL, which is walked from the top, into BCD. The address of the lowest of the
 * digits, all zero, and then their length must be pushed, and are popped.
 */
export function packLong(code: Code, number: Walk, digits: Walk): void {
  repeatWithFrame(
    code,
    { outer: number.count, step: number.step, frame: ['bc', 'hl'] },
    'pack',
    (loadFrame) => {
      const bit = code.newLabel('bit');
      code.op('ld', 'e', '(hl)').op('ld', 'd', 8).note("fetch the digits' length and address");
      loadFrame(0);
      code.label(bit).note('double the digits in decimal, and add the next bit').op('sla', 'e');
      saving(code, ['bc', 'hl'], () =>
        repeat(code, digits.count, 'double', () => {
          code.op('ld', 'a', '(hl)').op('adc', 'a', 'a').op('daa').op('ld', '(hl)', 'a');
          advance(code, { pointer: 'hl', step: digits.step });
        }),
      );
      code.op('dec', 'd').op('jr', 'nz', bit);
    },
  );
}
