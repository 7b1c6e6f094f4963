// Products of two numbers of two words, from three products of words, by Karatsuba's method:
//
//   x * y = q + 2^16 * (q - (x1 - x0) * (y1 - y0)),   where q = x0 * y0 + 2^16 * x1 * y1

import type { MainRegister } from '../../code/registers.js';
import type { Code, Label } from '../../code/writer.js';
import type { Location } from '../../kernel.js';
import type { Target } from '../../target.js';
import { addInto, type Byte, copy, negate } from '../vectors.js';
import { type Draft, type Factor, isLong, isUnsigned, type Product, unsignedFactor } from './draft.js';
import { byteAtATime, inOneLoop } from './right-shift.js';
import { STRAIGHT } from './rounds.js';
import { twoRows } from './rows.js';

const WORDS: Product = { multiplicand: unsignedFactor(2), multiplier: unsignedFactor(2), bytes: 4 };
const X: readonly Location[] = ['e', 'd', 'l', 'h'];
const Y: readonly Location[] = ['c', 'b', 'ixl', 'ixh'];
const UPPER_PRODUCT: readonly MainRegister[] = ['e', 'd', 'l', 'h', 'c', 'b'];

export function byKaratsuba(product: Product, target: Target): Draft[] {
  if (!target.may.ix || !isLong(product) || product.bytes <= 4) return [];
  const wordProducts = [
    inOneLoop(WORDS),
    byteAtATime(WORDS, 2),
    twoRows({ start: 'load', unroll: STRAIGHT }),
    twoRows({ start: 'scan', unroll: STRAIGHT }),
  ];
  return wordProducts.map((wordProduct) => karatsuba(product, wordProduct));
}

function karatsuba(product: Product, wordProduct: Draft): Draft {
  // The word product's labels are already taken.
  const code = wordProduct.code.branch();
  const times = code.newLabel('times');
  const appendix = code.branch().heading('{h,l,d,e} = {bc} * {de}').label(times);
  copy(appendix, wordProduct.multiplier as Byte[], ['c', 'b']);
  appendix.append(wordProduct.code.lines);
  copy(appendix, ['e', 'd', 'l', 'h'], wordProduct.product as Byte[]);
  appendix.op('ret');

  const [opposite, end] = [code.newLabel('opposite'), code.newLabel('end')];
  takeMagnitudes(code, product);
  stackDifferences(code);
  // Each sign has its own copy of what follows, as there is nowhere cheap to keep it.
  code.note('do the differences have opposite signs?').op('or', 'a').op('jr', 'nz', opposite);
  combine(code, times, true, end);
  code.op('jr', end).label(opposite);
  combine(code, times, false, end);
  code.label(end);
  if (!isUnsigned(product)) restoreSign(code);
  return {
    method: `Karatsuba's method over ${wordProduct.method}`,
    multiplicand: X.slice(0, product.multiplicand.bytes),
    multiplier: Y.slice(0, product.multiplier.bytes),
    product: ['ixl', 'ixh', ...UPPER_PRODUCT],
    code,
    appendix: appendix.lines,
  };
}

/** Makes both factors four unsigned bytes. If either is signed, pushes the product's sign as SF. */
function takeMagnitudes(code: Code, { multiplicand, multiplier }: Product): void {
  const prepare = ({ bytes, signed }: Factor, low: readonly MainRegister[], isSignPushed: boolean): void => {
    const registers = [...low, 'l' as const, 'h' as const].slice(0, bytes);
    const top = registers[bytes - 1];
    if (signed) {
      const positive = code.newLabel('positive');
      code.note("keep the product's sign");
      if (isSignPushed) code.op('pop', 'af').op('xor', top);
      else code.op('ld', 'a', top).op('or', 'a');
      code.op('push', 'af').op('bit', 7, top).op('jr', 'z', positive);
      negate(code.note('and multiply magnitudes'), registers);
      code.label(positive);
    }
    if (bytes === 3) code.note('widen it').op('ld', 'h', 0);
  };
  const swapHighWords = (): Code => code.op('push', 'hl').op('ex', '(sp)', 'ix').op('pop', 'hl');

  prepare(multiplicand, ['e', 'd'], false);
  if (!multiplier.signed && multiplier.bytes === 4) return;
  code.note("turn to the multiplier's high word");
  swapHighWords();
  prepare(multiplier, ['c', 'b'], multiplicand.signed);
  swapHighWords();
}

