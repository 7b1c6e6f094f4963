// Sums and differences of two numbers of one length, which go on to use the carry or the overflow flag.

import { binaryRange } from '../../../../contract/ranges.js';
import { rangeOfWidth } from '../../../../contract/types.js';
import { constantValue, isSigned, type OperationOf, type Quantity } from '../../../operation.js';
import { asPair } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Kernel } from '../../kernel.js';
import { addInto, type Byte, negate, type Source, shiftRight } from '../vectors.js';
import { jumpIf } from './conditions.js';
import { FROM_DE, FROM_HL, IN_A, inRegisters, type Layout, poppedLayouts } from './layouts.js';
import { loadConstant, loadLimit } from './limits.js';
import { eitherWayRound, kernelsFor, type Task } from './plans.js';
import { insist, type Workspace } from './workspace.js';

interface FlagSum {
  readonly method: string;
  readonly subtract: boolean;
  /** `flag` is whatever CF holds. */
  readonly carry: 0 | 1 | 'flag';
  readonly needsOverflow?: boolean;
  /** What follows the sum, which is in `bytes` with its flags still set. */
  readonly ending?: (space: Workspace, bytes: readonly Byte[]) => void;
}

/** Every byte of the result is worked out, whatever its range. */
function taskFor(operands: readonly Quantity[], bytes: number): Task {
  return { operands: operands.slice(0, 2), bytes, range: rangeOfWidth(8 * bytes, false) };
}

function kernelsOf(operands: readonly Quantity[], bytes: number, sum: FlagSum): Kernel[] {
  const build = (task: Task): Kernel[] => {
    const layouts: Layout[] =
      bytes === 1
        ? [
            [IN_A, FROM_DE],
            [FROM_HL, FROM_DE],
          ]
        : [inRegisters(task.operands), ...poppedLayouts(task.operands)];
    const plans = [false, true].map((byPairs) => ({
      method: sum.method,
      layouts,
      write: (space: Workspace) => writeSum(space, sum, bytes, byPairs),
    }));
    return kernelsFor(task, plans);
  };
  const task = taskFor(operands, bytes);
  return sum.subtract ? build(task) : eitherWayRound(task, build);
}

/** `byPairs` loads a constant's low word into registers, for a 16-bit instruction. */
function writeSum(space: Workspace, sum: FlagSum, length: number, byPairs: boolean): Source[] {
  const { code } = space;
  const [x, y] = space.operands;
  insist(!byPairs || (y.bytes.length === 0 && length > 1));
  const bytes: Byte[] = length === 1 ? ['a'] : space.widen(x, length);
  if (length === 1) space.assign(bytes, x);
  const sources = space.sourcesOf(y, length);
  if (byPairs) sources.splice(0, 2, ...space.widen(y, 2));

  // `add hl,de` leaves the overflow flag alone, unlike `adc`.
  const clearsFirst = sum.needsOverflow && length === 2 && asPair(sources[0], sources[1]) && sum.carry === 0;
  if (sum.carry === 1) code.op('scf');
  else if (clearsFirst) code.op('or', 'a');
  for (let at = 0; at < length; at += 2) {
    space.fetch(y, at);
    const carry = at > 0 || sum.carry !== 0 || clearsFirst ? 'use' : 'unknown';
    addInto(code, bytes.slice(at, at + 2), sources.slice(at, at + 2), { subtract: sum.subtract, carry });
  }
  sum.ending?.(space, bytes);
  return bytes;
}

export function clampedSumKernels({
  op,
  operands,
  limits,
  bytes,
}: OperationOf<'clampedAdd' | 'clampedSub'>): Kernel[] {
  const subtract = op === 'clampedSub';
  const hasSign = limits.min < 0n;
  const exact = binaryRange(subtract ? 'sub' : 'add', operands[0].range, operands[1].range);
  const passed = [
    ...(exact.min < limits.min ? [limits.min] : []),
    ...(exact.max > limits.max ? [limits.max] : []),
  ];
  const ending: FlagSum['ending'] = (space, sum) => {
    const { code } = space;
    jumpIf(space, hasSign ? 'po' : 'nc', 'fits', () => {
      // Two negative numbers always carry; taking a positive one from a negative one never borrows.
      if (passed.length !== 1) loadLimit(code, sum, limits, subtract ? 'nc' : 'c');
      else if (hasSign || bytes > 1) loadConstant(code.note('saturate'), sum, passed[0]);
      else if (subtract) code.note('0 is the least').op('xor', 'a');
      else code.note('the carry makes it 255').op('sbc', 'a', 'a');
    });
  };
  const method = `saturating ${subtract ? 'subtract' : 'add'}`;
  return kernelsOf(operands, bytes, { method, subtract, carry: 0, needsOverflow: hasSign, ending });
}

/** Makes CF the sign of a signed sum. After an overflow it is so already; or for a difference, its opposite. */
function takeTrueSign({ code }: Workspace, bytes: readonly Byte[], subtract: boolean): void {
  const known = code.newLabel('signed');
  if (subtract) code.op('ccf');
  code.note('after an overflow the carry is the sign').op('jp', 'pe', known);
  if (bytes[0] === 'a') code.op('rlca').op('rrca');
  else code.op('ld', 'a', bytes[bytes.length - 1]).op('rla');
  code.label(known);
}

export function averageKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const needsOverflow = operands.some(isSigned);
  const ending: FlagSum['ending'] = (space, sum) => {
    if (needsOverflow) takeTrueSign(space, sum, false);
    shiftRight(space.code.note('the carry is the top bit'), sum, 'carry');
  };
  const carry = constantValue(operands[2]) === 1n ? 1 : 0;
  const sum = { method: 'add and halve', subtract: false, carry, needsOverflow, ending } as const;
  return kernelsOf(operands, bytes, sum).map((kernel) => ({ ...kernel, inputs: [...kernel.inputs, []] }));
}

export function distanceKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const needsOverflow = operands.some(isSigned);
  const ending: FlagSum['ending'] = (space, difference) => {
    if (needsOverflow) takeTrueSign(space, difference, true);
    jumpIf(space, 'nc', 'positive', () => negate(space.code.note('it is negative'), difference));
  };
  const method = 'subtract, and negate if need be';
  const sum = { method, subtract: true, carry: 0, needsOverflow, ending } as const;
  return eitherWayRound(taskFor(operands, bytes), (task) => kernelsOf(task.operands, bytes, sum));
}

export function carryKernels(operation: OperationOf<'addCarry' | 'subCarry'>): Kernel[] {
  const { op, operands, fromFlag, toFlag, bytes } = operation;
  const known = constantValue(operands[2]);
  const subtract = op === 'subCarry';
  const method = subtract ? 'subtract with borrow' : 'add with carry';
  const carry = known === undefined ? 'flag' : known === 1n ? 1 : 0;
  return kernelsOf(operands, bytes, { method, subtract, carry }).map((kernel) => {
    const outputs = [...kernel.outputs, ...(toFlag ? [['f'] as const] : [])];
    if (known !== undefined || fromFlag)
      return { ...kernel, inputs: [...kernel.inputs, fromFlag ? ['f'] : []], outputs };
    return { ...withCarryFromByte(kernel), outputs };
  });
}

/** Takes the carry from A, or from B if an operand is in A. */
function withCarryFromByte(kernel: Kernel): Kernel {
  const register = kernel.inputs.flat().includes('a') ? 'b' : 'a';
  const code = new Code().note('the carry comes in');
  shiftRight(code, [register], 'carry');
  return { ...kernel, inputs: [...kernel.inputs, [register]], code: code.append(kernel.code).lines };
}
