// Sums of 32-bit numbers that keep their high words in the shadow registers, as in HL'HL.

import type { Quantity } from '../../../operation.js';
import { Code } from '../../code/writer.js';
import type { Kernel } from '../../kernel.js';
import { addInto } from '../vectors.js';

export function bankedSumKernels(op: 'add' | 'sub', operands: readonly Quantity[], bytes: number): Kernel[] {
  if (bytes !== 4 || operands.some((operand) => operand.bytes !== 4)) return [];
  const subtract = op === 'sub';
  const code = new Code();
  addInto(code.note('the low words'), ['l', 'h'], ['e', 'd'], { subtract });
  addInto(code.op('exx').note('the high words'), ['l', 'h'], ['e', 'd'], { subtract, carry: 'use' });
  code.op('exx');
  const inputs = [
    ['l', 'h', "l'", "h'"],
    ['e', 'd', "e'", "d'"],
  ] as const;
  const kernel = { method: subtract ? 'subtract' : 'add', inputs, outputs: [inputs[0]], code: code.lines };
  return subtract ? [kernel] : [kernel, { ...kernel, inputs: inputs.toReversed() }];
}
