// Operations that test something and then keep or replace a value: min, max, select and abs.

import type { Range } from '../../../../contract/model.js';
import { max, min, wrap } from '../../../../numbers/integer.js';
import { contains } from '../../../../numbers/interval.js';
import type { Quantity } from '../../../operation.js';
import { asPair } from '../../code/registers.js';
import type { Kernel } from '../../kernel.js';
import { type Byte, negate, type Source, testZero } from '../vectors.js';
import { type Condition, isBelow, isLess, isNegative, jumpIf, OPPOSITE } from './conditions.js';
import { copyKernels } from './copy.js';
import { binaryLayouts, FROM_DE, FROM_HL, IN_A, IN_B, type Layout, UNARY_LAYOUTS } from './layouts.js';
import { eitherWayRound, kernelsFor, type Plan } from './plans.js';
import { negateKernels } from './sum.js';
import { hasEitherSign, knownValue, type Value } from './values.js';
import { insist, type Workspace } from './workspace.js';

type Extreme = 'min' | 'max';

export function extremeKernels(op: Extreme, operands: readonly Quantity[], bytes: number): Kernel[] {
  const [x, y] = operands.map((operand) => operand.range);
  if (x.max <= y.min) return copyKernels(operands, bytes, op === 'min' ? 0 : 1);
  if (y.max <= x.min) return copyKernels(operands, bytes, op === 'min' ? 1 : 0);
  const pick = op === 'min' ? min : max;
  const range = { min: pick(x.min, y.min), max: pick(x.max, y.max) };
  return eitherWayRound({ operands, bytes, range }, (task) => {
    const layouts = binaryLayouts(task.operands);
    const isClamp = task.operands[1].bytes === 0;
    const method = isClamp ? 'clamp' : `${op}imum`;
    const plans: Plan[] = [
      {
        method,
        layouts: [[IN_A, FROM_DE], ...layouts],
        write: (space, length) => keepExtreme(space, op, length),
      },
    ];
    if (isClamp) plans.push({ method, layouts, write: (space, length) => clampByMask(space, op, length) });
    return kernelsFor(task, plans);
  });
}

function keepExtreme(space: Workspace, op: Extreme, length: number): Source[] {
  const [x, y] = space.operands;
  insist(space.isFree('a') || length === 1);
  const kept = space.widen(x, length);
  const less = y.bytes.length > 0 ? isLess(space, x, y, 'branch') : isBelowEitherEdge(space, x, y.range.min);
  return replaceUnless(space, op === 'min' ? less : OPPOSITE[less], kept, y);
}

/** A value that equals the limit may go either way, so test against whichever edge is the even one. */
function isBelowEitherEdge(space: Workspace, x: Value, limit: bigint): Condition {
  return isBelow(space, x, limit % 2n === 0n ? limit : limit + 1n, 'branch');
}

function replaceUnless(space: Workspace, keep: Condition, kept: readonly Byte[], other: Value): Source[] {
  const { code } = space;
  const isHlFromDe =
    kept.length === 2 && asPair(kept[0], kept[1]) === 'hl' && asPair(other.bytes[0], other.bytes[1]) === 'de';
  jumpIf(space, keep, 'keep', () => {
    if (isHlFromDe) code.op('ex', 'de', 'hl');
    else if (kept[0] === 'a' && knownValue(other.range) === 0n) code.op('xor', 'a');
    else space.assign(kept, other);
  });
  return [...kept];
}

/** Without a branch, where a byte is clamped to 255 from above or to 0 from below. */
function clampByMask(space: Workspace, op: Extreme, length: number): Source[] {
  const { code } = space;
  const [x, y] = space.operands;
  const [low, ...upper] = x.bytes;
  insist(length === 1);
  if (op === 'max') {
    insist(y.range.min === 0n);
    code
      .op('ld', 'a', upper.at(-1) ?? low)
      .op('rla')
      .op('ccf');
    code.note('0 if negative, else all ones').op('sbc', 'a', 'a').op('and', low);
    return ['a'];
  }
  insist(y.range.min === 0xffn && x.range.min >= 0n);
  if (upper.length === 1) {
    code.op('xor', 'a').op('cp', upper[0]);
  } else {
    testZero(code, upper);
    code.op('add', 'a', 0xff);
  }
  code.note('all ones if above 255, else 0').op('sbc', 'a', 'a').op('or', low);
  return ['a'];
}

