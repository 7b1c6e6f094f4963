// The operations that need no search and no table: sums, logic, shifts and the like, at every width.

import type { Recipe } from '../../kernel.js';
import { copyKernels } from './copy.js';
import { logicKernels, notKernels } from './logic.js';
import { shift } from './shift.js';
import { addKernels, negateKernels, subtractKernels } from './sum.js';

export const simple: Recipe<'copy' | 'neg' | 'not' | 'add' | 'sub' | 'and' | 'or' | 'xor' | 'shl' | 'shr'> = (
  operation,
  target,
) => {
  const { op, operands, bytes } = operation;
  switch (op) {
    case 'copy':
      return copyKernels(operands, bytes);
    case 'neg':
      return negateKernels(operands, bytes);
    case 'not':
      return notKernels(operands, bytes);
    case 'add':
      return addKernels(operands, bytes);
    case 'sub':
      return subtractKernels(operands, bytes);
    case 'shl':
    case 'shr':
      return shift({ op, operands, bytes }, target);
    default:
      return logicKernels(op, operands, bytes);
  }
};
