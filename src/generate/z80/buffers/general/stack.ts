// A stack of numbers on the machine's stack. Each is a word that holds its length, then that many bytes,
// at least one, in little-endian two's complement. Under them all lie the routine's arguments.
//
// Subroutines that push or pop numbers move their own return address, so only the main code calls them.

import type { Code } from '../../code/writer.js';
import { copyBytes, fillBytes, mergeBytes, spreadSign } from '../loops/bytes.js';
import { type Count, HL_UP, type Step, saving, testCount } from '../loops/repeat.js';
import type { Library, Subroutine } from './library.js';

export const LENGTH: Count = { counter: 'bc', mayBeZero: false };
const ANY_LENGTH: Count = { counter: 'bc', mayBeZero: true };

function readLength(code: Code): void {
  code.op('ld', 'c', '(hl)').op('inc', 'hl').op('ld', 'b', '(hl)').op('inc', 'hl');
}

/** Pushes a number of BC bytes under the return address, and points HL at them. Takes A. */
export function reserve(code: Code): void {
  code.note('make room under the return address').op('ld', 'hl', 2).op('add', 'hl', 'sp');
  code.op('or', 'a').op('sbc', 'hl', 'bc');
  code.op('pop', 'af').op('ld', 'sp', 'hl').op('push', 'bc').op('push', 'af');
}

/** Ends a subroutine whose result is on top, with so many operands under it. */
export function settleOver(code: Code, library: Library, operands: number): void {
  code.op('ld', 'a', operands).op('jp', library.use(SETTLE));
}

export const NEXT: Subroutine = {
  name: 'next_number',
  purpose: 'from the {bc} bytes at {hl} to those of the number below',
  write(code) {
    code.op('add', 'hl', 'bc');
    readLength(code);
    code.op('ret');
  },
};

export const TOP: Subroutine = {
  name: 'top_number',
  purpose: 'for a subroutine: the top number is the {bc} bytes at {hl}',
  write(code) {
    code.op('ld', 'hl', 4).op('add', 'hl', 'sp');
    readLength(code);
    code.op('ret');
  },
};

const SKIP: Subroutine = {
  name: 'skip_numbers',
  purpose: 'for a subroutine: point {hl} past the top {a} numbers',
  write(code) {
    const loop = code.newLabel('skip');
    code.op('ld', 'hl', 4).op('add', 'hl', 'sp').op('inc', 'a');
    code.label(loop).op('dec', 'a').op('ret', 'z');
    readLength(code);
    code.op('add', 'hl', 'bc').op('jr', loop);
  },
};

export const ARGUMENT: Subroutine = {
  name: 'argument',
  purpose: 'point {de} at byte {de} of the arguments, which lie under {a} numbers',
  write(code, library) {
    code.op('call', library.use(SKIP)).op('add', 'hl', 'de').op('ex', 'de', 'hl').op('ret');
  },
};

export function buffer(withLength: boolean): Subroutine {
  return {
    name: withLength ? 'sized_buffer' : 'buffer',
    purpose: `load {de}${withLength ? ' and {bc}' : ''} from byte {de} of the arguments, under {a} numbers`,
    write(code, library) {
      code.op('call', library.use(SKIP)).op('add', 'hl', 'de');
      code.op('ld', 'e', '(hl)').op('inc', 'hl').op('ld', 'd', '(hl)');
      if (withLength) readLength(code.op('inc', 'hl'));
      code.op('ret');
    },
  };
}

export const DROP: Subroutine = {
  name: 'drop',
  purpose: 'pop a number, keeping the sign and zero flags',
  write(code, library) {
    code.op('call', library.use(TOP)).op('add', 'hl', 'bc');
    code.op('pop', 'bc').op('ld', 'sp', 'hl').op('push', 'bc').op('ret');
  },
};

export const SETTLE: Subroutine = {
  name: 'settle',
  purpose: 'shorten the top number, and move it over the {a} numbers under it',
  write(code, library) {
    const [trim, trimmed] = [code.newLabel('trim'), code.newLabel('trimmed')];
    code.op('inc', 'a').op('call', library.use(SKIP)).op('dec', 'hl').op('ex', 'de', 'hl');
    code.op('call', library.use(TOP)).op('add', 'hl', 'bc');
    code.label(trim).op('dec', 'hl').op('dec', 'bc');
    testCount(code, 'bc');
    code.op('jr', 'z', trimmed).note('a byte that only repeats the sign can go');
    code.op('dec', 'hl').op('ld', 'a', '(hl)').op('inc', 'hl');
    spreadSign(code);
    code.op('cp', '(hl)').op('jr', 'z', trim).label(trimmed).op('inc', 'bc');
    saving(code, ['bc'], () => copyBytes(code, LENGTH, -1, -1));
    code.op('ex', 'de', 'hl').op('inc', 'hl');
    code.op('pop', 'de').op('ld', 'sp', 'hl').op('push', 'bc').op('push', 'de').op('ret');
  },
};

function orderOf(step: Step): { suffix: string; words: string } {
  return step === 1 ? { suffix: '', words: 'from {de} up' } : { suffix: '_be', words: 'from {de} down' };
}

