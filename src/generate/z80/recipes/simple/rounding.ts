// Rounds a number that has had bytes dropped, by adding the top bit of the highest of them.

import { Code } from '../../code/writer.js';
import type { Kernel, Location } from '../../kernel.js';
import type { Byte } from '../vectors.js';
import { step } from './carry-chain.js';

/** For each length, the registers that count up best. */
const COUNTED: readonly (readonly Byte[])[] = [['a'], ['l', 'h'], ['e', 'l', 'h'], ['l', 'h', 'e', 'd']];

function kernelOf(code: Code, bytes: readonly Byte[]): Kernel {
  const number = bytes as readonly Location[];
  return { method: 'round', inputs: [number, ['c']], outputs: [number], code: code.lines };
}

function byBranching(bytes: readonly Byte[]): Kernel {
  const code = new Code();
  const rounded = code.newLabel('rounded');
  code.note('is the dropped part half or more?').op('bit', 7, 'c').op('jr', 'z', rounded);
  step(code, bytes, true);
  return kernelOf(code.label(rounded), bytes);
}

/** With the low byte in A. */
function byCarrying(upper: readonly Byte[]): Kernel {
  const code = new Code();
  const rounded = code.newLabel('rounded');
  code.note('add the top bit of the dropped part').op('rl', 'c').op('adc', 'a', 0);
  if (upper.length > 0) {
    step(code.op('jr', 'nc', rounded), upper, true);
    code.label(rounded);
  }
  return kernelOf(code, ['a', ...upper]);
}

export function roundingKernels(length: number): Kernel[] {
  const upper: readonly Byte[] = length === 2 ? ['h'] : (COUNTED[length - 2] ?? []);
  return [byBranching(COUNTED[length - 1]), byCarrying(upper)];
}
