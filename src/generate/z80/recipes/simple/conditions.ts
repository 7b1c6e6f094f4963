// Tests that leave their answer in the flags. None changes an operand, unless that is in A.

import type { Range } from '../../../../contract/model.js';
import { bytesOf, mask } from '../../../../numbers/integer.js';
import { type Byte, type Source, sumIntoA, testZero } from '../vectors.js';
import { differenceRange, fitsSigned, hasEitherSign, type Value } from './values.js';
import { insist, type Workspace } from './workspace.js';

/** Where the use is `carry`, `m` and `p` speak of the top bit of A, and `z` and `nz` of the whole of A. */
export type Condition = 'c' | 'nc' | 'z' | 'nz' | 'm' | 'p';

export const OPPOSITE: Readonly<Record<Condition, Condition>> = {
  c: 'nc',
  nc: 'c',
  z: 'nz',
  nz: 'z',
  m: 'p',
  p: 'm',
};

/** What the caller is best served by: a branch can use any flag, but a truth value is made from CF. */
export type Use = 'branch' | 'carry';

export function jumpIf(
  { code }: Workspace,
  condition: Condition | 'po',
  stem: string,
  skipped: () => void,
): void {
  const label = code.newLabel(stem);
  code.op(['m', 'p', 'po'].includes(condition) ? 'jp' : 'jr', condition, label);
  skipped();
  code.label(label);
}

function topOf({ bytes }: Value): Byte {
  return bytes[bytes.length - 1];
}

export function isNegative(space: Workspace, x: Value, use: Use): Condition {
  const top = topOf(x);
  insist(!x.isPopped);
  if (use === 'branch' && top !== 'a') {
    space.code.op('bit', 7, top);
    return 'nz';
  }
  space.code.op('ld', 'a', top);
  if (use === 'branch') space.code.op('or', 'a');
  return 'm';
}

/** The answer must not follow from the ranges alone. */
export function isLess(space: Workspace, x: Value, y: Value, use: Use): Condition {
  if (y.bytes.length === 0) return isBelow(space, x, y.range.min, use);
  if (x.bytes.length === 0) return OPPOSITE[isBelow(space, y, x.range.min + 1n, use)];
  const length = Math.max(x.bytes.length, y.bytes.length);
  const [isXSigned, isYSigned] = [x.range.min < 0n, y.range.min < 0n];
  if (!isXSigned && !isYSigned) {
    subtractForFlags(space, x, y, length, false);
    return 'c';
  }
  if (fitsSigned(differenceRange(x.range, y.range), length)) {
    subtractForFlags(space, x, y, length, use === 'carry');
    return 'm';
  }
  if (isXSigned && isYSigned) {
    insist(use === 'carry' || topOf(x) !== 'a');
    subtractForFlags(space, x, y, length, true);
    jumpIf(space, 'po', 'ordered', () => space.code.note('an overflow inverts the sign').op('cpl'));
    if (use === 'carry') return 'm';
    space.code.op('rla');
    return 'c';
  }
  return isLessWithOneSigned(space, x, y, length);
}

function isLessWithOneSigned(space: Workspace, x: Value, y: Value, length: number): Condition {
  const isXSigned = x.range.min < 0n;
  const signed = isXSigned ? x : y;
  insist(space.isFree('a') && !y.isPopped);
  space.code.note('a negative number is the smaller').op('ld', 'a', topOf(signed)).op('rla');
  if (!isXSigned) space.code.op('ccf');
  const asUnsigned = ({ bytes }: Value): Value => ({
    bytes,
    range: { min: 0n, max: mask(8 * bytes.length) },
  });
  jumpIf(space, isXSigned ? 'c' : 'nc', 'ordered', () =>
    subtractForFlags(space, asUnsigned(x), asUnsigned(y), length, false),
  );
  return 'c';
}

function subtractForFlags(space: Workspace, x: Value, y: Value, length: number, needsA: boolean): void {
  const [xs, ys] = [space.sourcesOf(x, length), space.sourcesOf(y, length)];
  insist(!ys.includes('a') && (length === 1 || space.isFree('a')));
  xs.forEach((byte, at) => {
    space.fetch(y, at);
    space.code.op('ld', 'a', byte);
    if (at === 0 && !needsA) space.code.op('cp', ys[at]);
    else sumIntoA(space.code, ys[at], true, at > 0);
  });
}

