// Combines a number in memory with a constant, or with a value in registers.

import type { Operand } from '../../../../z80/listing.js';
import { type Combination, carries, combineBytes, type Stream } from '../loops/bytes.js';
import { advance, type Cursor, repeat } from '../loops/repeat.js';
import { coincide, type Span } from '../span.js';
import { bring } from './passes.js';
import type { Plan } from './plan.js';
import { headLength, loadSmall, type Small } from './small.js';
import { combineTail, noteOn } from './sum-buffers.js';

export interface SmallSum {
  readonly op: Combination;
  readonly target: Span;
  readonly source: Span;
  readonly small: Small;
  /** Whether the source is subtracted from the small value. */
  readonly isReversed: boolean;
  readonly wantsCarry: boolean;
}

/** A longer constant is better pushed than spelled out. */
const LONGEST_HEAD = 16;

function combineByte(
  plan: Plan,
  sum: SmallSum,
  byte: Operand,
  [source, target]: Cursor[],
  carryIn: boolean,
): void {
  const each: Stream = { each: byte };
  const [left, right] = sum.isReversed ? [each, source] : [source, each];
  combineBytes(plan.code, { counter: 'none', times: 1 }, { op: sum.op, left, right, target, carryIn });
}

function increment(plan: Plan, target: Span): void {
  const { code } = plan;
  const settled = code.newLabel('settled');
  const cursor = plan.cursor('hl', target);
  const count = plan.count(target.length);
  code.note('only a byte that wraps to zero carries');
  repeat(code, count, 'increment', () => advance(code.op('inc', '(hl)').op('jr', 'nz', settled), cursor));
  code.label(settled);
}

/** For a target that may be shorter than the value: the value's bytes take turns in E. */
function slide(plan: Plan, sum: SmallSum): boolean {
  const { code } = plan;
  const { small, target } = sum;
  const isSigned = small.constant === undefined && small.range.min < 0n;
  const bytes = headLength(small) + (isSigned ? 1 : 0);
  if (bytes > 2) return false;
  const cursor = plan.cursor('hl', target);
  const count = plan.count(target.length);
  plan.value(bytes === 2 ? ['e', 'd'] : ['e'], small.expression);
  code.note(noteOn(sum.op));
  if (carries(sum.op)) code.op('or', 'a');
  repeat(code, count, sum.op, () => {
    combineByte(plan, sum, 'e', [cursor, cursor], true);
    code.note('move on to the next byte of the value');
    if (bytes === 2) code.op('ld', 'e', 'd');
    if (!isSigned) code.op('ld', bytes === 2 ? 'd' : 'e', small.range.min < 0n ? 0xff : 0);
  });
  return true;
}

/** Gives false if the value is too wide. */
export function combineSmall(plan: Plan, sum: SmallSum): boolean {
  const { op, target, source, small, isReversed } = sum;
  const head = Math.min(headLength(small), target.length.max);
  const isConstant = small.constant !== undefined;
  const isHeadSure = target.length.min >= head || head === 0;
  const isDirect =
    isConstant && isHeadSure && !coincide(target, source) && source.length.isAtLeast(target.length);
  if (!isDirect) bring(plan, target, source);
  if (!isDirect && op === 'add' && small.constant === 1n && !sum.wantsCarry) {
    increment(plan, target);
    return true;
  }
  if (!isHeadSure) return slide(plan, sum);

  const from = plan.cursor('hl', isDirect ? source : target);
  const to = isDirect ? plan.cursor('de', target) : from;
  const length = target.length.minus(head);
  const passesSign = !isConstant && small.range.min < 0n && length.max > 0;
  const bytes = head <= LONGEST_HEAD ? loadSmall(plan, small, head + (passesSign ? 1 : 0)) : undefined;
  if (!bytes) return false;
  if (head > 0) plan.code.note(noteOn(op));
  for (let index = 0; index < head; index++) combineByte(plan, sum, bytes[index], [from, to], index > 0);
  if (passesSign && head > 1) plan.code.op('ld', 'd', bytes[head]);
  const constantExtension = small.range.min < 0n ? 0xff : 0;
  const extension = passesSign ? 'd' : constantExtension;
  combineTail(plan, { op, length, source: from, target: to, extension, isReversed, carryIn: head > 0 });
  return true;
}
