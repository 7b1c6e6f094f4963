// Where the bytes of a number lie in memory.

import type { Base, Input, Operand } from '../../../contract/model.js';
import { byteLength } from '../../../contract/types.js';
import { Amount } from './amount.js';
import type { Argument } from './call.js';
import type { Step } from './loops/repeat.js';

export interface Address {
  readonly base: Base;
  readonly offset: Amount;
}

export interface Span {
  /** Of the least significant byte. */
  readonly low: Address;
  /** From one byte to the next more significant. */
  readonly step: Step;
  readonly length: Amount;
  readonly signed: boolean;
}

/** Undefined unless the operand is in memory. A `text` gets no length. */
export function spanOf({ place, type }: Operand, inputs: readonly Input[]): Span | undefined {
  if (place.kind !== 'memory') return undefined;
  const start = { base: place.base, offset: Amount.of(place.offset, inputs) };
  if (type.kind === 'text') return { low: start, step: 1, length: Amount.exactly(0), signed: false };
  const length = type.kind === 'bytes' ? Amount.of(type.length, inputs) : Amount.exactly(byteLength(type));
  const span: Span = { low: start, step: 1, length, signed: type.signed };
  return type.bigEndian ? { ...span, low: topOf(span), step: -1 } : span;
}

/** The address of a byte, counting from the least significant. */
export function byteOf({ low, step }: Span, index: Amount | number): Address {
  return { base: low.base, offset: low.offset.plus(index, step) };
}

export function topOf(span: Span): Address {
  return byteOf(span, span.length.minus(1));
}

export function lowPart(span: Span, length: Amount): Span {
  return { ...span, length };
}

/** What is left without the lowest bytes. */
export function highPart(span: Span, skipped: Amount): Span {
  return { ...span, low: byteOf(span, skipped), length: span.length.minus(skipped) };
}

/** The same bytes, to be visited from the top down. */
export function reversed(span: Span): Span {
  return { ...span, low: topOf(span), step: span.step === 1 ? -1 : 1 };
}

export function addressArgument({ base, offset }: Address): Argument {
  return { kind: 'address', base, offset: offset.expression };
}

function baseKey(base: Base): string {
  if (base.kind === 'pointer') return `pointer ${base.input}`;
  return base.kind === 'label' ? `label ${base.label}` : base.kind;
}

/** Undefined unless it is the same for every input. */
export function distance(from: Address, to: Address): number | undefined {
  return baseKey(from.base) === baseKey(to.base) ? to.offset.minus(from.offset).fixed : undefined;
}

/** Whether bytes of equal weight have one address. The lengths may differ. */
export function coincide(a: Span, b: Span): boolean {
  return a.step === b.step && distance(a.low, b.low) === 0;
}

export function areApart(a: Span, b: Span): boolean {
  if (baseKey(a.low.base) !== baseKey(b.low.base)) return true;
  const startOf = (span: Span): Amount => (span.step === 1 ? span.low : topOf(span)).offset;
  return startOf(a).isAtLeast(startOf(b).plus(b.length)) || startOf(b).isAtLeast(startOf(a).plus(a.length));
}

/** Whether a pass over both can write the target without spoiling source bytes that it has yet to read. */
export function canOverwrite(target: Span, source: Span): boolean {
  return coincide(target, source) || areApart(target, source);
}
