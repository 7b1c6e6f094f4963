// One subroutine for each operation on the stack of numbers. Of two operands, the second is on top.

import type { Code } from '../../code/writer.js';
import { type Combination, combineBytes, negateBytes, shiftBytes, spreadSign } from '../loops/bytes.js';
import { packLong, printLong } from '../loops/decimal.js';
import { divideLong, rootLong } from '../loops/divide.js';
import { multiplyLong } from '../loops/multiply.js';
import { DE_UP, HL_UP, repeat, saving, testCount } from '../loops/repeat.js';
import type { Library, Subroutine } from './library.js';
import { DROP, LENGTH, NEXT, pushZeros, settleOver, TOP } from './stack.js';

/** How a division signs its remainder. */
export type Signs = 'unsigned' | 'signed' | 'floor';

const NEGATE: Subroutine = {
  name: 'negate',
  purpose: 'negate the {bc} bytes at {hl}, changing no register',
  write(code) {
    saving(code, ['af', 'bc', 'hl'], () => negateBytes(code, LENGTH, 1));
    code.op('ret');
  },
};

const MAGNITUDE: Subroutine = {
  name: 'magnitude',
  purpose: 'make the {bc} bytes at {hl} positive; {a} is $FF if they were not, else 0',
  write(code, library) {
    saving(code, ['hl'], () => code.op('add', 'hl', 'bc').op('dec', 'hl').op('ld', 'a', '(hl)'));
    spreadSign(code);
    code.op('jp', 'c', library.use(NEGATE)).op('ret');
  },
};

/** For the number at HL and the one under it. Bit 7 of E tells if the signs differed, bit 0 the latter's. */
function takeSigns(code: Code, library: Library): void {
  code.note('work on magnitudes').op('call', library.use(MAGNITUDE)).op('ld', 'e', 'a');
  code.op('call', library.use(NEXT)).op('call', library.use(MAGNITUDE));
  code.op('ld', 'd', 'a').op('xor', 'e').op('rl', 'd').op('rla');
  code.note("bit 7: the signs differ; bit 0: the first operand's sign").op('ld', 'e', 'a');
}

function negateOnBit(code: Code, library: Library, bit: 0 | 7): void {
  code.op('bit', bit, 'e').op('call', 'nz', library.use(NEGATE));
}

/** The operand must have been duplicated, for the byte to spare. */
export function changeSign(op: 'neg' | 'abs'): Subroutine {
  return {
    name: op === 'neg' ? 'negative' : 'absolute',
    purpose: `replace a number and its copy by the ${op === 'neg' ? 'negative' : 'absolute value'}`,
    write(code, library) {
      code.op('call', library.use(TOP)).op('call', library.use(op === 'neg' ? NEGATE : MAGNITUDE));
      settleOver(code, library, 1);
    },
  };
}

export function combine(op: Combination): Subroutine {
  return {
    name: `${op}_numbers`,
    purpose: `replace two numbers and their widened copies by the result of ${op.toUpperCase()}`,
    write(code, library) {
      code.op('call', library.use(TOP)).op('ld', 'd', 'h').op('ld', 'e', 'l');
      code.op('call', library.use(NEXT)).op('ex', 'de', 'hl');
      combineBytes(code, LENGTH, { op, left: DE_UP, right: HL_UP, target: HL_UP });
      settleOver(code, library, 3);
    },
  };
}

export function multiply(signed: boolean): Subroutine {
  return {
    name: signed ? 'multiply_signed' : 'multiply',
    purpose: 'replace two numbers by their product',
    write(code, library) {
      const [top, next] = [library.use(TOP), library.use(NEXT)];
      code.op('call', top).op('call', next);
      code.note('put a zero under the multiplier for each byte of the multiplicand');
      code.op('pop', 'hl').op('pop', 'de').op('xor', 'a');
      repeat(code, LENGTH, 'raise', () => code.op('push', 'af').op('inc', 'sp').op('inc', 'de'));
      code.op('push', 'de').op('push', 'hl');
      if (signed) takeSigns(code.op('call', top), library);
      code.op('call', top);
      saving(code, signed ? ['de'] : [], () => {
        code.op('push', 'hl').op('ld', 'd', 'b').op('ld', 'e', 'c').op('call', next);
        code.op('ex', '(sp)', 'hl').op('push', 'bc').op('ex', 'de', 'hl');
        code.note('a row for each byte of the multiplier').op('or', 'a').op('sbc', 'hl', 'bc');
        code.op('ld', 'b', 'h').op('ld', 'c', 'l').op('ex', 'de', 'hl');
        multiplyLong(code, LENGTH, 1, { count: LENGTH, step: 1, unrolled: false });
      });
      if (signed) negateOnBit(code.op('call', top), library, 7);
      settleOver(code, library, 1);
    },
  };
}

const REMAINDER_SIGNS: Record<Signs, string> = {
  unsigned: '',
  signed: ', with the sign of the dividend',
  floor: ', negated if the signs differ',
};

