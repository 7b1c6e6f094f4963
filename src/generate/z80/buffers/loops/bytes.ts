// Single passes over numbers in memory. Each leaves its cursors just past the last byte.

import type { Operand } from '../../../../z80/listing.js';
import type { Code, Label } from '../../code/writer.js';
import { sumIntoA } from '../../recipes/vectors.js';
import { advance, byteAt, type Count, type Cursor, repeat, type Step, testCount } from './repeat.js';

export type Combination = 'add' | 'sub' | 'and' | 'or' | 'xor';

export const VERBS: Readonly<Record<Combination, string>> = {
  add: 'add',
  sub: 'subtract',
  and: 'AND',
  or: 'OR',
  xor: 'XOR',
};

export type Shift = 'sla' | 'srl' | 'sra';

/** A walk through memory, or one register or constant that stands for every byte. */
export type Stream = Cursor | { readonly each: Operand };

function operandOf(stream: Stream): Operand {
  return 'each' in stream ? stream.each : byteAt(stream);
}

function cursorsIn(...streams: readonly Stream[]): Cursor[] {
  return streams.filter((stream) => 'pointer' in stream);
}

export function carries(op: Combination): op is 'add' | 'sub' {
  return op === 'add' || op === 'sub';
}

/** From HL to DE. If the steps agree, a count must be in BC. */
export function copyBytes(code: Code, count: Count, from: Step, to: Step): void {
  if (from !== to) {
    repeat(code, count, 'copy', () => {
      code.op('ld', 'a', '(hl)').op('ld', '(de)', 'a');
      advance(code, { pointer: 'hl', step: from }, { pointer: 'de', step: to });
    });
    return;
  }
  const move = from === 1 ? 'ldi' : 'ldd';
  if (count.counter === 'none') {
    repeat(code, count, 'copy', () => code.op(move));
    return;
  }
  const copied = code.newLabel('copied');
  if (count.mayBeZero) {
    testCount(code, 'bc');
    code.op('jr', 'z', copied);
  }
  code.op(`${move}r`).label(copied);
}

/** With A. */
export function fillBytes(code: Code, count: Count, target: Cursor): void {
  repeat(code, count, 'fill', () => {
    code.op('ld', byteAt(target), 'a');
    advance(code, target);
  });
}

/** Turns A into the byte that extends it: 0 or $FF, with the sign in CF and ZF set for 0. */
export function spreadSign(code: Code): void {
  code.op('rla').op('sbc', 'a', 'a');
}

export interface Combining {
  readonly op: Combination;
  readonly left: Stream;
  /** A cursor here must be HL. */
  readonly right: Stream;
  /** Without one, only the carry is wanted. */
  readonly target?: Cursor;
  /** Whether CF goes into the lowest byte. */
  readonly carryIn?: boolean;
}

export function combineBytes(code: Code, count: Count, combining: Combining): void {
  const { op, left, right, target } = combining;
  let withCarry = combining.carryIn === true;
  if (carries(op) && !withCarry && count.counter !== 'none') {
    code.op('or', 'a');
    withCarry = true;
  }
  repeat(code, count, op, () => {
    const operand = operandOf(right);
    if (operandOf(left) === 0 && !withCarry) code.op('xor', 'a');
    else code.op('ld', 'a', operandOf(left));
    if (carries(op)) sumIntoA(code, operand, op === 'sub', withCarry);
    else if (op === 'xor' && operand === 0xff) code.op('cpl');
    else code.op(op, operand);
    if (target) code.op('ld', byteAt(target), 'a');
    advance(code, ...cursorsIn(left, right), ...(target ? [target] : []));
    withCarry = true;
  });
}

/** In place, at HL. */
export function negateBytes(code: Code, count: Count, step: Step): void {
  const cursor: Cursor = { pointer: 'hl', step };
  combineBytes(code, count, { op: 'sub', left: { each: 0 }, right: cursor, target: cursor });
}

/**
 * Shifts the number at HL by one bit, from its lowest byte if to the left and else from its highest.
 * The bit that falls out is in CF. Copying the sign takes D.
 */
export function shiftBytes(code: Code, count: Count, shift: Shift, step: Step): void {
  const rotation = shift === 'sla' ? 'rl' : 'rr';
  let mnemonic = count.counter === 'none' ? shift : rotation;
  if (count.counter !== 'none' && shift === 'sra') code.op('ld', 'd', '(hl)').op('rl', 'd');
  else if (count.counter !== 'none') code.op('or', 'a');
  repeat(code, count, 'shift', () => {
    code.op(mnemonic, '(hl)');
    advance(code, { pointer: 'hl', step });
    mnemonic = rotation;
  });
}

/** Moves each byte at HL on by one place. D goes into the first, and gets the last. Takes E. */
export function slideBytes(code: Code, count: Count, step: Step): void {
  repeat(code, count, 'slide', () => {
    code.op('ld', 'e', '(hl)').op('ld', '(hl)', 'd').op('ld', 'd', 'e');
    advance(code, { pointer: 'hl', step });
  });
}

/** Pushes the bytes at HL one by one, so that the last is at SP. */
export function pushBytes(code: Code, count: Count, step: Step): void {
  repeat(code, count, 'push', () => {
    code.op('ld', 'a', '(hl)').op('push', 'af').op('inc', 'sp');
    advance(code, { pointer: 'hl', step });
  });
}

/** Leaves at the first bytes that differ, with the flags of left − right. A cursor on the right must be HL. */
export function compareBytes(code: Code, count: Count, left: Stream, right: Stream, differ: Label): void {
  repeat(code, count, 'compare', () => {
    code.op('ld', 'a', operandOf(left)).op('cp', operandOf(right)).op('jr', 'nz', differ);
    advance(code, ...cursorsIn(left, right));
  });
}

/** ORs the bytes at HL together, into A. */
export function mergeBytes(code: Code, count: Count): void {
  code.op('xor', 'a');
  repeat(code, count, 'merge', () => code.op('or', '(hl)').op('inc', 'hl'));
  if (count.counter === 'bc' || count.counter === 'c') code.op('or', 'a');
}
