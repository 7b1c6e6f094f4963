// Writes the kernel that follows one plan in one layout.

import type { Line } from '../../../../z80/listing.js';
import { isSigned, type OperationOf } from '../../../operation.js';
import { instructionsIn } from '../../code/facts.js';
import { Code, DONE } from '../../code/writer.js';
import type { Kernel, Location } from '../../kernel.js';
import type { Target } from '../../target.js';
import { negate } from '../vectors.js';
import { asBytes, isShadow, type Place, switchBanks } from './banks.js';
import { divideByPlan } from './dispatch.js';
import { bytesFor, divisionOf, divisorWidth } from './division.js';
import { type Layout, wordsFor } from './layouts.js';
import { NoRoom } from './moves.js';
import { Path, type Workshop } from './path.js';
import { names, Places, placing } from './places.js';
import type { Plan } from './plans.js';
import { applySigns, type Signed, type Signs, takeSigns } from './signs.js';

/** Undefined if the layout has no room for the plan. */
export function plannedKernel(
  operation: OperationOf<'divide'>,
  layout: Layout,
  plan: Plan,
  target: Target,
): Kernel | undefined {
  const code = new Code();
  const isPlain = !layout.frame && !operation.operands.some(isSigned);
  const workshop: Workshop = {
    exit: isPlain ? DONE : code.newLabel('divided'),
    undocumented: target.may.undocumented,
    banked: layout.divisor.some(isShadow),
    trunk: code,
    asides: [],
    subroutines: new Map(),
    features: new Set(),
  };
  const signs = signsOf(code, operation, layout);
  takeSigns(code, signs, () => code.op('push', 'af'));
  let description: string;
  try {
    description = divideByPlan(
      new Path(workshop, code, placesOf(operation, layout), divisionOf(operation)),
      plan,
    );
  } catch (error) {
    if (error instanceof NoRoom) return undefined;
    throw error;
  }
  if (!isPlain) code.label(workshop.exit);
  applySigns(code, signs, () => code.op('pop', 'af'));

  const { inputWords = 0, outputWords = 0 } = layout.frame ?? {};
  const appendix = switchBanks(workshop.asides.flatMap((aside) => aside.lines));
  return {
    method: `long division: ${description}`,
    inputs: [layout.dividend, layout.divisor].map((bytes) => locationsOf(bytes, 0)),
    outputs: [layout.quotient, layout.remainder].map((bytes) => locationsOf(bytes, outputWords - inputWords)),
    code: layout.frame ? framed(code, appendix, inputWords - outputWords) : switchBanks(code.lines),
    appendix,
  };
}

function placesOf(operation: OperationOf<'divide'>, layout: Layout): Places {
  const division = divisionOf(operation);
  const { shiftBytes, quotientBytes, remainderBytes } = operation;
  const operands = [
    ...placing(names('digit', bytesFor(division.dividendMax) - shiftBytes, shiftBytes), layout.dividend),
    ...placing(names('divisor', divisorWidth(division)), layout.divisor),
  ];
  const results = [
    ...placing(names('digit', quotientBytes), layout.quotient),
    ...placing(names('remainder', remainderBytes), layout.remainder),
  ];
  return new Places(layout.storage, new Map(results), operands);
}

function signsOf(code: Code, { operands }: OperationOf<'divide'>, layout: Layout): Signs {
  const negation = (bytes: readonly Place[]) => (): void => negate(code, asBytes(bytes));
  const signed = (bytes: readonly Place[]): Signed => ({
    useTop: (mnemonic) => code.op(mnemonic, ...(mnemonic === 'ld' ? ['a'] : []), bytes[bytes.length - 1]),
    negate: negation(bytes),
  });
  return {
    dividend: isSigned(operands[0]) ? signed(layout.dividend) : undefined,
    divisor: isSigned(operands[1]) ? signed(layout.divisor) : undefined,
    negateQuotient: layout.quotient.length > 0 ? negation(layout.quotient) : undefined,
    negateRemainder: layout.remainder.length > 0 ? negation(layout.remainder) : undefined,
  };
}

/** `wordsAbove` is how far the stack has grown beyond the place where IX points. */
function locationsOf(bytes: readonly Place[], wordsAbove: number): Location[] {
  return bytes.map((byte) =>
    typeof byte === 'object' ? byte.displacement + 2 * wordsAbove : (byte as Location),
  );
}

/** Points IX at the operands, takes the room that the body uses below them, and leaves only the results. */
function framed(body: Code, appendix: readonly Line[], spentWords: number): Line[] {
  const displacements = instructionsIn([...body.lines, ...appendix])
    .flatMap((line) => line.operands)
    .map((operand) => (typeof operand === 'object' && 'index' in operand ? operand.displacement : 0));
  const extraWords = Math.max(wordsFor(-Math.min(0, ...displacements)), -spentWords);
  const code = body.branch();
  code.note('point at the operands').op('ld', 'ix', 0).op('add', 'ix', 'sp');
  for (let word = 0; word < extraWords; word++)
    code.note(word === 0 ? 'make room' : undefined).op('push', 'af');
  code.append(body.lines);
  for (let word = 0; word < extraWords + spentWords; word++) {
    code.note(word === 0 ? 'drop what is not a result' : undefined).op('pop', 'af');
  }
  return code.lines;
}