export function selectKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const [condition, x, y] = operands.map((operand) => operand.range);
  if (!contains(condition, 0n)) return copyKernels(operands, bytes, 1);
  if (knownValue(condition) === 0n) return copyKernels(operands, bytes, 2);
  const range = { min: min(x.min, y.min), max: max(x.max, y.max) };
  const plans = [1, 2].map((keptAt): Plan => {
    const values = [operands[keptAt], operands[3 - keptAt]];
    const layouts = selectLayouts(values).map(([test, kept, other]) =>
      keptAt === 1 ? [test, kept, other] : [test, other, kept],
    );
    return { method: 'select', layouts, write: (space, length) => select(space, keptAt, length) };
  });
  plans.push({ method: 'select', layouts: [[IN_A, FROM_HL, FROM_HL]], write: selectByMask });
  return kernelsFor({ operands, bytes, range }, plans);
}

/** Homes for the condition, the value that may be kept, and the other. */
function selectLayouts(values: readonly Quantity[]): Layout[] {
  const layouts = binaryLayouts(values);
  return [[IN_B, IN_A, FROM_DE], ...[IN_A, IN_B].flatMap((test) => layouts.map((homes) => [test, ...homes]))];
}

function select(space: Workspace, keptAt: number, length: number): Source[] {
  const { code, operands } = space;
  const [test] = operands[0].bytes;
  const [value, other] = [operands[keptAt], operands[3 - keptAt]];
  insist(value.bytes.length > 0 || other.bytes.length === 0);
  const needsA = hasEitherSign(value.range) && value.bytes.length < length;
  insist(value.bytes[0] === 'a' ? length === 1 : (test === 'a') !== needsA);

  const isByteConstant = value.bytes.length === 0 && length === 1;
  const kept: Byte[] = isByteConstant ? ['a'] : space.widen(value, length);
  if (test === 'a') code.op('or', 'a');
  else code.op('inc', test).op('dec', test);
  if (isByteConstant) space.assign(kept, value);
  if (test === 'a') space.release('a');
  return replaceUnless(space, keptAt === 1 ? 'nz' : 'z', kept, other);
}

/** A condition of 0 or 1 chooses between two constant bytes. */
function selectByMask({ code, operands }: Workspace, length: number): Source[] {
  const [condition, ...values] = operands;
  insist(length === 1 && isTruth(condition.range) && values.every((value) => value.bytes.length === 0));
  const [ifSet, ifClear] = values.map((value) => Number(wrap(value.range.min, 8, false)));
  code.note('0 if true, else all ones').op('dec', 'a');
  if ((ifSet ^ ifClear) !== 0xff) code.op('and', ifSet ^ ifClear);
  if (ifSet !== 0) code.op('xor', ifSet);
  return ['a'];
}

function isTruth(range: Range): boolean {
  return range.min === 0n && range.max === 1n;
}

export function absKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const [{ range }] = operands;
  if (range.min >= 0n) return copyKernels(operands, bytes);
  if (range.max <= 0n) return negateKernels(operands, bytes);
  const write: Plan['write'] = (space, length) => {
    const [x] = space.operands;
    const magnitude = x.bytes.slice(0, length);
    jumpIf(space, OPPOSITE[isNegative(space, x, 'branch')], 'positive', () => negate(space.code, magnitude));
    return magnitude;
  };
  return kernelsFor({ operands, bytes, range: { min: 0n, max: max(-range.min, range.max) } }, [
    { method: 'absolute value', layouts: [[IN_A], ...UNARY_LAYOUTS], write },
  ]);
}
