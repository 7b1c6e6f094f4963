// The operations that need no search and no table: sums, logic, shifts and the like, at every width.

import type { SimpleOp } from '../../../operation.js';
import type { Recipe } from '../../kernel.js';
import { bcdKernels } from './bcd.js';
import { absKernels, extremeKernels, selectKernels } from './choice.js';
import { compareKernels } from './compare.js';
import { copyKernels } from './copy.js';
import { logicKernels, notKernels } from './logic.js';
import { shift } from './shift.js';
import { addKernels, negateKernels, subtractKernels } from './sum.js';

export const simple: Recipe<Exclude<SimpleOp, 'sqrt'> | 'compare'> = (operation, target) => {
  if (operation.op === 'compare') return compareKernels(operation);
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
    case 'abs':
      return absKernels(operands, bytes);
    case 'min':
    case 'max':
      return extremeKernels(op, operands, bytes);
    case 'select':
      return selectKernels(operands, bytes);
    case 'bcd':
      return bcdKernels(operands, bytes);
    case 'shl':
    case 'shr':
      return shift({ op, operands, bytes }, target);
    default:
      return logicKernels(op, operands, bytes);
  }
};
