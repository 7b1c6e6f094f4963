// Shifts. Whole bytes move by being named anew, so only the odd bits take code.

import { isSigned, type Quantity } from '../../../operation.js';
import { sizeOf } from '../../code/facts.js';
import { asPair, type MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import type { Kernel, Recipe } from '../../kernel.js';
import { type Byte, countedLoop, rotateA, type Source, shiftLeft, shiftRight } from '../vectors.js';
import { FROM_HL, type Home, IN_B, type Layout } from './layouts.js';
import { kernelsFor, type Plan } from './plans.js';
import { LOOP_BYTES } from './roll-up.js';
import { isInMemory, knownValue, type Value } from './values.js';
import { variableShiftKernels } from './variable-shift.js';
import { insist, type Workspace } from './workspace.js';

/** How the steps of one bit are written. */
interface Style {
  /** Keep one byte in A, where it shifts in half the time. */
  readonly usesA: boolean;
  readonly isLooped: boolean;
}

/** A count split into whole bytes and the bits left over. */
interface Distance {
  readonly bytes: number;
  readonly bits: number;
}

type Stepper = (space: Workspace, length: number, distance: Distance, style: Style) => Source[];

const IN_PLACE: Style = { usesA: false, isLooped: false };
const IN_PLACE_LOOPED: Style = { usesA: false, isLooped: true };
const WITH_A: Style = { usesA: true, isLooped: false };
const WITH_A_LOOPED: Style = { usesA: true, isLooped: true };

export const shift: Recipe<'shl' | 'shr'> = ({ op, operands, bytes }) => {
  const count = knownValue(operands[1].range);
  if (count === undefined) return variableShiftKernels(op, operands, bytes);
  return op === 'shl' ? leftKernels(operands, bytes, count) : rightKernels(operands, bytes, count);
};

function distanceOf(count: bigint, limit: number): Distance {
  const bits = Math.min(Number(count), limit);
  return { bytes: bits >> 3, bits: bits & 7 };
}

function leftKernels(operands: readonly Quantity[], bytes: number, count: bigint): Kernel[] {
  const distance = distanceOf(count, 8 * bytes);
  const factor = 1n << BigInt(8 * distance.bytes + distance.bits);
  const { min, max } = operands[0].range;
  const zeros = Array<Source>(distance.bytes).fill(0);
  const plans = plansOf('shift left', [], distance, [leftByBits, leftByWayOfRight, leftByRotating]);
  const aboveZeros = (plan: Plan): Plan => ({
    ...plan,
    write: (space, length) =>
      length > zeros.length ? [...zeros, ...(plan.write(space, length - zeros.length) as Source[])] : zeros,
  });
  return kernelsFor(
    { operands, bytes, range: { min: min * factor, max: max * factor } },
    plans.map(aboveZeros),
  );
}

function rightKernels(operands: readonly Quantity[], bytes: number, count: bigint): Kernel[] {
  const [x] = operands;
  const distance = distanceOf(count, 8 * x.bytes - (isSigned(x) ? 1 : 0));
  const total = BigInt(8 * distance.bytes + distance.bits);
  const homes = distance.bytes > 0 ? [hlAbove(distance.bytes)] : [];
  const plans = plansOf('shift right', homes, distance, [rightByBits, rightByWayOfLeft, rightByRotating]);
  return kernelsFor(
    { operands, bytes, range: { min: x.range.min >> total, max: x.range.max >> total } },
    plans,
  );
}

/** A home that puts HL just above the bytes that are dropped. */
function hlAbove(dropped: number): Home {
  const others: MainRegister[] = ['e', 'd', 'c', 'b'];
  return [...others.slice(0, dropped), 'l', 'h', ...others.slice(dropped)];
}

/** The `extraHomes` are for shifting the other way. */
function plansOf(
  method: string,
  extraHomes: readonly Home[],
  distance: Distance,
  steppers: readonly Stepper[],
): Plan[] {
  const [direct, otherWay, rotating] = steppers;
  const plan = (stepper: Stepper, style: Style, homes: readonly Home[] = []): Plan => ({
    method,
    layouts: [FROM_HL, ...homes, 'stack' as const].map((home): Layout => [home, IN_B]),
    write: (space, length) => stepper(space, length, distance, style),
  });
  if (distance.bits === 0) return [plan(direct, IN_PLACE)];
  const plans = [IN_PLACE, IN_PLACE_LOOPED, WITH_A, WITH_A_LOOPED].map((style) => plan(direct, style));
  if (distance.bits > 3)
    plans.push(...[WITH_A, WITH_A_LOOPED].map((style) => plan(otherWay, style, extraHomes)));
  return [...plans, plan(rotating, WITH_A)];
}

/** A loop is written only where it is the shorter. */
function repeat(space: Workspace, count: number, style: Style, body: (code: Code) => void): void {
  const { code } = space;
  if (!style.isLooped) {
    for (let done = 0; done < count; done++) body(code);
    return;
  }
  const once = code.branch();
  body(once);
  insist(sizeOf(once.lines) * (count - 1) > LOOP_BYTES);
  space.claim('b');
  countedLoop(code.op('ld', 'b', count), 'b', () => code.append(once.lines));
}

/** Moves the lowest byte that gains by it into A. HL shifts left well enough as it is. */
function withOneInA(space: Workspace, bytes: readonly Byte[], style: Style, goesLeft: boolean): Byte[] {
  if (!style.usesA) return [...bytes];
  const isInHl = (at: number): boolean =>
    [at - 1, at].some((low) => asPair(bytes[low], bytes[low + 1]) === 'hl');
  const chosen = bytes.findIndex((byte, at) => !isInMemory(byte) && !(goesLeft && isInHl(at)));
  if (chosen < 0) return [...bytes];
  space.code.op('ld', 'a', bytes[chosen]);
  space.release(bytes[chosen]);
  return bytes.with(chosen, 'a');
}

function leftByBits(space: Workspace, length: number, { bits }: Distance, style: Style): Source[] {
  const [x] = space.operands;
  if (bits === 0) return [...x.bytes];
  const bytes = withOneInA(space, space.widen(x, length), style, true);
  repeat(space, bits, style, (code) => shiftLeft(code, bytes));
  return bytes;
}

function leftByWayOfRight(space: Workspace, length: number, { bits }: Distance, style: Style): Source[] {
  const [x] = space.operands;
  insist(length > 1);
  const bytes: Byte[] = ['a', ...x.bytes.slice(0, length)];
  insist(bytes.length >= length);
  space.code.note(`a byte up, then ${8 - bits} back`).op('xor', 'a');
  repeat(space, 8 - bits, style, (code) => shiftRight(code, bytes, incomingBit(x)));
  return bytes.slice(0, length);
}

function incomingBit({ range }: Value): 'sign' | 'zero' {
  return range.min < 0n ? 'sign' : 'zero';
}

function leftByRotating(space: Workspace, length: number, { bits }: Distance): Source[] {
  const { code } = space;
  const [x] = space.operands;
  const kept = (0xff << bits) & 0xff;
  insist(bits > 2 && (length === 1 || (length === 2 && x.range.min >= 0n && x.range.max <= 0xffn)));
  rotateA(code.op('ld', 'a', x.bytes[0]), bits);
  if (length === 1) {
    const nothingWraps = x.range.min >= 0n && x.range.max << BigInt(bits) <= 0xffn;
    if (!nothingWraps) code.note('clear the bits that came round').op('and', kept);
    return ['a'];
  }
  const [low] = x.bytes;
  const rotated = x.bytes[1] ?? space.spare([low]);
  code.op('ld', rotated, 'a').op('and', kept).op('ld', low, 'a');
  code.note('the bits that came round are the high byte').op('xor', rotated);
  return [low, 'a'];
}

/** The operand's bytes that reach the result. */
function windowOf(x: Value, length: number, distance: Distance): Byte[] {
  return x.bytes.slice(distance.bytes, distance.bytes + length + (distance.bits > 0 ? 1 : 0));
}

function rightByBits(space: Workspace, length: number, distance: Distance, style: Style): Source[] {
  const [x] = space.operands;
  const window = windowOf(x, length, distance);
  insist(distance.bits < 6);
  const bytes = withOneInA(space, window, style, false);
  repeat(space, distance.bits, style, (code) => shiftRight(code, bytes, incomingBit(x)));
  return bytes.slice(0, length);
}

function rightByWayOfLeft(space: Workspace, length: number, distance: Distance, style: Style): Source[] {
  const { code } = space;
  const [x] = space.operands;
  const window = windowOf(x, length, distance);
  let steps = 8 - distance.bits;
  const note = `${steps} to the left, then drop a byte`;
  insist(window.length > 1);
  let bytes: Byte[] = [...window, 'a'];
  if (window.length > length) {
    bytes = withOneInA(space, window, style, true);
    code.note(note);
  } else if (x.range.min < 0n) {
    shiftLeft(code.note(note), window);
    code.note('extend the sign').op('sbc', 'a', 'a');
    steps--;
  } else {
    code.note(note).op('xor', 'a');
  }
  repeat(space, steps, style, (body) => shiftLeft(body, bytes));
  return bytes.slice(1);
}

function rightByRotating(space: Workspace, length: number, distance: Distance): Source[] {
  const { code } = space;
  const [x] = space.operands;
  const window = windowOf(x, length, distance);
  const { bits } = distance;
  const isSignedValue = x.range.min < 0n;
  insist(window.length === 1 && bits > (isSignedValue ? 4 : 1));
  if (isSignedValue && bits === 7) {
    space.loadSign(window[0]);
    return ['a'];
  }
  rotateA(code.op('ld', 'a', window[0]), 8 - bits);
  code.note('clear the bits that came round').op('and', 0xff >> bits);
  if (isSignedValue)
    code
      .note('extend the sign')
      .op('xor', 0x80 >> bits)
      .op('sub', 0x80 >> bits);
  return ['a'];
}
