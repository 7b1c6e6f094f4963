// Square roots. In fixed point the radicand is first moved up, and the zeros that this brings in need no room.

import type { Term } from '../../contract/term.js';
import { bitLength } from '../../numbers/integer.js';
import { bytesForRange } from '../../numbers/interval.js';
import type { Lowerer } from './lowerer.js';
import { choiceOf, type Datum } from './value.js';

const WIDEST_RADICAND = 4;
const LONGEST_ROOT_BITS = 25;

export function lowerRoot(lowerer: Lowerer, term: Term & { readonly a: Term }, count: number): Datum[] {
  const { build, fuses } = lowerer.around;
  const { a } = term;
  if (fuses && a.op === 'shl' && a.b.op === 'const' && a.b.value >= 2n) {
    const extraBits = Number(a.b.value / 2n);
    const radicand = build.binary('shl', a.a, a.b.value % 2n);
    if (bytesForRange(radicand.range) <= WIDEST_RADICAND && bitLength(term.range.max) <= LONGEST_ROOT_BITS) {
      lowerer.usedFusing = true;
      const values = [lowerer.notNegative(radicand)];
      const choice = choiceOf(values, (operands) => ({
        op: 'scaledRoot',
        operands,
        extraBits,
        bytes: count,
      }));
      return lowerer.emit(term, [choice])[0];
    }
  }
  return lowerer.simple(term, 'sqrt', [lowerer.notNegative(a)], count);
}