/** Spoils the divisor's sign. If both can be negative, the dividend needs a byte to spare. */
export function divide(signs: Signs, isLong: boolean): Subroutine {
  return {
    name: `divide_${signs}${isLong ? '_long' : ''}`,
    purpose: `turn dividend, divisor and zero into quotient, divisor and remainder${REMAINDER_SIGNS[signs]}`,
    write(code, library) {
      const [top, next] = [library.use(TOP), library.use(NEXT)];
      const signed = signs !== 'unsigned';
      if (signed) takeSigns(code.op('call', top).op('call', next), library);
      code.op('call', top);
      saving(code, signed ? ['de'] : [], () => {
        code.op('ld', 'd', 'h').op('ld', 'e', 'l').op('call', next);
        code.op('push', 'hl').op('push', 'de').op('push', 'bc');
        code.op('call', next).op('add', 'hl', 'bc').op('dec', 'hl');
        const trial = { count: LENGTH, remainder: DE_UP, divisor: HL_UP };
        divideLong(code, { count: LENGTH, step: -1, replaced: true }, trial, isLong);
      });
      if (signed) {
        negateOnBit(code.note('restore the signs').op('call', top), library, signs === 'floor' ? 7 : 0);
        negateOnBit(code.op('call', next).op('call', next), library, 7);
      }
      code.op('ret');
    },
  };
}

export const ROOT: Subroutine = {
  name: 'square_root',
  purpose: 'replace a number and a zero by the square root',
  write(code, library) {
    code.op('call', library.use(TOP)).op('push', 'hl').op('call', library.use(NEXT));
    code.op('push', 'hl').op('push', 'bc');
    code.note('back to the top byte of the zero').op('dec', 'hl').op('dec', 'hl').op('dec', 'hl');
    rootLong(code, LENGTH);
    settleOver(code, library, 1);
  },
};

export const SHIFT_RIGHT: Subroutine = {
  name: 'shift_right',
  purpose: 'shift the top number right by {de} bits',
  write(code, library) {
    const [byte, last, bits] = [code.newLabel('byte'), code.newLabel('last_byte'), code.newLabel('bits')];
    const [bit, shifted] = [code.newLabel('bit'), code.newLabel('shifted')];
    code.op('call', library.use(TOP));
    code.label(byte).note('drop a byte for every eight').op('ld', 'a', 'e').op('and', 0xf8).op('or', 'd');
    code.op('jr', 'z', bits).op('dec', 'bc');
    testCount(code, 'bc');
    code.op('jr', 'z', last).op('inc', 'hl');
    saving(code, ['hl'], () => code.op('ld', 'hl', -8).op('add', 'hl', 'de').op('ex', 'de', 'hl'));
    code.op('jr', byte).label(last).note('only the sign will be left').op('inc', 'bc').op('ld', 'e', 7);
    code.label(bits).op('pop', 'af').op('ld', 'sp', 'hl').op('push', 'bc').op('push', 'af');
    code.op('add', 'hl', 'bc').op('dec', 'hl').op('inc', 'e');
    code.label(bit).op('dec', 'e').op('jr', 'z', shifted);
    code.note('shift the rest a bit at a time, copying the sign');
    saving(code, ['hl', 'bc'], () => shiftBytes(code, LENGTH, 'sra', -1));
    code.op('jr', bit).label(shifted);
    settleOver(code, library, 0);
  },
};

export const SHIFT_LEFT: Subroutine = {
  name: 'shift_left',
  purpose: 'shift the top number left by {de} bits',
  write(code, library) {
    const byte = code.newLabel('byte');
    code.op('ex', 'de', 'hl').op('pop', 'de').op('pop', 'bc');
    code.label(byte).note('go too far, by whole bytes').op('xor', 'a').op('push', 'af').op('inc', 'sp');
    code.op('inc', 'bc');
    saving(code, ['de'], () => code.op('ld', 'de', -8).op('add', 'hl', 'de'));
    code.op('jr', 'c', byte).op('push', 'bc').op('push', 'de');
    code.note('and come back').op('ld', 'd', 'a').op('sub', 'l').op('ld', 'e', 'a');
    code.op('jp', library.use(SHIFT_RIGHT));
  },
};

export const PACK: Subroutine = {
  name: 'pack_bcd',
  purpose: 'replace a number by its BCD',
  write(code, library) {
    code.op('call', library.use(TOP)).note('twice the length holds the digits').op('sla', 'c').op('rl', 'b');
    pushZeros(code, ['hl', 'bc']);
    code.op('call', library.use(NEXT)).op('add', 'hl', 'bc').op('dec', 'hl');
    packLong(code, { count: LENGTH, step: -1 }, { count: LENGTH, step: 1 });
    settleOver(code, library, 1);
  },
};

/** The number must be longer than its fraction. */
export function print(signed: boolean, fractionBytes: number): Subroutine {
  const fraction = fractionBytes > 0 ? `, whose low ${8 * fractionBytes} bits are a fraction,` : '';
  return {
    name: `print${signed ? '_signed' : ''}${fractionBytes > 0 ? `_q${8 * fractionBytes}` : ''}`,
    purpose: `pop a number${fraction} and write it to {de} in decimal`,
    write(code, library) {
      code.op('call', library.use(TOP));
      printLong(code, { counter: 'bc', signed, fractionBytes, unrolled: false });
      code.op('jp', library.use(DROP));
    },
  };
}
