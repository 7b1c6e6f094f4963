// One attempt at a kernel: its operands in the places of one layout, its code, and the room left over.

import type { Quantity } from '../../../operation.js';
import { HALVES, isMain, type MainRegister, pairOf } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import { type Byte, copy, type Source } from '../vectors.js';
import type { Home, Layout } from './layouts.js';
import { StackFrame } from './stack-frame.js';
import { isInMemory, knownByte, type Value } from './values.js';

/** Ends an attempt whose method does not suit its layout. Made once, as it is thrown often. */
export const UNSUITABLE = new Error('the method does not suit the layout');

export function insist(condition: unknown): asserts condition {
  if (!condition) throw UNSUITABLE;
}

/** A is left out: it does the work. */
const STORAGE: readonly MainRegister[] = ['l', 'h', 'e', 'd', 'c', 'b'];

/** The free register that best continues a number: one that completes a pair, or else starts one. */
export function nextRegister(
  below: readonly unknown[],
  isFree: (register: MainRegister) => boolean,
): MainRegister | undefined {
  const free = STORAGE.filter(isFree);
  const lowHalf = (register: MainRegister): unknown => HALVES[pairOf(register)][0];
  const completing = free.find((register) => lowHalf(register) === below.at(-1));
  const starting = free.find((low) => free.some((high) => high !== low && lowHalf(high) === low));
  return completing ?? starting ?? free[0];
}

export class Workspace {
  readonly code = new Code();
  readonly operands: readonly Value[];
  readonly frame?: StackFrame;
  private readonly taken = new Set<MainRegister>();
  private wordsPopped = 0;

  constructor(quantities: readonly Quantity[], layout: Layout) {
    if (layout.includes('stack')) {
      this.frame = new StackFrame();
      this.claim('h', 'l');
      const stacked = quantities.filter(({ bytes }, at) => bytes > 0 && layout[at] === 'stack');
      if (stacked.length > 1) this.claim('d', 'e');
    }
    if (layout.includes('popped')) this.claim('b', 'c');
    this.operands = quantities.map(({ bytes, range }, at) => ({
      bytes: this.place(bytes, layout[at]),
      range,
      isPopped: layout[at] === 'popped',
    }));
  }

  isFree(register: MainRegister): boolean {
    return !this.taken.has(register);
  }

  claim(...registers: readonly MainRegister[]): void {
    for (const register of registers) {
      insist(this.isFree(register));
      this.taken.add(register);
    }
  }

  release(...bytes: readonly Source[]): void {
    for (const byte of bytes) if (isMain(byte)) this.taken.delete(byte);
  }

  /** Room for one more byte of a number. */
  spare(below: readonly Source[] = []): Byte {
    const register = nextRegister(below, (candidate) => this.isFree(candidate));
    if (register) {
      this.claim(register);
      return register;
    }
    insist(this.frame);
    return this.frame.addTemporary();
  }

  /** Must come before each byte of an operand is read, in case it is a popped one. */
  fetch(value: Value, at: number): void {
    for (
      ;
      value.isPopped && 2 * this.wordsPopped <= Math.min(at, value.bytes.length - 1);
      this.wordsPopped++
    ) {
      this.code.op('pop', 'bc');
    }
  }

  /** Fills A with the top bit of a byte. */
  loadSign(top: Byte): void {
    insist(this.isFree('a'));
    this.code.op('ld', 'a', top).note('extend the sign').op('rla').op('sbc', 'a', 'a');
  }

  /** The value's low bytes, to be read only. One register stands for every copy of the sign. */
  sourcesOf(value: Value, length: number): Source[] {
    const sources = this.extended(value, length);
    if (length <= value.bytes.length || sources.at(-1) !== 'a') return sources;
    const sign = this.spare(value.bytes);
    insist(!isInMemory(sign));
    this.code.op('ld', sign, 'a');
    return sources.map((source) => (source === 'a' ? sign : source));
  }

  /** The value's low bytes, each in a place of its own. */
  widen(value: Value, length: number): Byte[] {
    const bytes = value.bytes.slice(0, length);
    while (bytes.length < length) bytes.push(this.spare(bytes));
    this.assign(bytes, value);
    return bytes;
  }

  /** Copies a value, cut or extended to fit. */
  assign(target: readonly Byte[], value: Value): void {
    const stored = Math.min(target.length, value.bytes.length);
    this.move(target.slice(0, stored), value.bytes);
    this.move(target.slice(stored), this.extended(value, target.length).slice(stored));
  }

  /** Goes from the low byte up, and leaves the flags alone. */
  move(target: readonly Byte[], source: readonly Source[]): void {
    if (!target.some(isInMemory)) {
      copy(this.code, target, source);
      return;
    }
    target.forEach((byte, at) => {
      if (byte === source[at]) return;
      if (isInMemory(byte) && isInMemory(source[at])) this.code.op('ld', 'a', source[at]).op('ld', byte, 'a');
      else this.code.op('ld', byte, source[at]);
    });
  }

  /** Any copies of the sign are in A. */
  private extended(value: Value, length: number): Source[] {
    const { bytes, range } = value;
    if (length > bytes.length && knownByte(range, bytes.length) === undefined) {
      insist(!value.isPopped);
      this.loadSign(bytes[bytes.length - 1]);
    }
    return Array.from({ length }, (_, at) => bytes[at] ?? knownByte(range, at) ?? 'a');
  }

  private place(length: number, home: Home): Byte[] {
    if (home === 'stack') return this.frame?.addOperand(length) ?? [];
    if (home === 'popped') return Array.from({ length }, (_, at) => HALVES.bc[at % 2] as Byte);
    const registers = home.filter((register) => this.isFree(register)).slice(0, length);
    insist(registers.length === length);
    this.claim(...registers);
    return registers;
  }
}
