// The operands that an opcode's bit fields choose, and how a DD or FD prefix changes them.

import { add, not, signExtend, type Value } from '../../machine/value.js';
import type { Field } from './form.js';
import type { Z80Step } from './step.js';

/** The pair that stands in HL's place. */
export type Index = 'hl' | 'ix' | 'iy';

/** An opcode's meaning and spelling, before its prefix is known. */
export interface Entry {
  readonly mnemonic: string;
  readonly operands: readonly string[];
  readonly meaning: (step: Z80Step) => void;
  readonly undocumented?: boolean;
  readonly duplicate?: boolean;
}

export function entry(mnemonic: string, operands: readonly string[], meaning: Entry['meaning']): Entry {
  return { mnemonic, operands, meaning };
}

/** An opcode's bits are xxyyyzzz, and yyy is ppq. */
export interface OpcodeFields {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly p: number;
  readonly q: number;
}

export function opcodeFields(opcode: number): OpcodeFields {
  return { x: opcode >> 6, y: (opcode >> 3) & 7, z: opcode & 7, p: (opcode >> 4) & 3, q: (opcode >> 3) & 1 };
}

export const MEMORY = 6;

export function byteOperand(code: number, index: Index): string {
  if (index === 'hl') return ['b', 'c', 'd', 'e', 'h', 'l', '(hl)', 'a'][code];
  return ['b', 'c', 'd', 'e', `${index}h`, `${index}l`, `(${index}+d)`, 'a'][code];
}

export function pairOperand(code: number, index: Index, last: 'sp' | 'af' = 'sp'): string {
  return ['bc', 'de', index, last][code];
}

export const CONDITIONS: readonly string[] = ['nz', 'z', 'nc', 'c', 'po', 'pe', 'p', 'm'];

export function holds(step: Z80Step, condition: number): Value {
  const flag = step.get(['ZF', 'CF', 'PF', 'SF'][condition >> 1]);
  return condition & 1 ? flag : not(flag);
}

export function get(step: Z80Step, register: string): Value {
  return step.get(register.toUpperCase());
}

export function set(step: Z80Step, register: string, value: Value): void {
  step.set(register.toUpperCase(), value);
}

/** The address of `(hl)`, `(ix+d)` or `(iy+d)`. Adding the displacement takes five T-states. */
export function memoryAddress(step: Z80Step, operand: string, idleStates = 5): Value {
  if (operand === '(hl)') return step.get('HL');
  const address = add(get(step, operand.slice(1, 3)), signExtend(step.field('d'), 16));
  step.idle(idleStates);
  step.set('WZ', address);
  return address;
}

export function isMemory(operand: string): boolean {
  return operand.startsWith('(');
}

export function readByte(step: Z80Step, operand: string): Value {
  if (operand === 'n') return step.field('n');
  return isMemory(operand) ? step.read(memoryAddress(step, operand)) : get(step, operand);
}

export function writeByte(step: Z80Step, operand: string, value: Value): void {
  if (isMemory(operand)) step.write(memoryAddress(step, operand), value);
  else set(step, operand, value);
}

export function modifyByte(step: Z80Step, operand: string, change: (value: Value) => Value): void {
  if (isMemory(operand)) modifyMemory(step, memoryAddress(step, operand), change);
  else set(step, operand, change(get(step, operand)));
}

export function modifyMemory(step: Z80Step, address: Value, change: (value: Value) => Value): Value {
  const value = change(step.read(address));
  step.idle(1);
  step.write(address, value);
  return value;
}

const FIELD_OF_OPERAND: ReadonlyMap<string, Field> = new Map([
  ['n', 'n'],
  ['(n)', 'n'],
  ['nn', 'nn'],
  ['(nn)', 'nn'],
  ['(ix+d)', 'd'],
  ['(iy+d)', 'd'],
  ['rel', 'e'],
]);

export function fieldOf(operand: string): Field | undefined {
  return FIELD_OF_OPERAND.get(operand);
}
