// Square roots, rounded down.

import { bytesFor, isqrt, max } from '../../../../numbers/integer.js';
import type { OperationOf } from '../../../operation.js';
import { MAIN_REGISTERS } from '../../code/registers.js';
import { fitsTarget } from '../../fits.js';
import type { Kernel, Recipe } from '../../kernel.js';
import { byteWeight } from '../divide/division.js';
import { type Byte, copy } from '../vectors.js';
import { byBitPairs } from './bit-pairs.js';
import { byCounting } from './odd-numbers.js';
import { rootOnStack } from './on-stack.js';
import { type Routine, resized } from './routine.js';
import { bySearch, byTable } from './search.js';
import { unrolled } from './unrolled.js';

const METHODS = [byCounting, byBitPairs, unrolled, bySearch, byTable];

export const root: Recipe<'sqrt'> = (operation, target) => {
  const [operand] = operation.operands;
  const largest = max(operand.range.max, 1n);
  const bytes = bytesFor(largest);
  if (bytes > 4 || Math.max(operand.bytes, operation.bytes) > MAIN_REGISTERS.length) {
    return [rootOnStack(operation)];
  }
  const radicand = { bytes, max: largest, topRoot: Number(isqrt(largest / byteWeight(bytes - 1))) };
  return METHODS.flatMap((method) => method(radicand))
    .map((routine) => kernelOf(routine, operation))
    .filter((kernel) => fitsTarget(kernel, target));
};

function kernelOf({ input, root, code, ...rest }: Routine, { operands, bytes }: OperationOf<'sqrt'>): Kernel {
  const output = resized(root, bytes);
  copy(code, output.slice(root.length) as Byte[], []);
  return { ...rest, inputs: [resized(input, operands[0].bytes)], outputs: [output], code: code.lines };
}