/** Bytes at the bottom of a limit that are zero, and so cannot affect a comparison. */
function zeroBytes(limit: bigint, length: number): number {
  const firstNonzero = bytesOf(limit, length).findIndex((byte) => byte !== 0);
  return firstNonzero < 0 ? length : firstNonzero;
}

/** The limit must be above the least value, and no more than the greatest. */
export function isBelow(space: Workspace, x: Value, limit: bigint, use: Use): Condition {
  const { code } = space;
  if (limit === 0n) return isNegative(space, x, use);
  const start = zeroBytes(limit, x.bytes.length);
  const bytes = x.bytes.slice(start);
  if (x.range.min >= 0n && limit === 1n << BigInt(8 * start) && (use === 'branch' || bytes.length > 1)) {
    testZero(code, bytes);
    return 'z';
  }

  // A value with no other way to overflow is within such a limit just if its top byte repeats the sign.
  const half = 1n << BigInt(Math.max(0, 8 * x.bytes.length - 9));
  const isAtEdge = (limit === half && x.range.min >= -half) || (limit === -half && x.range.max < half);
  if (isAtEdge && x.bytes.length > 1 && hasEitherSign(x.range)) {
    space.loadSign(x.bytes[x.bytes.length - 2]);
    code.note('zero if it fits without its top byte').op('xor', topOf(x));
    return limit > 0n ? 'z' : 'nz';
  }
  return subtractLimit(space, x, limit, use);
}

function subtractLimit(space: Workspace, x: Value, limit: bigint, use: Use): Condition {
  const { code } = space;
  const start = zeroBytes(limit, x.bytes.length);
  const bytes = x.bytes.slice(start);
  const limits = bytesOf(limit, x.bytes.length).slice(start);
  const distance = differenceRange(x.range, { min: limit, max: limit });
  const usesSign = hasEitherSign(x.range) && fitsSigned(distance, x.bytes.length);
  const isBiased = hasEitherSign(x.range) && !usesSign;
  insist(!isBiased || use === 'carry' || space.isFree('a'));
  bytes.forEach((byte, at) => {
    const flipsSign = isBiased && at === bytes.length - 1;
    code.op('ld', 'a', byte).note(flipsSign ? 'flip the sign bit, to compare as unsigned' : undefined);
    if (flipsSign && at === 0) code.op('xor', 0x80);
    else if (flipsSign) code.op('rla').op('ccf').op('rra');
    const subtrahend = limits[at] ^ (flipsSign ? 0x80 : 0);
    if (at === 0 && !(usesSign && use === 'carry')) code.op('cp', subtrahend);
    else sumIntoA(code, subtrahend, true, at > 0);
  });
  return usesSign ? 'm' : 'c';
}

/** Sets ZF, and clears A, just if the two are equal. A constant must come second, and be in range. */
export function testEqual(space: Workspace, x: Value, y: Value): void {
  const { code } = space;
  const length = Math.max(x.bytes.length, y.bytes.length);
  const [xs, ys] = [space.sourcesOf(x, length), space.sourcesOf(y, length)];
  const mayAlias = canAlias(x.range, y.range, length);
  insist(!ys.includes('a') && ((length === 1 && !mayAlias) || space.isFree('a')));

  if (ys.every((byte) => byte === 0xff)) {
    code.op('ld', 'a', xs[0]);
    for (const byte of xs.slice(1)) code.op('and', byte);
    code.op('inc', 'a');
    return;
  }
  const pairs = xs.map((byte, at): Source[] => (typeof byte === 'number' ? [ys[at], byte] : [byte, ys[at]]));
  const toSubtract = pairs.filter(([, other]) => other !== 0);
  const toBeZero = pairs.filter(([, other]) => other === 0).map(([byte]) => byte);
  const done = code.newLabel('compared');
  toSubtract.forEach(([byte, other], at) => {
    if (at > 0) code.op('jr', 'nz', done);
    code.op('ld', 'a', byte);
    if (other === 1) code.op('dec', 'a');
    else code.op('sub', other);
  });
  if (toSubtract.length === 0) testZero(code, toBeZero as Byte[]);
  else for (const byte of toBeZero) code.op('or', byte);
  if (mayAlias) {
    code.op('jr', 'nz', done).note('the same bits, but only one of them may be negative');
    code.op('ld', 'a', xs[length - 1]).op('and', 0x80);
  }
  code.label(done);
}

/** Whether two different numbers from these ranges can have the same low bytes. */
export function canAlias(x: Range, y: Range, length: number): boolean {
  const { min, max } = differenceRange(x, y);
  const period = 1n << BigInt(8 * length);
  return max >= period || min <= -period;
}
