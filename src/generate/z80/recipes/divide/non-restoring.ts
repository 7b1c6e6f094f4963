// Non-restoring division. A subtraction that goes below zero is not undone: the next step adds the divisor
// instead, which comes to the same. There are two unrolled chains, for a remainder above zero and one
// below, and each step jumps across if the sign changed. The divisor's top bit must be clear.

import type { Code } from '../../code/writer.js';
import { shiftLeft } from '../vectors.js';
import { addDivisor, type Step, shiftRemainder, subtractDivisor } from './steps.js';

export function writeChains(
  code: Code,
  { engine, digits, recording }: Pick<Step, 'engine' | 'digits' | 'recording'>,
  steps: number,
): void {
  const labelsFor = (stem: string) => Array.from({ length: steps }, () => code.newLabel(stem));
  const [above, below] = [labelsFor('above'), labelsFor('below')];
  const end = code.newLabel('end');
  const shift = (note: string): void => {
    shiftLeft(code.note(note), digits);
    shiftRemainder(code, engine);
  };

  for (let bit = steps - 1; bit >= 0; bit--) {
    const isFirst = bit === steps - 1;
    shift(isFirst ? 'shift the next bit of the dividend into the remainder' : `bit ${bit}`);
    subtractDivisor(code, engine);
    code.note(isFirst ? 'too big: go on in the other chain' : undefined).op('jr', 'c', below[bit]);
    code.label(above[bit]);
    if (recording !== 'none')
      code.note(isFirst ? 'set this bit of the quotient' : undefined).op('inc', digits[0]);
  }
  code.op('jr', end).heading('While the remainder is below zero, add the divisor instead');
  for (let bit = steps - 2; bit >= 0; bit--) {
    code.label(below[bit + 1]);
    shift(`bit ${bit}`);
    addDivisor(code, engine);
    code.op('jr', 'c', above[bit]);
  }
  addDivisor(code.label(below[0]).note('undo the last subtraction'), engine);
  code.label(end);
}
