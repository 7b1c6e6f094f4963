// Shift right and add for a multiplicand of three or four bytes, with the low words in the shadow set.

import type { MainRegister, Register } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Target } from '../../target.js';
import { countedLoop, shiftRight } from '../vectors.js';
import { type Draft, isLong, isUnsigned, type Product } from './draft.js';

const shadow = (registers: readonly MainRegister[]): Register[] =>
  registers.map((name) => `${name}'` as const);

export function inShadowSet(product: Product, target: Target): Draft[] {
  const { multiplicand, multiplier } = product;
  if (!target.may.exx || !isLong(product) || !isUnsigned(product)) return [];

  // The multiplier's top three bytes are shifted with the shadow set in place, and a fourth in C after.
  const upper: MainRegister[] = ['c', 'b', 'a'];
  const lower: MainRegister[] = multiplier.bytes === 4 ? ['c'] : [];
  const code = new Code();
  const next = code.newLabel('next');
  if (multiplicand.bytes === 3) code.note('widen the multiplicand').op('ld', 'd', 0);
  code.note('clear the sum and the carry').op('or', 'a').op('sbc', 'hl', 'hl');
  code.op('exx').op('sbc', 'hl', 'hl').op('exx');
  code.note('a round for each bit, and one to finish').op('ld', 'b', 8 * multiplier.bytes + 1);
  countedLoop(code, 'b', () => {
    shiftRight(code.note('halve the sum, which pushes out the next bit'), ['l', 'h'], 'carry');
    shiftRight(code.op('exx'), [...upper, 'l', 'h'], 'carry');
    shiftRight(code.op('exx'), lower, 'carry');
    code.op('jr', 'nc', next).note('it is set: add the multiplicand');
    code.op('exx').op('add', 'hl', 'de').op('exx').op('adc', 'hl', 'de').label(next);
  });

  const places: Register[] = [...lower, ...shadow(['c', 'b']), 'a'];
  return [
    {
      method: 'shift right and add, in one loop over both register sets',
      multiplicand: [...shadow(['e', 'd']), 'e' as const, 'd' as const].slice(0, multiplicand.bytes),
      multiplier: places,
      product: [...places, ...shadow(['l', 'h']), 'l', 'h'],
      code,
    },
  ];
}
