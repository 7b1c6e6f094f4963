// Combines two numbers in memory.

import type { Operand } from '../../../../z80/listing.js';
import { type Combination, carries, combineBytes, type Stream, VERBS } from '../loops/bytes.js';
import { advance, byteAt, type Count, type Cursor, repeat } from '../loops/repeat.js';
import { highPart, lowPart, type Span } from '../span.js';
import { bring, extensionOf, isEmpty } from './passes.js';
import type { Plan } from './plan.js';

export function noteOn(op: Combination): string {
  return `${VERBS[op]}, lowest byte first`;
}

/** What is left of a pass once one operand has only its extension to give. */
export interface Tail {
  readonly op: Combination;
  readonly length: Span['length'];
  readonly source: Cursor;
  readonly target: Cursor;
  readonly extension: Operand;
  /** Whether the source is subtracted from the extension. */
  readonly isReversed: boolean;
  readonly carryIn: boolean;
}

/** Stops as soon as there is no carry. */
function ripple(plan: Plan, count: Count, op: 'add' | 'sub', cursor: Cursor): void {
  const { code } = plan;
  const settled = code.newLabel('settled');
  code.note(`pass the ${op === 'add' ? 'carry' : 'borrow'} up as far as it goes`);
  repeat(code, count, 'ripple', () => {
    code.op('jr', 'nc', settled).op('ld', 'a', byteAt(cursor));
    code.op(op === 'add' ? 'adc' : 'sbc', 'a', 0).op('ld', byteAt(cursor), 'a');
    advance(code, cursor);
  });
  code.label(settled);
}

export function combineTail(plan: Plan, tail: Tail): void {
  const { op, length, source, target, isReversed, carryIn } = tail;
  const isInPlace = source.pointer === target.pointer;
  const neutral = op === 'and' ? 0xff : 0;
  if (length.max <= 0 || (isInPlace && !carries(op) && tail.extension === neutral)) return;
  let { extension } = tail;
  let count: Count;
  if (
    isReversed &&
    typeof extension === 'number' &&
    !plan.unrolled &&
    (length.fixed ?? 0) > 1 &&
    length.max < 256
  ) {
    plan.code.note('{b} counts, and {c} stands for every byte').op('ld', 'bc', 256 * length.max + extension);
    [extension, count] = ['c', { counter: 'b', mayBeZero: false }];
  } else {
    count = plan.count(length);
  }
  if (isInPlace && carries(op) && extension === 0 && carryIn && !isReversed) {
    ripple(plan, count, op, target);
    return;
  }
  const each: Stream = { each: extension };
  const [left, right] = isReversed ? [each, source] : [source, each];
  plan.code.note(carryIn ? 'the shorter operand is extended' : noteOn(op));
  combineBytes(plan.code, count, { op, left, right, target, carryIn });
}

/** With the target at HL, a subtraction takes it from the other operand. */
export function combineInto(
  plan: Plan,
  op: Combination,
  { target, base, other }: Record<'target' | 'base' | 'other', Span>,
  pointer: 'hl' | 'de',
): void {
  bring(plan, target, base);
  const common = target.length.lesser(other.length);
  const otherPointer = pointer === 'hl' ? 'de' : 'hl';
  const [own, passing] = [plan.cursor(pointer, target), plan.cursor(otherPointer, other)];
  const count = plan.count(common);
  const [left, right] = pointer === 'hl' ? [passing, own] : [own, passing];
  combineBytes(plan.code.note(noteOn(op)), count, { op, left, right, target: own });
  plan.passed(passing, lowPart(other, common));

  const rest = highPart(target, common);
  if (isEmpty(rest)) return;
  const extension = extensionOf(plan, lowPart(other, common), otherPointer);
  const isReversed = op === 'sub' && pointer === 'hl';
  combineTail(plan, {
    op,
    length: rest.length,
    source: own,
    target: own,
    extension,
    isReversed,
    carryIn: true,
  });
}

/** Neither operand may be shorter than the target. */
export function combineThree(plan: Plan, op: Combination, target: Span, first: Span, second: Span): void {
  const [left, right] = [plan.cursor('de', first), plan.cursor('hl', second)];
  const count = plan.count(target.length);
  const third = plan.cursor(count.counter === 'none' ? 'bc' : 'ix', target);
  combineBytes(plan.code.note(noteOn(op)), count, { op, left, right, target: third });
}