/** Pushes |x1 - x0|, |y1 - y0|, x1 and y1. Leaves A zero if the differences have the same sign. */
function stackDifferences(code: Code): void {
  const [xDone, yDone] = [code.newLabel('positive'), code.newLabel('positive')];
  code.heading('stack the differences of the halves, then the high words');
  code.op('push', 'hl').op('xor', 'a').note('|x1 - x0|').op('sbc', 'hl', 'de').op('jr', 'nc', xDone);
  negate(code, ['l', 'h']);
  code.note('{a} keeps its sign').op('or', 0xff);
  code.label(xDone).op('ex', '(sp)', 'hl').op('push', 'hl');
  code.op('push', 'ix').op('pop', 'hl').note('|y1 - y0|').op('sbc', 'hl', 'bc').op('jr', 'nc', yDone);
  code.op('cpl').op('push', 'af');
  negate(code, ['l', 'h']);
  code.op('pop', 'af');
  code.label(yDone).op('ex', '(sp)', 'hl').op('push', 'hl').op('push', 'ix');
}

function combine(code: Code, times: Label, subtract: boolean, end: Label): void {
  const carryIntoDe = (): void => {
    const next = code.newLabel('next');
    code.op('jr', 'nc', next).op('inc', 'de').label(next);
  };
  code.note('x0 * y0').op('call', times);
  code.note('its low word is final').op('push', 'de').op('pop', 'ix');
  code.op('pop', 'bc').op('ex', '(sp)', 'hl').op('ex', 'de', 'hl').note('x1 * y1').op('call', times);
  code.note('q = {de}, {hl}, IX').op('pop', 'bc').op('ex', 'de', 'hl').op('add', 'hl', 'bc');
  carryIntoDe();
  code.note('add its top two words to it').op('push', 'ix').op('pop', 'bc');
  addInto(code, ['c', 'b'], ['l', 'h']);
  code.op('adc', 'hl', 'de');
  carryIntoDe();

  code.note('swap that sum with the differences').op('pop', 'af').op('ex', 'de', 'hl').op('ex', '(sp)', 'hl');
  code.op('push', 'de').op('push', 'bc').op('ex', 'de', 'hl').op('push', 'af').op('pop', 'bc');
  code.note('multiply them').op('call', times).op('ld', 'b', 'h').op('ld', 'c', 'l');
  code.note(subtract ? 'and subtract that' : 'and add that').op('pop', 'hl');
  addInto(code, ['l', 'h'], ['e', 'd'], { subtract });
  code.op('ex', 'de', 'hl').op('pop', 'hl');
  addInto(code, ['l', 'h'], ['c', 'b'], { subtract, carry: 'use' });
  code.op('pop', 'bc').op('jr', 'nc', end);
  code.op(subtract ? 'dec' : 'inc', 'bc');
}

function restoreSign(code: Code): void {
  const subtractFromZero = (registers: readonly MainRegister[]): void => {
    for (const register of registers) code.op('ld', 'a', 0).op('sbc', 'a', register).op('ld', register, 'a');
  };
  const positive = code.newLabel('positive');
  code.note('negate the product if the signs differed').op('pop', 'af').op('jp', 'p', positive);
  code.op('push', 'ix').op('ex', '(sp)', 'hl').op('xor', 'a').op('sub', 'l').op('ld', 'l', 'a');
  subtractFromZero(['h']);
  code.op('ex', '(sp)', 'hl').op('pop', 'ix');
  subtractFromZero(UPPER_PRODUCT);
  code.label(positive);
}
