// Writes instructions that move bytes about, and keeps track of where each byte then is.

import type { InstructionLine, Operand } from '../../../z80/listing.js';
import { type Datum, isFixed } from '../../lower/value.js';
import {
  HALVES,
  isMain,
  MAIN_REGISTERS,
  type MainRegister,
  type Pair,
  type Register,
} from '../code/registers.js';

/** The low byte and the high byte. Undefined is a byte that nobody wants. */
export type Word = readonly [Datum | undefined, Datum | undefined];

export interface Whereabouts {
  readonly registers: ReadonlyMap<Register, Datum>;
  /** What the routine has pushed, the top last. */
  readonly stack: readonly Word[];
}

/** This way of moving the bytes does not work here. Another may. */
export class Stuck extends Error {}

/** Thrown often, so it is made once. */
export const STUCK = new Stuck();

export const MAIN_PAIRS = ['de', 'bc', 'hl'] as const;

export class Mover implements Whereabouts {
  readonly registers: Map<Register, Datum>;
  readonly stack: Word[];
  readonly lines: InstructionLine[] = [];

  constructor(start: Whereabouts) {
    this.registers = new Map(start.registers);
    this.stack = [...start.stack];
  }

  wordIn(pair: Pair): Word {
    const [low, high] = HALVES[pair];
    return [this.registers.get(low), this.registers.get(high)];
  }

  mainCopies(datum: Datum): MainRegister[] {
    return MAIN_REGISTERS.filter((register) => this.registers.get(register) === datum);
  }

  /** The nearest copy's distance from SP. */
  stackOffset(datum: Datum): number | undefined {
    const index = this.stack.findLastIndex((word) => word.includes(datum));
    return index < 0 ? undefined : 2 * (this.stack.length - 1 - index) + this.stack[index].indexOf(datum);
  }

  /** A register that holds a datum and that only `push` can read. */
  remoteCopy(datum: Datum): Register | undefined {
    for (const [register, held] of this.registers) {
      if (held === datum && !isMain(register)) return register;
    }
    return undefined;
  }

  emit(mnemonic: string, ...operands: Operand[]): void {
    this.lines.push({ kind: 'instruction', mnemonic, operands });
  }

  set(register: Register, datum: Datum | undefined): void {
    if (datum === undefined) this.registers.delete(register);
    else this.registers.set(register, datum);
  }

  copy(target: MainRegister, source: MainRegister): void {
    this.emit('ld', target, source);
    this.set(target, this.registers.get(source));
  }

  loadConstant(target: MainRegister, value: Datum): void {
    this.emit('ld', target, value);
    this.set(target, value);
  }

  loadPair(pair: Pair, low: Datum, high: Datum): void {
    this.inBankOf(pair, (name) => this.emit('ld', name, 256 * high + low));
    this.setWord(pair, [low, high]);
  }

  push(pair: Pair): void {
    this.inBankOf(pair, (name) => this.emit('push', name));
    this.stack.push(this.wordIn(pair));
  }

  pop(pair: Pair): void {
    this.inBankOf(pair, (name) => this.emit('pop', name));
    this.setWord(pair, this.stack.pop() as Word);
  }

  /** Takes a word off the stack without a register to put it in. */
  discard(): void {
    this.emit('inc', 'sp');
    this.emit('inc', 'sp');
    this.stack.pop();
  }

  exchangeDeHl(): void {
    const de = this.wordIn('de');
    this.emit('ex', 'de', 'hl');
    this.setWord('de', this.wordIn('hl'));
    this.setWord('hl', de);
  }

  exchangeTop(): void {
    const top = this.stack.pop() as Word;
    this.emit('ex', '(sp)', 'hl');
    this.stack.push(this.wordIn('hl'));
    this.setWord('hl', top);
  }

  /** Loads registers from the stack through HL, which is lost with the flags. At most the last is H or L. */
  peek(loads: readonly (readonly [MainRegister, Datum])[]): void {
    const offsets = loads.map(([, datum]) => this.stackOffset(datum));
    let at: number | undefined;
    loads.forEach(([register, datum], index) => {
      const offset = offsets[index];
      if (offset === undefined) throw STUCK;
      if (at === undefined || Math.abs(offset - at) > 3) {
        this.emit('ld', 'hl', offset);
        this.emit('add', 'hl', 'sp');
        at = offset;
      }
      for (; at !== offset; at += Math.sign(offset - at)) this.emit(offset > at ? 'inc' : 'dec', 'hl');
      for (const lost of ['h', 'l', 'f'] as const) this.set(lost, undefined);
      this.emit('ld', register, '(hl)');
      this.set(register, datum);
    });
  }

  /** Whether a datum can be had without `push`. */
  isAtHand(datum: Datum): boolean {
    return isFixed(datum) || this.mainCopies(datum).length > 0 || this.stackOffset(datum) !== undefined;
  }

  private setWord(pair: Pair, word: Word): void {
    for (const [half, register] of HALVES[pair].entries()) this.set(register, word[half]);
  }

  private inBankOf(pair: Pair, write: (name: string) => void): void {
    if (!pair.endsWith("'")) {
      write(pair);
      return;
    }
    const swap = (): void => (pair === "af'" ? this.emit('ex', 'af', "af'") : this.emit('exx'));
    swap();
    write(pair.slice(0, -1));
    swap();
  }
}
