// Writes the kernel that follows one plan in one layout.

import { bytesFor } from '../../../../numbers/integer.js';
import type { Line } from '../../../../z80/listing.js';
import { isSigned, type OperationOf } from '../../../operation.js';
import { instructionsIn } from '../../code/facts.js';
import { Code, DONE } from '../../code/writer.js';
import type { Kernel, Location } from '../../kernel.js';
import type { Target } from '../../target.js';
import { Adjustment } from './adjustment.js';
import { isShadow, type Place, switchBanks } from './banks.js';
import { divideByPlan } from './dispatch.js';
import { divisionOf, divisorWidth, isAdjusted } from './division.js';
import { type Layout, wordsFor } from './layouts.js';
import { NoRoom } from './moves.js';
import { Path, type Workshop } from './path.js';
import { names, Places, placing } from './places.js';
import type { Plan } from './plans.js';
import { applySigns, signsOf, takeSigns } from './signs.js';

/** Undefined if the layout has no room for the plan. */
export function plannedKernel(
  operation: OperationOf<'divide'>,
  layout: Layout,
  plan: Plan,
  target: Target,
): Kernel | undefined {
  const code = new Code();
  const isPlain = !layout.frame && !operation.operands.some(isSigned) && !isAdjusted(operation);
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
  const adjustment = isAdjusted(operation) ? new Adjustment(code, operation, layout) : undefined;
  const division = adjustment?.ruleOutLongQuotients() ?? divisionOf(operation);
  let description: string;
  try {
    description = divideByPlan(new Path(workshop, code, placesOf(operation, layout), division), plan);
  } catch (error) {
    if (error instanceof NoRoom) return undefined;
    throw error;
  }
  if (!isPlain) code.label(workshop.exit);
  if (adjustment) workshop.asides.push(adjustment.finish());
  else applySigns(code, signs, () => code.op('pop', 'af'));

  const { inputWords = 0, outputWords = 0 } = layout.frame ?? {};
  const appendix = switchBanks(workshop.asides.flatMap((aside) => aside.lines));
  return {
    method: `long division: ${description}`,
    inputs: [layout.dividend, layout.divisor].map((bytes) => locationsOf(bytes, 0)),
    outputs: [layout.rounded ?? layout.quotient, layout.remainder.slice(0, operation.remainderBytes)].map(
      (bytes) => locationsOf(bytes, outputWords - inputWords),
    ),
    code: layout.frame ? framed(code, appendix, inputWords - outputWords) : switchBanks(code.lines),
    appendix,
  };
}

function placesOf(operation: OperationOf<'divide'>, layout: Layout): Places {
  const division = divisionOf(operation);
  const { shiftBytes, quotientBytes } = operation;
  const operands = [
    ...placing(names('digit', bytesFor(division.dividendMax) - shiftBytes, shiftBytes), layout.dividend),
    ...placing(names('divisor', divisorWidth(division)), layout.divisor),
  ];
  const results = [
    ...placing(names('digit', quotientBytes), layout.quotient),
    ...placing(names('remainder', layout.remainder.length), layout.remainder),
    ...placing(names('divisor', division.keepsDivisor ? layout.divisor.length : 0), layout.divisor),
  ];
  return new Places(layout.storage, new Map(results), operands);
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
