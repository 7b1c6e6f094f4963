// Puts bytes into main registers, all at once, without losing any byte that is still needed.

import { type Datum, isFixed } from '../../lower/value.js';
import {
  HALVES,
  MAIN_REGISTERS,
  type MainRegister,
  type Pair,
  pairOf,
  type Register,
} from '../code/registers.js';
import { MAIN_PAIRS, type Mover, STUCK } from './mover.js';

export type Targets = readonly (readonly [MainRegister, Datum])[];

export class Assigner {
  constructor(
    private readonly mover: Mover,
    /** What registers must hold in the end. One that already does is left alone. */
    readonly wanted: ReadonlyMap<Register, Datum>,
    /** Bytes that must not be lost. */
    private readonly needed: ReadonlySet<Datum>,
  ) {}

  isSettled(register: Register): boolean {
    const datum = this.wanted.get(register);
    return datum !== undefined && this.mover.registers.get(register) === datum;
  }

  /** Whether some registers can all be overwritten. A copy on the stack counts only `ifStacked`. */
  areFree(registers: readonly Register[], ifStacked = false): boolean {
    const { mover } = this;
    return registers.every((register) => {
      const datum = mover.registers.get(register);
      if (this.isSettled(register)) return false;
      if (datum === undefined || isFixed(datum) || !this.needed.has(datum)) return true;
      if (ifStacked && mover.stackOffset(datum) !== undefined) return true;
      return (
        mover.mainCopies(datum).some((copy) => !registers.includes(copy)) ||
        this.isDelivered(datum, registers)
      );
    });
  }

  freePair(pairs: readonly Pair[] = MAIN_PAIRS, ifStacked = false): Pair | undefined {
    return pairs.find((pair) => this.areFree(HALVES[pair], ifStacked));
  }

  freeRegister(except: readonly Register[] = []): MainRegister | undefined {
    return MAIN_REGISTERS.find((register) => !except.includes(register) && this.areFree([register]));
  }

  /** Does those that have a source in a main register. A cycle with no spare register goes by the stack. */
  fromRegisters(targets: Targets): void {
    const { mover } = this;
    for (;;) {
      const open = this.open(targets).filter(
        ([, datum]) => !isFixed(datum) && mover.mainCopies(datum).length > 0,
      );
      if (open.length === 0) return;
      const isSource = (register: MainRegister): boolean =>
        open.some(([, datum]) => datum === mover.registers.get(register));
      const ready = open.find(([register]) => this.canTake(register, !isSource(register)));
      if (ready) mover.copy(ready[0], mover.mainCopies(ready[1])[0]);
      else this.vacate(open[0][0], targets);
    }
  }

  fromStack(targets: Targets): void {
    const { mover } = this;
    const open = this.open(targets).filter(([, datum]) => !isFixed(datum));
    const byOffset = open.toSorted(
      ([, a], [, b]) => (mover.stackOffset(a) ?? 0) - (mover.stackOffset(b) ?? 0),
    );
    const inPointer = byOffset.filter(([register]) => pairOf(register) === 'hl');
    const others = byOffset.filter(([register]) => pairOf(register) !== 'hl');
    for (const [register] of open) {
      if (!this.canTake(register, true)) mover.push(pairOf(register));
    }
    const keepsPointer = (['l', 'h'] as const).some(
      (half) =>
        !open.some(([register]) => register === half) &&
        (!this.areFree([half], true) || this.holdsTarget(half, targets)),
    );
    if (!keepsPointer && inPointer.length < 2) {
      if (open.length > 0) mover.peek([...others, ...inPointer]);
      return;
    }
    if (others.length > 0) this.peekAround(others, keepsPointer);
    if (inPointer.length === 0) return;

    // A byte for H or L waits in another register while HL points at the stack.
    const spare = this.freeRegister(['h', 'l', ...targets.map(([register]) => register)]);
    const waiting = spare ?? 'a';
    if (!spare) mover.push('af');
    const [[register, datum], last] = inPointer;
    this.peekAround([[waiting, datum], ...(last ? [last] : [])], keepsPointer);
    mover.copy(register, waiting);
    if (!spare) mover.pop('af');
  }

  constants(targets: Targets, mayChangeFlags: boolean): void {
    const { mover } = this;
    const open = new Map(this.open(targets).filter(([, datum]) => isFixed(datum)));
    for (const register of open.keys()) {
      if (!this.canTake(register, true)) mover.push(pairOf(register));
    }
    if (open.get('a') === 0 && mayChangeFlags && mover.mainCopies(0).length === 0) {
      mover.emit('xor', 'a');
      mover.set('a', 0);
      mover.set('f', undefined);
    }
    for (const [register, datum] of open) {
      if (mover.registers.get(register) === datum) continue;
      const pair = pairOf(register);
      const [low, high] = HALVES[pair].map((half) => open.get(half as MainRegister));
      const [source] = mover.mainCopies(datum);
      if (source) mover.copy(register, source);
      else if (low !== undefined && high !== undefined) mover.loadPair(pair, low, high);
      else mover.loadConstant(register, datum);
    }
  }

  all(targets: Targets): void {
    this.fromRegisters(targets);
    this.fromStack(targets);
    this.constants(targets, false);
  }

  private open(targets: Targets): Targets {
    return targets.filter(([register, datum]) => this.mover.registers.get(register) !== datum);
  }

  private holdsTarget(register: MainRegister, targets: Targets): boolean {
    return targets.some(
      ([target, datum]) => target === register && this.mover.registers.get(register) === datum,
    );
  }

  /** A byte that is wanted only in registers that are settled needs no other copy. */
  private isDelivered(datum: Datum, except: readonly Register[]): boolean {
    const homes = [...this.wanted].filter(([, wanted]) => wanted === datum).map(([register]) => register);
    return homes.length > 0 && homes.every((home) => this.isSettled(home) && !except.includes(home));
  }

  /** Like `areFree`, for a register that the caller has chosen to overwrite. */
  private canTake(register: MainRegister, ifStacked: boolean): boolean {
    if (!this.isSettled(register)) return this.areFree([register], ifStacked);
    return this.mover.stackOffset(this.wanted.get(register) as Datum) !== undefined;
  }

  private vacate(register: MainRegister, targets: Targets): void {
    const { mover } = this;
    const spare = this.freeRegister(targets.map(([target]) => target));
    if (spare) {
      mover.copy(spare, register);
      return;
    }
    const datum = mover.registers.get(register);
    if (datum === undefined) throw STUCK;
    if (mover.stackOffset(datum) === undefined) mover.push(pairOf(register));
    mover.set(register, undefined);
  }

  private peekAround(loads: Targets, keepsPointer: boolean): void {
    if (keepsPointer) this.mover.push('hl');
    this.mover.peek(loads);
    if (keepsPointer) this.mover.pop('hl');
  }
}
