// Signed division is division of magnitudes. The quotient is negative if just one operand is, and the
// remainder has the dividend's sign. The most negative value negates to its own magnitude, unsigned.

import { isSigned, type OperationOf } from '../../../operation.js';
import type { Code, Label } from '../../code/writer.js';
import { negate } from '../vectors.js';
import { asBytes, type Place } from './banks.js';
import type { Operands } from './layouts.js';

/** What the sign code needs to know of a number. Each function may change A and the flags. */
export interface Signed {
  /** Does `ld a` or `xor` with the top byte. */
  readonly useTop: (mnemonic: 'ld' | 'xor') => void;
  /** Sets ZF unless the number is negative, where `bit` can reach it. */
  readonly testSign?: () => void;
  readonly negate: () => void;
}

export interface Signs {
  /** Left out if unsigned. */
  readonly dividend?: Signed;
  readonly divisor?: Signed;
  /** Left out if not wanted. */
  readonly negateQuotient?: () => void;
  readonly negateRemainder?: () => void;
}

export function signsOf(code: Code, operation: OperationOf<'divide'>, layout: Operands): Signs {
  const { operands, remainderBytes } = operation;
  const negation = (bytes: readonly Place[]) => (): void => negate(code, asBytes(bytes));
  const signed = (bytes: readonly Place[]): Signed => ({
    useTop: (mnemonic) => code.op(mnemonic, ...(mnemonic === 'ld' ? ['a'] : []), bytes[bytes.length - 1]),
    testSign: () => code.op('bit', 7, bytes[bytes.length - 1]),
    negate: negation(bytes),
  });
  return {
    dividend: isSigned(operands[0]) ? signed(layout.dividend) : undefined,
    divisor: isSigned(operands[1]) ? signed(layout.divisor) : undefined,
    negateQuotient: layout.quotient.length > 0 ? negation(layout.quotient) : undefined,
    negateRemainder: remainderBytes > 0 ? negation(layout.remainder) : undefined,
  };
}

/** For each word of flags that is kept on the stack, from the top down, what to negate if it says so. */
function correctionsFor({ dividend, divisor, negateQuotient, negateRemainder }: Signs): (() => void)[][] {
  const remainder = dividend && negateRemainder ? [negateRemainder] : [];
  const quotient = (dividend || divisor) && negateQuotient ? [negateQuotient] : [];
  const groups = divisor ? [remainder, quotient] : [[...remainder, ...quotient]];
  return groups.filter((group) => group.length > 0);
}

function unlessPositive(code: Code, action: () => void): void {
  const positive: Label = code.newLabel('positive');
  code.op('jp', 'p', positive);
  action();
  code.label(positive);
}

/** Pushes the signs of the results, and makes the operands positive. */
export function takeSigns(code: Code, signs: Signs, push: () => void): void {
  const { dividend, divisor, negateQuotient, negateRemainder } = signs;
  if (dividend && divisor && negateQuotient) {
    code.note('the sign of the quotient');
    dividend.useTop('ld');
    divisor.useTop('xor');
    push();
    divisor.useTop('xor');
  } else if (dividend) {
    dividend.useTop('ld');
    code.op('or', 'a');
  }
  if (dividend) {
    if (negateRemainder || !divisor) push();
    unlessPositive(code.note('make the dividend positive'), dividend.negate);
  }
  if (divisor?.testSign && (dividend || !negateQuotient)) {
    const positive = code.newLabel('positive');
    divisor.testSign();
    code.note('make the divisor positive').op('jr', 'z', positive);
    divisor.negate();
    code.label(positive);
  } else if (divisor) {
    divisor.useTop('ld');
    code.op('or', 'a');
    if (!dividend && negateQuotient) push();
    unlessPositive(code.note('make the divisor positive'), divisor.negate);
  }
}

export function applySigns(code: Code, signs: Signs, pop: () => void): void {
  for (const corrections of correctionsFor(signs)) {
    const isQuotient = corrections.some((negate) => negate === signs.negateQuotient);
    code.note(
      `give the ${corrections.length > 1 ? 'results their' : isQuotient ? 'quotient its' : 'remainder its'} sign`,
    );
    pop();
    unlessPositive(code, () => {
      for (const negate of corrections) negate();
    });
  }
}
