// Sums and differences a byte at a time, by way of A.

import { asPair } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { type Byte, type Source, sumIntoA } from '../vectors.js';
import { isByte, ownByte, type Value } from './values.js';
import { insist, type Workspace } from './workspace.js';

export interface Sum {
  readonly x: Value;
  readonly y: Value;
  readonly subtract: boolean;
  /** Branch past the bytes that only a carry can change. */
  readonly skips: boolean;
}

export interface Columns {
  readonly xs: readonly Source[];
  readonly ys: readonly Source[];
}

/** Continues a result whose `low` bytes have left their carry in CF. */
export function finishSum(space: Workspace, sum: Sum, columns: Columns, low: readonly Source[]): Source[] {
  const { xs, ys } = columns;
  const result = [...low];
  let hasCarry = low.length > 0;
  for (let at = low.length; at < xs.length; at++) {
    const isLast = at === xs.length - 1;
    if (sum.skips && hasCarry && passCarryOn(space.code, sum, xs.slice(at), ys.slice(at), at)) {
      return [...result, ...xs.slice(at)];
    }
    space.fetch(sum.y, at);
    const own = ownByte(sum.x, at);
    if (!hasCarry && ys[at] === 0 && (own || !isByte(xs[at]))) {
      result.push(xs[at]);
      continue;
    }
    insist(space.isFree('a') || (isLast && xs[at] === 'a'));
    if (!hasCarry) firstColumn(space.code, xs[at], ys[at], sum.subtract);
    else if (isLast) lastColumn(space.code, xs[at], ys[at], sum.subtract, result[at - 1]);
    else column(space.code, xs[at], ys[at], sum.subtract);
    const target = own ?? ownByte(sum.y, at) ?? (isLast ? 'a' : space.spare(result));
    space.code.op('ld', target, 'a');
    result.push(target);
    hasCarry = true;
  }
  insist(!sum.skips);
  return result;
}

function firstColumn(code: Code, x: Source, y: Source, subtract: boolean): void {
  if (x === 0) code.op('xor', 'a');
  else code.op('ld', 'a', x);
  sumIntoA(code, y, subtract, false);
}

function column(code: Code, x: Source, y: Source, subtract: boolean): void {
  sumIntoA(code.op('ld', 'a', x), y, subtract, true);
}

/** No carry has to come out of the top byte, which allows some shorter ways. */
function lastColumn(code: Code, x: Source, y: Source, subtract: boolean, below: Source): void {
  const previous = code.lines.at(-1);
  const isBelowInA =
    previous?.kind === 'instruction' && previous.operands[0] === below && previous.operands[1] === 'a';
  const lone = x === 0 ? y : y === 0 ? x : undefined;
  if (subtract && x !== 'a' && (x === 0 || y === 0)) {
    code.note('minus the borrow').op('sbc', 'a', 'a');
    if (x !== 0) code.op('add', 'a', x);
    if (y !== 0) code.op('sub', y);
  } else if (lone === 0) {
    code.note('the carry is the top byte').op('ld', 'a', 0).op('rla');
  } else if (typeof lone === 'string' && typeof below === 'string' && isBelowInA) {
    code.note(`{${lone}} plus the carry`).op('adc', 'a', lone).op('sub', below);
  } else {
    column(code, x, y, subtract);
  }
}

/** If what is left to add is 0 or -1, the upper bytes need at most a step up or down. */
function passCarryOn(
  code: Code,
  sum: Sum,
  xs: readonly Source[],
  ys: readonly Source[],
  at: number,
): boolean {
  const isZero = ys.every((y) => y === 0);
  const isMinusOne = ys.every((y) => y === 0xff);
  if (!(isZero || isMinusOne) || sum.x.bytes.length < at + xs.length) return false;
  const goesUp = isZero !== sum.subtract;
  if (!goesUp && xs.length > 1 && !(xs.length === 2 && asPair(xs[0], xs[1]))) return false;
  const done = code.newLabel('summed');
  code.op('jr', isZero ? 'nc' : 'c', done).note(goesUp ? 'pass the carry on' : 'pass the borrow on');
  step(code, xs as readonly Byte[], goesUp);
  code.label(done);
  return true;
}

/** Adds or subtracts 1. Only a byte or a pair can be counted down. */
export function step(code: Code, bytes: readonly Byte[], up: boolean): void {
  const mnemonic = up ? 'inc' : 'dec';
  const topPair = asPair(bytes.at(-2), bytes.at(-1));
  const lower = bytes.slice(0, topPair ? -2 : -1);
  insist(up || lower.length === 0);
  const done = code.newLabel('counted');
  for (const byte of lower) code.op(mnemonic, byte).op('jr', 'nz', done);
  code.op(mnemonic, topPair ?? bytes[bytes.length - 1]);
  if (lower.length > 0) code.label(done);
}
