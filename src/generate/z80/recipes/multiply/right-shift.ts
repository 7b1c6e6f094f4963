// Whole products, of either sign, of a multiplicand of one or two bytes and a multiplier of up to four.

import type { MainRegister } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Location } from '../../kernel.js';
import { addInto, copy, shiftRight } from '../vectors.js';
import { type Draft, isUnsigned, type Product } from './draft.js';
import { rightPass } from './right-pass.js';
import { flipSigns, type Layout, needsSignKept, subtractIfFlipped } from './right-signs.js';
import { describeUnrolling, STRAIGHT } from './rounds.js';

/** Writes the passes, and gives the places of the product's bytes below the sum. */
type Passes = (code: Code, masksFirst: boolean, signed: boolean) => readonly Location[];

const BY_BYTE = { sum: ['a'], addend: ['e'] } as const;
const BY_WORD = { sum: ['l', 'h'], addend: ['e', 'd'] } as const;

export function shiftingRight(product: Product): Draft[] {
  const { multiplicand, multiplier } = product;
  if (multiplicand.bytes > 2 || multiplier.bytes > 4 || isBetterOtherwise(product)) return [];
  // The sign would bury the part of the multiplier that waits on the stack.
  if (needsSignKept(product) && multiplicand.bytes === 2 && multiplier.bytes > 2) return [];
  const drafts = [1, 2, 4, STRAIGHT].map((unroll) => byteAtATime(product, unroll));
  if (multiplier.bytes === 1 || (multiplicand.bytes === 2 && multiplier.bytes > 2)) return drafts;
  return [...(isUnsigned(product) ? [withExtraRound(product)] : []), inOneLoop(product), ...drafts];
}

/** Shifting left wins for short low parts and an unsigned word times a byte; a byte times a word is swapped. */
function isBetterOtherwise(product: Product): boolean {
  const { multiplicand, multiplier, bytes } = product;
  if (multiplicand.bytes + multiplier.bytes === 3)
    return multiplicand.bytes === 1 || isUnsigned(product) || bytes < 3;
  return bytes <= Math.min(2, multiplier.bytes);
}

function registersForOneLoop({ multiplicand, multiplier }: Product): Layout & { multiplier: MainRegister[] } {
  const registers: MainRegister[] = multiplicand.bytes === 1 ? ['c', 'd', 'l', 'h'] : ['c', 'a'];
  return {
    ...(multiplicand.bytes === 1 ? BY_BYTE : BY_WORD),
    multiplier: registers.slice(0, multiplier.bytes),
  };
}

export function inOneLoop(product: Product): Draft {
  const layout = registersForOneLoop(product);
  return withSigns(product, layout, 'in one loop', false, (code, _, signed) => {
    rightPass(code, { ...layout, unroll: 1, signed });
    return layout.multiplier;
  });
}

/** With the halving first, one more round does the work of the shift after the loop. */
function withExtraRound(product: Product): Draft {
  const { sum, addend, multiplier } = registersForOneLoop(product);
  const code = new Code();
  const [loop, next] = [code.newLabel('loop'), code.newLabel('next')];
  code.note('clear the sum and the carry');
  if (sum[0] === 'a') code.op('xor', 'a');
  else code.op('or', 'a').op('sbc', 'hl', 'hl');
  code.note('a round for each bit, and one to finish').op('ld', 'b', 8 * multiplier.length + 1);
  code.label(loop).note('halve the sum, which pushes out the next bit');
  shiftRight(code, [...multiplier, ...sum], 'carry');
  code.op('jr', 'nc', next).note('it is set: add the multiplicand');
  addInto(code, sum, addend);
  code.label(next).op('djnz', loop);
  const method = 'shift right and add, in one loop with an extra round';
  return { method, multiplicand: addend, multiplier, product: [...multiplier, ...sum], code };
}

export function byteAtATime(product: Product, unroll: number): Draft {
  const { bytes, bits } = product.multiplier;
  const isByByte = product.multiplicand.bytes === 1;
  const inRegisters = registersForOneLoop(product).multiplier;
  const layout: Layout = isByByte
    ? { ...BY_BYTE, multiplier: inRegisters }
    : { ...BY_WORD, multiplier: (['a', 'c', 0, 1] as const).slice(0, bytes) };
  const manner = `${bytes > 1 ? 'a byte at a time, ' : ''}${describeUnrolling(8, unroll)}`;

  return withSigns(product, layout, manner, isByByte && unroll === STRAIGHT, (code, masksFirst, signed) => {
    for (let byte = 0; byte < bytes; byte++) {
      const isTop = byte === bytes - 1;
      if (bytes > 1) code.heading(`byte ${byte} of the multiplier`);
      if (!isByByte && byte > 0) bringIntoA(code, byte);
      rightPass(code, {
        ...layout,
        multiplier: [isByByte ? inRegisters[byte] : 'a'],
        unroll,
        masksFirst: masksFirst && byte === 0,
        signed: signed && isTop,
        spareBits: isTop && !signed && !product.multiplicand.signed ? 8 * bytes - bits : 0,
      });
    }
    if (isByByte) return inRegisters;
    const last: Location[] = bytes % 2 === 0 ? ['c', 'a'] : ['a'];
    return bytes > 2 ? [0, 1, ...last] : last;
  });
}

/** The finished bytes of the product take the places of the multiplier's. */
function bringIntoA(code: Code, byte: number): void {
  if (byte % 2 === 1) {
    code.note('swap it with the finished byte').op('ld', 'b', 'a').op('ld', 'a', 'c').op('ld', 'c', 'b');
    return;
  }
  code.note('swap the next word with the finished one').op('ex', '(sp)', 'hl');
  code.op('ld', 'b', 'h').op('ld', 'h', 'a').op('ld', 'a', 'l').op('ld', 'l', 'c').op('ld', 'c', 'b');
  code.op('ex', '(sp)', 'hl');
}

/** The passes take a signed multiplier in their stride. A signed multiplicand is dealt with around them. */
function withSigns(
  product: Product,
  layout: Layout,
  manner: string,
  mayMask: boolean,
  passes: Passes,
): Draft {
  const { multiplicand, multiplier } = product;
  const { sum, addend } = layout;
  const code = new Code();
  const correctsAfter = multiplicand.signed && multiplicand.bytes === 1 && multiplier.bytes === 1;
  const flipsSigns = multiplicand.signed && !correctsAfter;
  const masksFirst = mayMask && !flipsSigns;

  if (correctsAfter) code.note('keep the multiplier for the correction').op('ld', 'd', 'c');
  if (!masksFirst) code.note('the sum starts at zero');
  if (!masksFirst && sum[0] === 'a') code.op('xor', 'a');
  else if (!masksFirst) copy(code, sum, []);
  const keepsSign = flipsSigns && needsSignKept(product);
  if (flipsSigns) flipSigns(code, layout, keepsSign);
  const low = passes(code, masksFirst, multiplier.signed || (flipsSigns && !keepsSign));
  if (keepsSign) subtractIfFlipped(code, layout);

  if (correctsAfter) {
    const positive = code.newLabel('positive');
    code.note('a negative multiplicand was read as 256 too much').op('bit', 7, 'e').op('jr', 'z', positive);
    code.op('sub', 'd').label(positive);
  }
  const isOnStack = low[0] === 0;
  if (isOnStack) code.note("the product's low word").op('pop', 'de');
  return {
    method: `shift right and add, ${manner}`,
    multiplicand: addend,
    multiplier: layout.multiplier,
    product: [...(isOnStack ? (['e', 'd', ...low.slice(2)] as const) : low), ...sum],
    code,
  };
}
