// The passes that most patterns are made of.

import type { Operand } from '../../../../z80/listing.js';
import { HALVES } from '../../code/registers.js';
import type { Amount } from '../amount.js';
import { combineBytes, copyBytes, fillBytes, negateBytes, spreadSign } from '../loops/bytes.js';
import { type Count, saving, testCount } from '../loops/repeat.js';
import { addressArgument, coincide, highPart, lowPart, reversed, type Span, topOf } from '../span.js';
import type { Plan } from './plan.js';

export function isEmpty({ length }: Span): boolean {
  return length.max <= 0;
}

/** Asks for what is needed to read a number's sign, and gives the writer of the code that reads it. */
function prepareSign(plan: Plan, span: Span, pointer: 'hl' | 'de'): () => void {
  const { code } = plan;
  if (!span.signed || isEmpty(span)) return () => code.op('xor', 'a');
  plan.point(pointer, topOf(span));
  const count: Count | undefined = span.length.min > 0 ? undefined : plan.loop(span.length, 'b');
  return () => {
    const empty = code.newLabel('empty');
    if (count && count.counter !== 'none') {
      testCount(code.note('an empty number is zero'), count.counter);
      code.op('jr', 'z', empty);
    }
    code.note('read the sign').op('ld', 'a', `(${pointer})`);
    spreadSign(code);
    code.label(empty);
  };
}

/** A is $FF with CF set if the number is negative, and otherwise 0 with ZF set. Takes HL and BC. */
export function readSign(plan: Plan, span: Span): void {
  prepareSign(plan, span, 'hl')();
}

/** Gives the byte that extends a number, in the low half of the pointer if it is signed. Keeps the carry. */
export function extensionOf(plan: Plan, span: Span, pointer: 'hl' | 'de'): Operand {
  if (!span.signed) return 0;
  const [register] = HALVES[pointer];
  const read = prepareSign(plan, span, pointer);
  saving(plan.code, ['af'], () => {
    read();
    plan.code.op('ld', register, 'a');
  });
  return register;
}

/** With zeros, or with the sign of a number. */
export function fill(plan: Plan, target: Span, signOf?: Span): void {
  if (isEmpty(target)) return;
  if (signOf?.signed) readSign(plan, signOf);
  const cursor = plan.cursor(plan.nearest(target.low), target);
  const count = plan.count(target.length);
  if (signOf?.signed) plan.code.note('extend it');
  else plan.code.note('fill with zeros').op('xor', 'a');
  fillBytes(plan.code, count, cursor);
  plan.passed(cursor, target);
}

/** As many bytes as the target has. */
export function copy(plan: Plan, target: Span, source: Span): void {
  if (isEmpty(target) || coincide(target, source)) return;
  const [from, to] = [plan.cursor('hl', source), plan.cursor('de', target)];
  const count = from.step === to.step ? plan.blockCount(target.length) : plan.count(target.length);
  copyBytes(
    plan.code.note(from.step === to.step ? 'copy' : 'copy, reversing the bytes'),
    count,
    from.step,
    to.step,
  );
  plan.passed(from, lowPart(source, target.length));
  plan.passed(to, target);
}

/** Copies from the lowest byte on, cutting or extending. `signOf` is for a source that is part of a number. */
export function bring(plan: Plan, target: Span, source: Span, signOf?: Span): void {
  const common = target.length.lesser(source.length);
  const [copied, from] = [lowPart(target, common), lowPart(source, common)];
  // Big-endian buffers start at the top, and their addresses cost less there.
  const fromTheTop = !signOf && target.step === -1 && source.step === -1 && target.length.equals(common);
  if (fromTheTop) copy(plan, reversed(copied), reversed(from));
  else copy(plan, copied, from);
  fill(plan, highPart(target, common), signOf ?? from);
}

/** The same from the highest byte on, for a target that lies above its source and may overlap it. */
export function bringUp(plan: Plan, target: Span, source: Span): void {
  const common = target.length.lesser(source.length);
  fill(plan, highPart(target, common), source);
  copy(plan, reversed(lowPart(target, common)), reversed(lowPart(source, common)));
}

/** Negates a number unless ZF is set. `keepingAf` is for when the sign will be wanted again. */
export function negateUnlessZ(plan: Plan, span: Span, note: string, keepingAf = false): void {
  const { code } = plan;
  const skip = code.newLabel('positive');
  plan.cursor('hl', span);
  const count = plan.count(span.length);
  code.op('jr', 'z', skip).note(note);
  saving(code, keepingAf ? ['af'] : [], () => negateBytes(code, count, span.step));
  code.label(skip);
}

/** Subtracts, unless ZF is set, as many bytes as the source has. */
export function subtractUnlessZ(plan: Plan, target: Span, source: Span, note: string): void {
  const { code } = plan;
  const skip = code.newLabel('positive');
  const [left, right] = [plan.cursor('de', target), plan.cursor('hl', source)];
  const count = plan.count(source.length);
  code.op('jr', 'z', skip).note(note);
  combineBytes(code, count, { op: 'sub', left, right, target: left });
  code.label(skip);
}

/** The count of an inner loop whose length is fetched from the stack into BC. */
export function framedCount(length: Amount): Count {
  return { counter: length.max < 256 ? 'c' : 'bc', mayBeZero: length.min <= 0 };
}

/** Leaves on the stack, from the top, a length and the addresses of numbers. */
export function leaveFrame(plan: Plan, length: Amount, ...spans: readonly Span[]): void {
  plan.leave({ kind: 'value', value: length.expression });
  for (const { low } of spans) plan.leave(addressArgument(low));
}