/** The number gets a byte to spare, so that it can be negated in place. */
export function load(signed: boolean, step: Step): Subroutine {
  const kind = signed ? 'signed' : 'unsigned';
  const { suffix, words } = orderOf(step);
  return {
    name: `load_${kind}${suffix}`,
    purpose: `push the ${kind} number of {bc} bytes ${words}`,
    write(code) {
      const empty = code.newLabel('empty');
      code.op('inc', 'bc');
      reserve(code);
      code.op('dec', 'bc').op('ex', 'de', 'hl');
      testCount(code, 'bc');
      code.op('jr', 'z', empty);
      copyBytes(code, LENGTH, step, 1);
      if (signed) {
        code.op('dec', 'de').op('ld', 'a', '(de)').op('inc', 'de');
        spreadSign(code);
      } else {
        code.op('xor', 'a');
      }
      code.label(empty).note('one more byte holds the sign').op('ld', '(de)', 'a').op('ret');
    },
  };
}

/** The copy has a byte to spare. */
export const DUPLICATE: Subroutine = {
  name: 'duplicate',
  purpose: 'push a copy of the number that has {a} others over it',
  write(code, library) {
    code.op('call', library.use(SKIP));
    readLength(code);
    code.op('ex', 'de', 'hl').op('jp', library.use(load(true, 1)));
  },
};

function resize(step: Step): Subroutine {
  const { suffix, words } = orderOf(step);
  return {
    name: `resize${suffix}`,
    purpose: `copy the number at {hl}, cut or extended to {bc} bytes, ${words}`,
    write(code) {
      const fits = code.newLabel('fits');
      code.op('push', 'bc');
      readLength(code);
      code.op('ex', '(sp)', 'hl').note('how many bytes are left to fill?').op('or', 'a');
      code.op('sbc', 'hl', 'bc').op('jr', 'nc', fits);
      code.note('none: copy fewer').op('add', 'hl', 'bc').op('ld', 'b', 'h').op('ld', 'c', 'l');
      code.op('ld', 'hl', 0).label(fits).op('ex', '(sp)', 'hl');
      copyBytes(code, ANY_LENGTH, 1, step);
      code.op('pop', 'bc').op('dec', 'hl').note('fill with the sign').op('ld', 'a', '(hl)');
      spreadSign(code);
      fillBytes(code, ANY_LENGTH, { pointer: 'de', step });
      code.op('ret');
    },
  };
}

export function store(step: Step): Subroutine {
  const { suffix, words } = orderOf(step);
  return {
    name: `store${suffix}`,
    purpose: `pop a number into the {bc} bytes ${words}`,
    write(code, library) {
      code.op('ld', 'hl', 2).op('add', 'hl', 'sp');
      code.op('call', library.use(resize(step))).op('jp', library.use(DROP));
    },
  };
}

export const WIDEN: Subroutine = {
  name: 'widen',
  purpose: 'push a copy of the second number, {bc} bytes long',
  write(code, library) {
    reserve(code);
    code.op('ld', 'd', 'h').op('ld', 'e', 'l');
    saving(code, ['bc'], () => code.op('call', library.use(NEXT)).op('add', 'hl', 'bc'));
    saving(code, ['bc'], () => code.op('call', library.use(resize(1))));
    code.op('ret');
  },
};

/** Followed by WIDEN, this leaves copies of the top two numbers that have one length. */
export const ALIGN: Subroutine = {
  name: 'align',
  purpose: 'widen the second number, to a byte more than the longer of the top two',
  write(code, library) {
    const longest = code.newLabel('longest');
    code.op('call', library.use(TOP)).op('ld', 'd', 'b').op('ld', 'e', 'c').op('call', library.use(NEXT));
    code.op('ex', 'de', 'hl').op('or', 'a').op('sbc', 'hl', 'bc').op('jr', 'c', longest);
    code.op('add', 'hl', 'bc').op('ld', 'b', 'h').op('ld', 'c', 'l');
    code.label(longest).op('inc', 'bc').op('jp', library.use(WIDEN));
  },
};

/** Pushes BC zero bytes as a number, then the given pairs, and leaves HL past the zeros and BC zero. */
export function pushZeros(code: Code, pairs: readonly string[] = []): void {
  reserve(code);
  for (const pair of pairs) code.op('push', pair);
  code.op('xor', 'a');
  fillBytes(code, LENGTH, HL_UP);
}

export const ZERO: Subroutine = {
  name: 'push_zero',
  purpose: 'push a zero that is as long as the top number',
  write(code, library) {
    code.op('call', library.use(TOP));
    pushZeros(code);
    code.op('ret');
  },
};

export const TEST: Subroutine = {
  name: 'test',
  purpose: 'pop a number, and set the sign and zero flags by it',
  write(code, library) {
    code.op('call', library.use(TOP));
    mergeBytes(code, LENGTH);
    code.op('jp', 'z', library.use(DROP));
    code.op('dec', 'hl').op('ld', 'a', '(hl)').op('or', 1).op('jp', library.use(DROP));
  },
};

export const POP_COUNT: Subroutine = {
  name: 'pop_count',
  purpose: 'pop a number from 0 to 65535 into {de}',
  write(code, library) {
    code.op('call', library.use(TOP)).op('ld', 'e', '(hl)').op('ld', 'd', 0).op('dec', 'bc');
    testCount(code, 'bc');
    code.op('jp', 'z', library.use(DROP)).op('inc', 'hl').op('ld', 'd', '(hl)').op('jp', library.use(DROP));
  },
};
