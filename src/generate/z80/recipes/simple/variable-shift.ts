// Shifts by a count that is known only at run time. It may be 0, or more than the width.

import type { Range } from '../../../../contract/model.js';
import { bitLength, max, min } from '../../../../numbers/integer.js';
import type { Quantity } from '../../../operation.js';
import type { Kernel } from '../../kernel.js';
import { type Byte, shiftLeft, shiftRight } from '../vectors.js';
import { FROM_HL, type Home, IN_A, IN_B, type Layout } from './layouts.js';
import { kernelsFor, type Plan } from './plans.js';
import { insist, type Workspace } from './workspace.js';

/** A number that is being shifted in place. */
interface Shifter {
  readonly space: Workspace;
  readonly bytes: readonly Byte[];
  readonly goesLeft: boolean;
  /** Whether copies of the sign come in, rather than zeros. */
  readonly keepsSign: boolean;
}

const BESIDE_B: Home = ['l', 'h', 'e', 'd', 'c'];

export function variableShiftKernels(
  op: 'shl' | 'shr',
  operands: readonly Quantity[],
  bytes: number,
): Kernel[] {
  const [x, count] = operands;
  const goesLeft = op === 'shl';
  const plan = (how: string, layouts: readonly Layout[], write: (shifter: Shifter) => void): Plan => ({
    method: `shift ${goesLeft ? 'left' : 'right'}, ${how}`,
    layouts,
    write: (space, length) => {
      const [value] = space.operands;
      const width = goesLeft ? length : Math.max(length, value.bytes.length, constantWidth(x));
      const shifted = layouts === inA ? onlyA(space, width) : space.widen(value, width);
      write({ space, bytes: shifted, goesLeft, keepsSign: !goesLeft && x.range.min < 0n });
      return shifted.slice(0, length);
    },
  });
  const inA: Layout[] = [[IN_A, IN_B]];
  const countInB: Layout[] = [
    [BESIDE_B, IN_B],
    ['stack', IN_B],
  ];
  return kernelsFor({ operands, bytes, range: shiftedRange(x.range, count.range, goesLeft) }, [
    plan('looped', inA, shiftInLoop),
    plan('looped', countInB, shiftInLoop),
    plan('looped', [[FROM_HL, IN_A]], shiftInLoop),
    plan('by powers of two', inA, shiftByPowersOfTwo),
    plan('by powers of two', [[FROM_HL, IN_A], ...countInB], shiftByPowersOfTwo),
  ]);
}

/** A constant that is shifted right needs all its bytes, and its sign if it is negative. */
function constantWidth({ bytes, range }: Quantity): number {
  if (bytes > 0) return 0;
  return Math.ceil((range.min < 0n ? bitLength(~range.min) + 1 : bitLength(range.min)) / 8);
}

function shiftedRange(x: Range, count: Range, goesLeft: boolean): Range {
  const ends = [x.min, x.max].flatMap((value) =>
    [count.min, count.max].map((bits) => (goesLeft ? value << bits : value >> bits)),
  );
  return { min: ends.reduce(min), max: ends.reduce(max) };
}

function onlyA(space: Workspace, width: number): Byte[] {
  const [x] = space.operands;
  insist(width === 1);
  space.assign(['a'], x);
  return ['a'];
}

function shiftOnce({ space, bytes, goesLeft, keepsSign }: Shifter): void {
  if (goesLeft) shiftLeft(space.code, bytes);
  else shiftRight(space.code, bytes, keepsSign ? 'sign' : 'zero');
}

function shiftInLoop(shifter: Shifter): void {
  const { code, operands } = shifter.space;
  const [counter] = operands[1].bytes;
  const [loop, next] = [code.newLabel('shift'), code.newLabel('count')];
  if (operands[1].range.min === 0n) code.note('the count may be 0').op('inc', counter).op('jr', next);
  code.label(loop);
  shiftOnce(shifter);
  code.label(next);
  if (counter === 'b') code.op('djnz', loop);
  else code.op('dec', counter).op('jr', 'nz', loop);
}

/** Each bit of the count decides on one fixed shift. */
function shiftByPowersOfTwo(shifter: Shifter): void {
  const { space, bytes } = shifter;
  const { code } = space;
  const count = space.operands[1];
  const [counter] = count.bytes;
  const stages = Math.min(bitLength(count.range.max), bitLength(BigInt(8 * bytes.length - 1)));
  const done = code.newLabel('shifted');
  if (count.range.max >= 1n << BigInt(stages)) {
    const inRange = code.newLabel('in_range');
    insist(!bytes.includes('a'));
    code
      .op('ld', 'a', counter)
      .op('cp', 1 << stages)
      .op('jr', 'c', inRange);
    code.note('every bit is shifted out');
    shiftBytes(shifter, bytes.length);
    code.op('jr', done).label(inRange);
  }
  for (let stage = 0; stage < stages; stage++) {
    const bits = 1 << stage;
    const skip = code.newLabel('skip');
    shiftRight(code.note(`shift by ${bits}?`), [counter], counter === 'a' ? 'carry' : 'zero');
    code.op('jr', 'nc', skip);
    if (bits >= 8) shiftBytes(shifter, bits / 8);
    else for (let step = 0; step < bits; step++) shiftOnce(shifter);
    code.label(skip);
  }
  code.label(done);
}

function shiftBytes({ space, bytes, goesLeft, keepsSign }: Shifter, distance: number): void {
  // In this order, each byte is read before it is overwritten.
  const order = goesLeft ? bytes.toReversed() : bytes;
  const kept = bytes.length - distance;
  space.move(order.slice(0, kept), order.slice(distance));
  if (keepsSign) space.loadSign(bytes[bytes.length - 1]);
  const vacated = goesLeft ? bytes.slice(0, distance) : bytes.slice(kept);
  space.move(
    vacated,
    vacated.map(() => (keepsSign ? 'a' : 0)),
  );
}
