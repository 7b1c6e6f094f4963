// Rotations. They are found in the contract's own expression, as the integer form spells them out.

import { isExactAssignment } from '../../../../contract/exactness.js';
import { isPlace, nodesOf } from '../../../../contract/expression.js';
import { expressionRange } from '../../../../contract/expression-range.js';
import type { Expression } from '../../../../contract/model.js';
import { Amount } from '../amount.js';
import { shiftBytes, slideBytes } from '../loops/bytes.js';
import { saving } from '../loops/repeat.js';
import { areApart, canOverwrite, highPart, lowPart, reversed, type Span, spanOf } from '../span.js';
import type { Job, Pattern } from './job.js';
import { bring, copy } from './passes.js';
import type { Plan } from './plan.js';
import { distanceOf, repeatPass } from './shifts.js';
import { type Small, smallConstant } from './small.js';

function rotateBytes(plan: Plan, span: Span, isLeft: boolean, times: Amount): void {
  const { code } = plan;
  const walk = isLeft ? span : reversed(span);
  repeatPass(plan, walk, times, 'rotate by one byte', (count) => {
    saving(code, ['hl'], () => slideBytes(code, count, walk.step));
    code.note('the last byte comes round to the first').op('ld', '(hl)', 'd');
  });
}

function rotateBits(plan: Plan, span: Span, isLeft: boolean, times: Amount): void {
  const { code } = plan;
  const walk = isLeft ? span : reversed(span);
  repeatPass(plan, walk, times, 'rotate by one bit', (count) => {
    const rotated = code.newLabel('rotated');
    saving(code, ['hl'], () => shiftBytes(code, count, isLeft ? 'sla' : 'srl', walk.step));
    code.note('the bit that fell out comes round').op('jr', 'nc', rotated);
    code.op('set', isLeft ? 0 : 7, '(hl)').label(rotated);
  });
}

/** Goes to the nearest whole byte, and then by at most four bits, each by the shorter way. */
function rotateFixed(plan: Plan, target: Span, source: Span, leftBits: bigint): void {
  const length = target.length.max;
  const width = BigInt(8 * length);
  const steps = Number(((leftBits % width) + width) % width);
  const nearest = Math.floor((steps + 3) / 8);
  const [bytes, bits] = [nearest % length, steps - 8 * nearest];
  const [moved, staying] = [Amount.exactly(bytes), Amount.exactly(length - bytes)];
  if (areApart(target, source)) {
    copy(plan, highPart(target, moved), source);
    copy(plan, lowPart(target, moved), highPart(source, staying));
  } else {
    rotateBytes(plan, target, 2 * bytes <= length, moved.lesser(staying));
  }
  rotateBits(plan, target, bits > 0, Amount.exactly(Math.abs(bits)));
}

function countOf({ contract: { inputs } }: Job, expression: Expression): Small | undefined {
  const isLong = (node: Expression): boolean => isPlace(node) && inputs[node.input].type.kind === 'bytes';
  if (nodesOf(expression).some(isLong)) return undefined;
  const range = expressionRange(expression, inputs);
  return range.min === range.max ? smallConstant(range.min) : { expression, range };
}

export const rotate: Pattern = (job, plan) => {
  const { contract, stored: goal } = job;
  if (!goal || contract.saturate || isExactAssignment(goal.output, contract)) return undefined;
  const { value } = goal.output;
  if (value.kind !== 'call' || (value.name !== 'rol' && value.name !== 'ror')) return undefined;
  const [place, countExpression] = value.operands;
  const input = place.kind === 'input' ? contract.inputs[place.input] : undefined;
  if (!input || (input.type.kind === 'scalar' && input.type.bits % 8 !== 0)) return undefined;
  const [target, source, count] = [goal.span, spanOf(input, contract.inputs), countOf(job, countExpression)];
  if (!source || !count || !source.length.equals(target.length) || !canOverwrite(target, source))
    return undefined;

  const isLeft = value.name === 'rol';
  if (count.constant !== undefined && target.length.fixed !== undefined) {
    rotateFixed(plan, target, source, isLeft ? count.constant : -count.constant);
    return 'rotate by whole bytes, then by bits';
  }
  const distance = count.range.max <= 0xffn ? distanceOf(job, plan, count) : undefined;
  if (!distance) return undefined;
  bring(plan, target, source);
  rotateBytes(plan, target, isLeft, distance.bytes);
  rotateBits(plan, target, isLeft, distance.bits);
  return distance.bytes.max > 0 ? 'rotate by whole bytes, then by bits' : 'rotate a bit at a time';
};
