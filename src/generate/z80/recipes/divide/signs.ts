// Signed division is division of magnitudes. The quotient is negative if just one operand is, and the
// remainder has the dividend's sign. The most negative value negates to its own magnitude, unsigned.

import type { Code, Label } from '../../code/writer.js';

/** What the sign code needs to know of a number. Each function may change A and the flags. */
export interface Signed {
  /** Does `ld a` or `xor` with the top byte. */
  readonly useTop: (mnemonic: 'ld' | 'xor') => void;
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
  if (divisor) {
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
