// A saturating quotient of two words, with a byte of fraction. One trial subtraction finds any overflow,
// which leaves only the steps for bits that the result has; and the last eight have no dividend to shift.

import type { Range } from '../../../../contract/model.js';
import type { OperationOf } from '../../../operation.js';
import { Code } from '../../code/writer.js';
import type { Kernel, Location } from '../../kernel.js';
import { countedLoop } from '../vectors.js';
import { Adjustment } from './adjustment.js';
import { divisionOf, overflowsAt } from './division.js';
import { WORD_ENGINE } from './engine.js';
import type { Operands } from './layouts.js';
import { signsOf, takeSigns } from './signs.js';
import { addDivisor, divideStep, subtractDivisor, trySubtraction } from './steps.js';

const LAYOUT = {
  dividend: ['l', 'h'],
  divisor: ['e', 'd'],
  quotient: ['c', 'b'],
  remainder: ['l', 'h'],
} as const;

export function wordFractionKernels(operation: OperationOf<'divide'>): Kernel[] {
  const { operands, shiftBytes, quotientBytes, limits } = operation;
  const suits = operands.every(({ bytes }) => bytes === 2) && shiftBytes === 1 && quotientBytes === 2;
  if (!suits || !limits) return [];
  // Rounding down looks at the remainder last of all, so it leaves no room for the result in HL.
  const layouts =
    operation.rounding === 'floor' ? [LAYOUT] : [LAYOUT, { ...LAYOUT, rounded: LAYOUT.remainder }];
  return layouts.map((layout) => wordFraction(operation, limits, layout));
}

function wordFraction(operation: OperationOf<'divide'>, limits: Range, layout: Operands): Kernel {
  const code = new Code();
  const aside = code.branch();
  const adjustment = new Adjustment(code, operation, layout);
  const isInverted = adjustment.takesInverted;
  const wholeBits = limits.max < 0x8000n ? 7 : 8;
  takeSigns(code, signsOf(code, operation, layout), () => code.op('push', 'af'));

  splitDividend(code, wholeBits);
  subtractDivisor(code.note('if the divisor fits in that, the quotient is too large'), WORD_ENGINE);
  addDivisor(code.op('jr', 'nc', adjustment.overflow), WORD_ENGINE);

  const step = {
    engine: WORD_ENGINE,
    digits: ['a'],
    recording: 'borrow',
    undocumented: false,
    aside,
  } as const;
  code.heading('The whole part').op('ld', 'b', wholeBits);
  countedLoop(code, 'b', () => divideStep(code, { ...step, overflows: false, explain: true }));
  code.note('the borrows are the quotient, inverted').op('rla');
  if (!isInverted) code.op('cpl');
  code.op('ld', 'c', 'a');

  code.heading('The fraction').op('ld', 'b', 8);
  countedLoop(code, 'b', () => {
    code.note('only zeros are left to shift in').op('add', 'hl', 'hl');
    trySubtraction(code, { ...step, overflows: overflowsAt(divisionOf(operation), 0, 2), explain: false });
    code.op('rla');
  });
  if (!isInverted) code.op('cpl');
  code.op('ld', 'b', 'c').op('ld', 'c', 'a');

  const saturation = adjustment.finish({ fits: true, isInverted });
  return {
    method: 'long division: one test for overflow, then a loop for each byte',
    inputs: [LAYOUT.dividend, LAYOUT.divisor],
    outputs: [(layout.rounded ?? layout.quotient) as readonly Location[], []],
    code: code.lines,
    appendix: [...aside.lines, ...saturation.lines],
  };
}

/** Leaves the low bits at the top of A, the rest in HL, and CF clear. */
function splitDividend(code: Code, lowBits: number): void {
  code.note(`the dividend without its low ${lowBits} bits starts the remainder`).op('xor', 'a');
  if (lowBits === 7) code.op('add', 'hl', 'hl').op('rla');
  code.op('ld', 'c', 'l').op('ld', 'l', 'h').op('ld', 'h', 'a').op('ld', 'a', 'c');
}
