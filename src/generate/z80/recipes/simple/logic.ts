// AND, OR, XOR and NOT.

import type { Range } from '../../../../contract/model.js';
import { exactLog2, max, min } from '../../../../numbers/integer.js';
import type { Quantity } from '../../../operation.js';
import type { Code } from '../../code/writer.js';
import type { Kernel } from '../../kernel.js';
import type { Source } from '../vectors.js';
import { binaryLayouts, poppedLayouts } from './layouts.js';
import { eitherWayRound, kernelsFor, type Plan } from './plans.js';
import { constantQuantity, isByte, ownByte, valueBits } from './values.js';
import type { Workspace } from './workspace.js';

export type Logic = 'and' | 'or' | 'xor';

/** The byte that changes nothing, and the one that decides the result alone. */
const NEUTRAL = { and: 0xff, or: 0, xor: 0 };
const DECISIVE = { and: 0, or: 0xff, xor: undefined };

export function logicKernels(op: Logic, operands: readonly Quantity[], bytes: number): Kernel[] {
  const range = logicRange(op, operands[0].range, operands[1].range);
  return eitherWayRound({ operands, bytes, range }, (task) => {
    const layouts = [...binaryLayouts(task.operands), ...poppedLayouts(task.operands)];
    const planWith = (bitInstructions: boolean): Plan => ({
      method: op,
      layouts,
      write: (space, length) => combine(space, op, length, bitInstructions),
    });
    return kernelsFor(
      task,
      task.operands[1].bytes === 0 ? [planWith(true), planWith(false)] : [planWith(false)],
    );
  });
}

export function notKernels([x]: readonly Quantity[], bytes: number): Kernel[] {
  const kernels = logicKernels('xor', [x, constantQuantity(-1n)], bytes);
  return kernels.map((kernel) => ({ ...kernel, method: 'complement', inputs: kernel.inputs.slice(0, 1) }));
}

function logicRange(op: Logic, x: Range, y: Range): Range {
  const limit = 1n << BigInt(Math.max(valueBits(x), valueBits(y)));
  const positives = [x, y].filter((range) => range.min >= 0n);
  const negatives = [x, y].filter((range) => range.max < 0n);
  if (op === 'and' && positives.length > 0)
    return { min: 0n, max: positives.map((range) => range.max).reduce(min) };
  if (op === 'or' && negatives.length > 0)
    return { min: negatives.map((range) => range.min).reduce(max), max: -1n };
  if (positives.length + negatives.length < 2) return { min: -limit, max: limit - 1n };
  const isNegative = op === 'and' || negatives.length === 1;
  return isNegative ? { min: -limit, max: -1n } : { min: 0n, max: limit - 1n };
}

function combine(space: Workspace, op: Logic, length: number, bitInstructions: boolean): Source[] {
  const { code } = space;
  const [x, y] = space.operands;
  const [xs, ys] = [space.sourcesOf(x, length), space.sourcesOf(y, length)];
  const result: Source[] = [];

  const combineAt = (at: number): Source => {
    const [left, right] = isByte(xs[at]) ? [xs[at], ys[at]] : [ys[at], xs[at]];
    if (!isByte(left)) return fold(op, left, right as number);
    if (right === DECISIVE[op]) return right;
    const own = ownByte(x, at) ?? ownByte(y, at);
    if (own === left && right === NEUTRAL[op]) return left;
    const bit = isByte(right) || op === 'xor' ? undefined : exactLog2(BigInt(right ^ NEUTRAL[op]));
    if (bitInstructions && own === left && bit !== undefined) {
      code.op(op === 'and' ? 'res' : 'set', bit, left);
      return left;
    }
    const target = own ?? space.spare(result);
    applyToA(code.op('ld', 'a', left), op, right);
    code.op('ld', target, 'a');
    return target;
  };

  for (let at = 0; at < length; at++) {
    space.fetch(y, at);
    result.push(combineAt(at));
  }
  return result;
}

function fold(op: Logic, a: number, b: number): number {
  return { and: a & b, or: a | b, xor: a ^ b }[op];
}

function applyToA(code: Code, op: Logic, operand: Source): void {
  if (op === 'xor' && operand === 0xff) code.op('cpl');
  else if (operand !== NEUTRAL[op]) code.op(op, operand);
}
