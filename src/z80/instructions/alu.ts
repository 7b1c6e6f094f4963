// The arithmetic unit: each operation's result and its rule for the flags.

import {
  add,
  and,
  below,
  bit,
  concat,
  constant,
  equal,
  FALSE,
  isZero,
  not,
  or,
  parity,
  select,
  slice,
  sub,
  TRUE,
  topBit,
  type Value,
  xor,
  zeroExtend,
} from '../../machine/value.js';
import type { Flag } from '../registers.js';
import type { Z80Step } from './step.js';

type Flags = Partial<Record<Flag, Value>>;

/** The undocumented flags copy bits 5 and 3 of a value's top byte. */
export function copiedBits(value: Value): Flags {
  return { YF: bit(value, value.bits - 3), XF: bit(value, value.bits - 5) };
}

export function resultFlags(result: Value): Flags {
  return { SF: topBit(result), ZF: isZero(result), ...copiedBits(result) };
}

export function evenParity(value: Value): Value {
  return not(parity(value));
}

export function logicFlags(result: Value): Flags {
  return { ...resultFlags(result), HF: FALSE, PF: evenParity(result), NF: FALSE };
}

export interface Sum {
  readonly result: Value;
  readonly flags: Required<Flags>;
}

/** Adds or subtracts bytes or words, with every flag as the full-featured instructions set it. */
export function sum(a: Value, b: Value, carry: Value, subtract: boolean): Sum {
  const { bits } = a;
  const combine = subtract ? sub : add;
  const widen = (value: Value): Value => zeroExtend(value, bits + 1);
  const wide = combine(combine(widen(a), widen(b)), widen(carry));
  const result = slice(wide, 0, bits);
  const carriesIn = xor(xor(a, b), result);
  const flags = {
    ...resultFlags(result),
    HF: bit(carriesIn, bits - 4),
    PF: xor(topBit(carriesIn), topBit(wide)),
    NF: subtract ? TRUE : FALSE,
    CF: topBit(wide),
  };
  return { result, flags: flags as Required<Flags> };
}

type Operation = (step: Z80Step, operand: Value) => void;

function arithmetic(subtract: boolean, withCarry: boolean): Operation {
  return (step, operand) => {
    const { result, flags } = sum(step.get('A'), operand, withCarry ? step.get('CF') : FALSE, subtract);
    step.set('A', result);
    step.setFlags(flags);
  };
}

function logic(combine: (a: Value, b: Value) => Value, halfCarry: Value): Operation {
  return (step, operand) => {
    const result = combine(step.get('A'), operand);
    step.set('A', result);
    step.setFlags({ ...logicFlags(result), HF: halfCarry, CF: FALSE });
  };
}

function compare(step: Z80Step, operand: Value): void {
  step.setFlags({ ...sum(step.get('A'), operand, FALSE, true).flags, ...copiedBits(operand) });
}

/** In opcode order. Zilog writes the accumulator as an operand of only three. */
export const ALU_OPERATIONS: readonly { mnemonic: string; namesA: boolean; apply: Operation }[] = [
  { mnemonic: 'add', namesA: true, apply: arithmetic(false, false) },
  { mnemonic: 'adc', namesA: true, apply: arithmetic(false, true) },
  { mnemonic: 'sub', namesA: false, apply: arithmetic(true, false) },
  { mnemonic: 'sbc', namesA: true, apply: arithmetic(true, true) },
  { mnemonic: 'and', namesA: false, apply: logic(and, TRUE) },
  { mnemonic: 'xor', namesA: false, apply: logic(xor, FALSE) },
  { mnemonic: 'or', namesA: false, apply: logic(or, FALSE) },
  { mnemonic: 'cp', namesA: false, apply: compare },
];

export function countByOne(step: Z80Step, value: Value, down: boolean): Value {
  const { result, flags } = sum(value, constant(1, 8), FALSE, down);
  step.setFlags({ ...flags, CF: step.get('CF') });
  return result;
}

export interface Shift {
  readonly mnemonic: string;
  readonly left: boolean;
  /** The bit that comes in at the vacated end. */
  readonly incoming: (value: Value, carry: Value) => Value;
}

/** In opcode order. */
export const SHIFTS: readonly Shift[] = [
  { mnemonic: 'rlc', left: true, incoming: topBit },
  { mnemonic: 'rrc', left: false, incoming: (value) => bit(value, 0) },
  { mnemonic: 'rl', left: true, incoming: (_, carry) => carry },
  { mnemonic: 'rr', left: false, incoming: (_, carry) => carry },
  { mnemonic: 'sla', left: true, incoming: () => FALSE },
  { mnemonic: 'sra', left: false, incoming: topBit },
  { mnemonic: 'sll', left: true, incoming: () => TRUE },
  { mnemonic: 'srl', left: false, incoming: () => FALSE },
];

/** The one-byte rotates of A are `brief`: they leave S, Z and P alone. */
export function shift(step: Z80Step, kind: Shift, value: Value, brief = false): Value {
  const incoming = kind.incoming(value, step.get('CF'));
  const result = kind.left ? concat(slice(value, 0, 7), incoming) : concat(incoming, slice(value, 1, 7));
  const flags = brief ? { ...copiedBits(result), HF: FALSE, NF: FALSE } : logicFlags(result);
  step.setFlags({ ...flags, CF: bit(value, kind.left ? 7 : 0) });
  return result;
}

export function testBit(step: Z80Step, index: number, value: Value, leaked: Value): void {
  const clear = not(bit(value, index));
  const sign = index === 7 ? topBit(value) : FALSE;
  step.setFlags({ SF: sign, ZF: clear, PF: clear, HF: TRUE, NF: FALSE, ...copiedBits(leaked) });
}

export function decimalAdjust(step: Z80Step): void {
  const a = step.get('A');
  const fixLow = or(step.get('HF'), below(constant(9, 4), slice(a, 0, 4)));
  const fixHigh = or(step.get('CF'), below(constant(0x99, 8), a));
  const six = (needed: Value): Value => concat(FALSE, needed, needed, FALSE);
  const correction = concat(six(fixHigh), six(fixLow));
  const result = select(step.get('NF'), sub(a, correction), add(a, correction));
  step.set('A', result);
  step.setFlags({ ...resultFlags(result), HF: bit(xor(a, result), 4), PF: evenParity(result), CF: fixHigh });
}

export function complement(step: Z80Step): void {
  step.set('A', not(step.get('A')));
  step.setFlags({ ...copiedBits(step.get('A')), HF: TRUE, NF: TRUE });
}

/** `scf` and `ccf`. */
export function setCarry(step: Z80Step, carry: Value, halfCarry: Value): void {
  const leaked = or(xor(step.get('Q'), step.get('F')), step.get('A'));
  step.setFlags({ ...copiedBits(leaked), HF: halfCarry, NF: FALSE, CF: carry });
}

export function lowNibbleIs(value: Value, nibble: number): Value {
  return equal(slice(value, 0, 4), nibble);
}
