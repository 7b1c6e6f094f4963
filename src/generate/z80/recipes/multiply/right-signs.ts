// Lets passes that shift right, which want an unsigned multiplicand, take a signed one.

import { isMain, type MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import type { Location } from '../../kernel.js';
import { addInto, copy, negate, throughA } from '../vectors.js';
import type { Product } from './draft.js';

export interface Layout {
  readonly sum: readonly MainRegister[];
  readonly addend: readonly MainRegister[];
  readonly multiplier: readonly Location[];
}

/** The complement of an unsigned multiplier is negative, and may have no bit to spare for saying so. */
export function needsSignKept({ multiplicand, multiplier }: Product): boolean {
  return multiplicand.signed && !multiplier.signed && multiplier.bits === 8 * multiplier.bytes;
}

/** For a negative x, x * y = |x| * ~y + |x|. Unlike -y, ~y always fits. The sum must be zero. */
export function flipSigns(code: Code, { sum, addend, multiplier }: Layout, keepsSign: boolean): void {
  const positive = code.newLabel('positive');
  code.note('is the multiplicand negative?').op('bit', 7, addend[addend.length - 1]);
  if (keepsSign) code.op('push', 'af');
  code.op('jr', 'z', positive).note('then x * y = |x| * ~y + |x|: complement y');
  complement(code, multiplier);
  code.note('negate x, and start the sum with it');
  if (sum[0] === 'a') {
    negate(code, addend);
  } else {
    addInto(code, sum, addend, { subtract: true });
    copy(code, addend, sum);
  }
  code.label(positive);
}

/** Overwrites B, and A unless it is one of the places. */
function complement(code: Code, places: readonly Location[]): void {
  const flip = (registers: readonly MainRegister[]): void => {
    for (const register of registers) throughA(code, register, () => code.op('cpl'));
  };
  const others = places.filter(isMain).filter((register) => register !== 'a');
  const savesA = places.includes('a') && others.length > 0;
  if (places.includes('a')) flip(['a']);
  if (savesA) code.op('ld', 'b', 'a');
  flip(others);
  if (places.includes(0)) {
    code.op('ex', '(sp)', 'hl');
    flip(places.includes(1) ? ['l', 'h'] : ['l']);
    code.op('ex', '(sp)', 'hl');
  }
  if (savesA) code.op('ld', 'a', 'b');
}

/** Ends a product whose sign `flipSigns` kept. */
export function subtractIfFlipped(code: Code, { sum, addend }: Layout): void {
  const positive = code.newLabel('positive');
  code
    .note("the ZF that told the multiplicand's sign")
    .op('ex', '(sp)', 'hl')
    .op('bit', 6, 'l')
    .op('pop', 'hl');
  code.op('jr', 'nz', positive);
  addInto(code.note('~y was negative, but was read as unsigned'), sum, addend, { subtract: true });
  code.label(positive);
}
