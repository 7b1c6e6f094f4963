// Where a division's operands arrive, where its results go, and what room it has in between.

import { isSigned, type OperationOf } from '../../../operation.js';
import { MAIN_REGISTERS } from '../../code/registers.js';
import type { Target } from '../../target.js';
import type { Byte } from '../vectors.js';

export interface Layout {
  readonly dividend: readonly Byte[];
  readonly divisor: readonly Byte[];
  readonly quotient: readonly Byte[];
  readonly remainder: readonly Byte[];
  readonly storage: readonly Byte[];
  /** For operands on the stack, where IX points: how many words they take, and how many the results do. */
  readonly frame?: { readonly inputWords: number; readonly outputWords: number };
}

type Divide = OperationOf<'divide'>;

interface Registers {
  /** The dividend after it has been moved up. */
  readonly digits: readonly Byte[];
  readonly divisor: readonly Byte[];
  readonly quotient: readonly Byte[];
  readonly remainder: readonly Byte[];
}

export function wordsFor(bytes: number): number {
  return Math.ceil(bytes / 2);
}

/** Those that the operation fits. */
export function layoutsFor(operation: Divide, target: Target): Layout[] {
  const inRegisters = registerChoices(operation).flatMap((choice) => fitted(choice, operation, target) ?? []);
  return inRegisters.length === 0 && target.may.ix ? [frameLayout(operation)] : inRegisters;
}

function registerChoices({ operands, shiftBytes, remainderBytes }: Divide): Registers[] {
  const digitCount = operands[0].bytes + shiftBytes;
  // Changing a sign takes A.
  const mayUseA = !operands.some(isSigned);
  if (digitCount > 4) return [];
  if (operands[1].bytes === 1) {
    const [divisor, ...remainder] = digitCount <= 2 ? (['d', 'c', 'b'] as const) : (['c', 'c', 'b'] as const);
    const digits = ['l', 'h', 'e', 'd'] as const;
    const inA = mayUseA && remainderBytes === 1;
    return [{ digits, divisor: [divisor], quotient: [...digits, 'b'], remainder: inA ? ['a'] : remainder }];
  }
  const word = { divisor: ['e', 'd'], remainder: ['l', 'h', 'e'] } as const;
  const topInHl: Byte[][] = [['l'], ['l', 'h'], ['c', 'l', 'h'], ['c', 'b', 'l', 'h']];
  const shifting: Byte[][] = [['a'], ['c', 'a'], ['ixl', 'ixh', 'a'], ['ixl', 'ixh', 'c', 'a']];
  const digits = shifting[digitCount - 1];
  return [
    { ...word, digits: topInHl[digitCount - 1], quotient: ['c', 'b', 'e', 'd'] },
    ...(mayUseA ? [{ ...word, digits, quotient: digits }] : []),
  ];
}

function fitted(choice: Registers, operation: Divide, target: Target): Layout | undefined {
  const { operands, shiftBytes, quotientBytes, remainderBytes } = operation;
  const quotient = choice.quotient.slice(0, quotientBytes);
  const remainder = choice.remainder.slice(0, remainderBytes);
  const usesIx = choice.digits.includes('ixl');
  const fits =
    new Set([...quotient, ...remainder]).size === quotientBytes + remainderBytes &&
    operands[1].bytes === choice.divisor.length &&
    (target.may.ix || !usesIx);
  if (!fits) return undefined;
  const dividend = choice.digits.slice(shiftBytes, shiftBytes + operands[0].bytes);
  const storage: Byte[] = [...(usesIx ? choice.digits : []), 'c', 'd', 'e', 'h', 'l', ...MAIN_REGISTERS];
  return { dividend, divisor: choice.divisor, quotient, remainder, storage };
}

/** Room below the operands, of which only what is used is taken from the stack. */
const SPARE_FRAME_BYTES = 32;

function frameLayout({ operands, quotientBytes, remainderBytes }: Divide): Layout {
  const [dividend, divisor] = operands;
  const inputWords = wordsFor(dividend.bytes) + wordsFor(divisor.bytes);
  const remainderWords = remainderBytes > 4 ? wordsFor(remainderBytes) : 0;
  const outputWords = wordsFor(quotientBytes) + remainderWords;

  // The deepest byte comes first. Places are told apart by identity, so each is made once.
  const storage = Array.from(
    { length: 2 * inputWords + SPARE_FRAME_BYTES },
    (_, index): Byte => ({ index: 'ix', displacement: 2 * inputWords - 1 - index }),
  );
  const number = (wordsBelow: number, bytes: number): Byte[] =>
    storage
      .slice(2 * wordsBelow, 2 * (wordsBelow + wordsFor(bytes)))
      .reverse()
      .slice(0, bytes);
  const inRegisters: Byte[] = ['l', 'h', 'e', 'd'];
  return {
    dividend: number(0, dividend.bytes),
    divisor: number(wordsFor(dividend.bytes), divisor.bytes),
    quotient: number(0, quotientBytes),
    remainder:
      remainderWords > 0
        ? number(wordsFor(quotientBytes), remainderBytes)
        : inRegisters.slice(0, remainderBytes),
    storage,
    frame: { inputWords, outputWords },
  };
}
