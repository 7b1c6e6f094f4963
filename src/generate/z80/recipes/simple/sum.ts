// Addition, subtraction and negation.

import { abs, wrap } from '../../../../numbers/integer.js';
import { constantValue, type Quantity } from '../../../operation.js';
import { asPair } from '../../code/registers.js';
import type { Kernel } from '../../kernel.js';
import { type Byte, copy, type Source } from '../vectors.js';
import { type Columns, finishSum, type Sum, step } from './carry-chain.js';
import { binaryLayouts, FROM_DE, IN_A, IN_AHL, inRegisters, poppedLayouts } from './layouts.js';
import { eitherWayRound, kernelsFor, type Plan, type Task } from './plans.js';
import { constantQuantity, differenceRange, hasEitherSign, knownByte, type Value } from './values.js';
import { insist, type Workspace } from './workspace.js';

const MOST_STEPS = 4n;

export function addKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const [x, y] = operands.map((operand) => operand.range);
  const range = { min: x.min + y.min, max: x.max + y.max };
  return eitherWayRound({ operands, bytes, range }, (task) => sumKernels(task, false));
}

export function subtractKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const [x, y] = operands;
  const amount = constantValue(y);
  if (amount === undefined)
    return sumKernels({ operands, bytes, range: differenceRange(x.range, y.range) }, true);
  return addKernels([x, constantQuantity(-amount)], bytes).map((kernel) => ({
    ...kernel,
    method: 'subtract',
  }));
}

export function negateKernels([x]: readonly Quantity[], bytes: number): Kernel[] {
  const kernels = subtractKernels([constantQuantity(0n), x], bytes);
  return kernels.map((kernel) => ({ ...kernel, method: 'negate', inputs: kernel.inputs.slice(1) }));
}

function sumKernels(task: Task, subtract: boolean): Kernel[] {
  const { operands } = task;
  const method = subtract ? 'subtract' : 'add';
  const popped = poppedLayouts(operands);
  const anywhere = binaryLayouts(operands);
  const forPairs = [inRegisters(operands), ...popped];
  if (operands[0].bytes === 3) forPairs.push([IN_AHL, FROM_DE]);

  const plans = [false, true].flatMap((skips): Plan[] => {
    const sumOf = ({ operands: [x, y] }: Workspace): Sum => ({ x, y, subtract, skips });
    return [
      { method, layouts: forPairs, write: (space, length) => sumInHl(space, sumOf(space), length) },
      { method, layouts: anywhere, write: (space, length) => sumInA(space, sumOf(space), length) },
    ];
  });
  if (operands[1].bytes === 0) plans.push({ method, layouts: [[IN_A, IN_A], ...anywhere], write: countTo });
  if (operands[0].bytes === 0) plans.push({ method, layouts: [[IN_A, IN_A]], write: subtractAFromConstant });
  return kernelsFor(task, plans);
}

/** Whether both operands are signed and the result has just one more byte, which the overflow flag gives. */
function overflowsIntoSign({ x, y }: Sum, length: number): boolean {
  return [x, y].every((value) => hasEitherSign(value.range) && value.bytes.length === length - 1);
}

function withTrueSign({ code }: Workspace, low: readonly Source[]): Source[] {
  const sign = code.newLabel('sign');
  code.op('ld', 'a', low[low.length - 1]).op('jp', 'po', sign);
  code.note('an overflow leaves the sign inverted').op('cpl');
  code.label(sign).op('rla').op('sbc', 'a', 'a');
  return [...low, 'a'];
}

function columnsOf(space: Workspace, { x, y }: Sum, length: number): Columns {
  return { xs: space.sourcesOf(x, length), ys: space.sourcesOf(y, length) };
}

function sumInA(space: Workspace, sum: Sum, length: number): Source[] {
  if (!overflowsIntoSign(sum, length)) return finishSum(space, sum, columnsOf(space, sum, length), []);
  return withTrueSign(space, finishSum(space, sum, columnsOf(space, sum, length - 1), []));
}

/** The low word by a 16-bit instruction, and the next one too if it is in DE. */
function sumInHl(space: Workspace, given: Sum, length: number): Source[] {
  const { code } = space;
  const usesOverflow = overflowsIntoSign(given, length) && length > 2;
  const computed = usesOverflow ? length - 1 : length;
  insist(length >= 2 && knownByte(given.y.range, 0) !== 0 && (space.isFree('a') || length === 3));
  const sum = { ...given, x: withWholeWord(space, given.x), y: withWholeWord(space, given.y) };
  const pair = asPair(sum.y.bytes[0], sum.y.bytes[1]);
  insist(asPair(sum.x.bytes[0], sum.x.bytes[1]) === 'hl' && pair);
  const columns = columnsOf(space, sum, computed);
  const { xs, ys } = columns;
  space.fetch(sum.y, 0);

  if (!sum.subtract && !sum.skips && length === 3 && xs[2] === 0 && ys[2] === 0) {
    code.op('xor', 'a').op('add', 'hl', pair).note('the carry is the top byte').op('rla');
    return ['l', 'h', 'a'];
  }
  const withCarry = sum.subtract ? 'sbc' : 'adc';
  // Only the forms that take a carry report an overflow.
  if (sum.subtract || (usesOverflow && computed === 2)) code.op('or', 'a').op(withCarry, 'hl', pair);
  else code.op('add', 'hl', pair);

  let low: Source[] = ['l', 'h'];
  const isUpperConstant = ys.slice(2, 4).every((y) => typeof y === 'number');
  const hasUpperWord = asPair(xs[2], xs[3]) === 'de' && (isUpperConstant || asPair(ys[2], ys[3]) === 'bc');
  const isSignInD = xs.slice(4).includes('d');
  if (hasUpperWord && pair === 'bc' && !sum.skips && !isSignInD) {
    space.fetch(sum.y, 2);
    copy(code, ['c', 'b'], ys.slice(2));
    code.note('now the upper word').op('ex', 'de', 'hl').op(withCarry, 'hl', 'bc');
    low = ['e', 'd', 'l', 'h'];
  }
  const result = finishSum(space, sum, columns, low);
  return usesOverflow ? withTrueSign(space, result) : result;
}

function withWholeWord(space: Workspace, value: Value): Value {
  if (value.bytes.length >= 2) return value;
  const bytes = space.widen(value, 2);
  return { bytes, range: value.range };
}

/** Adds a constant that is a few steps up or down in one byte position. */
function countTo(space: Workspace, length: number): Source[] {
  const [x, y] = space.operands;
  let amount = wrap(y.range.min, 8 * length, true);
  let start = 0;
  for (; amount !== 0n && amount % 256n === 0n; start++) amount /= 256n;
  const isInA = !space.isFree('a');
  insist(abs(amount) <= (isInA || length - start > 2 ? 1n : MOST_STEPS) && !(isInA && length > 1));
  const bytes: Byte[] = space.widen(x, length);
  for (let count = 0n; count < abs(amount); count++) step(space.code, bytes.slice(start), amount > 0n);
  return bytes;
}

function subtractAFromConstant({ code, operands }: Workspace, length: number): Source[] {
  insist(length === 1);
  const addend = Number(wrap(operands[0].range.min + 1n, 8, false));
  if (addend === 0) code.op('cpl');
  else if (addend === 1) code.op('neg');
  else if (addend === 0xff) code.op('cpl').op('dec', 'a');
  else code.note('k - x is ~x + k + 1').op('cpl').op('add', 'a', addend);
  return ['a'];
}
