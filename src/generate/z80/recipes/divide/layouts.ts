// Where a division's operands arrive, where its results go, and what room it has in between.

import { isSigned, type OperationOf } from '../../../operation.js';
import { MAIN_REGISTERS } from '../../code/registers.js';
import type { Target } from '../../target.js';
import { isShadow, type Place } from './banks.js';

export interface Operands {
  readonly dividend: readonly Place[];
  readonly divisor: readonly Place[];
  readonly quotient: readonly Place[];
  /** For a quotient that is rounded, it is only a step on the way. */
  readonly remainder: readonly Place[];
  /** Where the quotient moves to once it has been rounded, if it does. */
  readonly rounded?: readonly Place[];
}

export interface Layout extends Operands {
  readonly storage: readonly Place[];
  /** For operands on the stack, where IX points: how many words they take, and how many the results do. */
  readonly frame?: { readonly inputWords: number; readonly outputWords: number };
}

type Divide = OperationOf<'divide'>;

interface Registers {
  /** The dividend after it has been moved up. */
  readonly digits: readonly Place[];
  readonly divisor: readonly Place[];
  readonly quotient: readonly Place[];
  readonly remainder: readonly Place[];
}

/** For each length of dividend. Its top digits are then where the remainder starts. */
const TOP_IN_HL: readonly Place[][] = [['l'], ['l', 'h'], ['c', 'l', 'h'], ['c', 'b', 'l', 'h']];
const QUOTIENT_BESIDE_HL: readonly Place[] = ['c', 'b', 'e', 'd'];

export function wordsFor(bytes: number): number {
  return Math.ceil(bytes / 2);
}

/** Those that the operation fits. A second one suits a divider with one main loop, and has more room. */
export function layoutsFor(given: Divide, target: Target): Layout[] {
  const operation = given.rounding ? { ...given, remainderBytes: given.operands[1].bytes } : given;
  const inRegisters = registerChoices(operation).flatMap((choice) => fitted(choice, operation, target) ?? []);
  return inRegisters.length === 0 && target.may.ix ? [frameLayout(operation)] : inRegisters;
}

function registerChoices(operation: Divide): Registers[] {
  const { operands, shiftBytes, quotientBytes, remainderBytes } = operation;
  const keepsDivisor = operation.rounding === 'nearest';
  const digitCount = operands[0].bytes + shiftBytes;
  // Changing a sign takes A, and so does a test for overflow.
  const mayUseA = !operands.some(isSigned) && !operation.limits;
  if (digitCount > 4) return [];
  if (operands[1].bytes === 1) {
    const divisor = digitCount <= 2 ? 'd' : 'c';
    const remainder: Place[] = keepsDivisor ? ['b'] : ['c', 'b'];
    const digits = ['l', 'h', 'e', 'd'] as const;
    const inA = !operands.some(isSigned) && remainderBytes === 1;
    return [{ digits, divisor: [divisor], quotient: [...digits, 'b'], remainder: inA ? ['a'] : remainder }];
  }
  const word: Pick<Registers, 'divisor' | 'remainder'> =
    operands[1].bytes === 2
      ? { divisor: ['e', 'd'], remainder: ['l', 'h', 'e'] }
      : { divisor: ['e', 'd', "e'", "d'"], remainder: ['l', 'h', "l'", "h'"] };
  const shifting: Place[][] = [['a'], ['c', 'a'], ['ixl', 'ixh', 'a'], ['ixl', 'ixh', 'c', 'a']];
  const digits = shifting[digitCount - 1];
  const isAllWords = Math.max(digitCount, operands[1].bytes, quotientBytes, remainderBytes) <= 2;
  const results: Partial<Registers> =
    isAllWords && quotientBytes > 0 && !keepsDivisor ? { quotient: ['l', 'h'], remainder: ['e', 'd'] } : {};
  return [
    { ...word, digits: TOP_IN_HL[digitCount - 1], quotient: QUOTIENT_BESIDE_HL, ...results },
    ...(mayUseA && (!keepsDivisor || Math.max(digitCount, operands[1].bytes) <= 2)
      ? [{ ...word, digits, quotient: digits }]
      : []),
  ];
}

function fitted(choice: Registers, operation: Divide, target: Target): Layout | undefined {
  const { operands, shiftBytes, quotientBytes, remainderBytes } = operation;
  const quotient = choice.quotient.slice(0, quotientBytes);
  const remainder = choice.remainder.slice(0, remainderBytes);
  const kept = operation.rounding === 'nearest' ? choice.divisor.slice(0, operands[1].bytes) : [];
  const usesIx = choice.digits.includes('ixl');
  const fits =
    new Set([...quotient, ...remainder, ...kept]).size === quotientBytes + remainderBytes + kept.length &&
    operands[1].bytes <= choice.divisor.length &&
    (target.may.exx || !choice.divisor.some(isShadow)) &&
    (target.may.ix || !usesIx);
  if (!fits) return undefined;
  const dividend = choice.digits.slice(shiftBytes, shiftBytes + operands[0].bytes);
  const storage: Place[] = [...(usesIx ? choice.digits : []), 'c', 'd', 'e', 'h', 'l', ...MAIN_REGISTERS];
  // HL is the likeliest place for a word, but is not free until the remainder has been looked at.
  const rounded = kept.length === 2 && quotientBytes === 2 ? remainder : undefined;
  return {
    rounded,
    dividend,
    divisor: choice.divisor.slice(0, operands[1].bytes),
    quotient,
    remainder,
    storage,
  };
}

/** Room below the operands, of which only what is used is taken from the stack. */
const SPARE_FRAME_BYTES = 32;

/** As much as can be is kept in registers, but the divisor never is. */
function frameLayout({ operands, quotientBytes, remainderBytes, rounding }: Divide): Layout {
  const [dividend, divisor] = operands;
  const digits: readonly Place[] | undefined = TOP_IN_HL[dividend.bytes - 1];
  const dividendWords = digits ? 0 : wordsFor(dividend.bytes);
  const inputWords = dividendWords + wordsFor(divisor.bytes);

  // The deepest byte comes first. Places are told apart by identity, so each is made once.
  const storage = Array.from(
    { length: 2 * inputWords + SPARE_FRAME_BYTES },
    (_, index): Place => ({ index: 'ix', displacement: 2 * inputWords - 1 - index }),
  );
  const inFrame = (wordsBelow: number, bytes: number): Place[] => {
    const words = storage.slice(2 * wordsBelow, 2 * (wordsBelow + wordsFor(bytes)));
    return words.reverse().slice(0, bytes);
  };

  const quotientWords = quotientBytes > 4 ? wordsFor(quotientBytes) : 0;
  const quotient = quotientWords > 0 ? inFrame(0, quotientBytes) : QUOTIENT_BESIDE_HL.slice(0, quotientBytes);
  const free = (['l', 'h', 'e', 'd'] as const)
    .slice(0, quotient.includes('e') ? 2 : 4)
    .slice(0, remainderBytes);
  const remainderRest = remainderBytes - free.length;
  return {
    dividend: digits ?? inFrame(0, dividend.bytes),
    divisor: inFrame(dividendWords, divisor.bytes),
    quotient,
    remainder: [...free, ...inFrame(rounding ? inputWords : quotientWords, remainderRest)],
    storage,
    frame: { inputWords, outputWords: quotientWords + (rounding ? 0 : wordsFor(remainderRest)) },
  };
}
