// The pen that an instruction's meaning is written with. Calls read like the steps that the chip
// takes, and each bus access adds its own T-states, so the timing comes from the same description.

import type { Path, Transfer, Write } from '../../machine/effect.js';
import { add, cell, concat, constant, FALSE, load, port, slice, type Value } from '../../machine/value.js';
import { CELLS, cellsNamed, type Flag } from '../registers.js';
import type { BusCycle, Timing } from '../timing.js';
import type { Field } from './form.js';

const ENTRY_VALUES: readonly Value[] = CELLS.map(({ bits }, index) => cell(index, bits));

export interface StepContext {
  readonly address: number;
  readonly length: number;
  readonly opcodeFetches: number;
  /** The answer that `when` gives. A conditional instruction is described once for each. */
  readonly taken: boolean;
  field(name: Field): Value;
}

export class Z80Step {
  condition?: Value;
  /** Whether the meaning depends on where the instruction lies. */
  usesAddress = false;

  private readonly sets = new Map<number, Value>();
  private readonly stores: Write[] = [];
  private readonly portWrites: Write[] = [];
  private readonly bus: BusCycle[] = [];
  private transfer?: Transfer;
  private halts = false;
  private computedFlags = false;

  constructor(private readonly context: StepContext) {
    for (let fetch = 0; fetch < context.opcodeFetches; fetch++) this.bus.push({ kind: 'fetch', states: 4 });
    const refresh = this.get('R');
    this.set('R', concat(slice(refresh, 7, 1), add(slice(refresh, 0, 7), context.opcodeFetches)));
    this.set('AFTER_EI', FALSE);
    this.set('AFTER_LD_A_IR', FALSE);
  }

  get(register: string): Value {
    const parts = cellsNamed(register).map((index) => this.sets.get(index) ?? ENTRY_VALUES[index]);
    return parts.length === 1 ? parts[0] : concat(...parts);
  }

  set(register: string, value: Value): void {
    let lowBit = value.bits;
    for (const index of cellsNamed(register)) {
      lowBit -= CELLS[index].bits;
      this.sets.set(index, slice(value, lowBit, CELLS[index].bits));
    }
    if (lowBit !== 0) throw new Error(`${register} cannot hold ${value.bits} bits`);
  }

  setFlags(flags: Partial<Record<Flag, Value>>): void {
    for (const [flag, value] of Object.entries(flags)) this.set(flag, value);
    this.computedFlags = true;
  }

  /** Fetches an operand from the instruction stream. */
  field(name: Field): Value {
    const value = this.context.field(name);
    for (let bits = 0; bits < value.bits; bits += 8) this.memoryCycle();
    return value;
  }

  ownAddress(): Value {
    this.usesAddress = true;
    return constant(this.context.address, 16);
  }

  nextAddress(): Value {
    return add(this.ownAddress(), this.context.length);
  }

  memoryCycle(): void {
    this.bus.push({ kind: 'memory', states: 3 });
  }

  idle(states: number): void {
    this.bus[this.bus.length - 1].states += states;
  }

  read(address: Value): Value {
    this.memoryCycle();
    return load(address);
  }

  write(address: Value, value: Value): void {
    this.memoryCycle();
    this.stores.push({ address, value });
  }

  readWord(address: Value): Value {
    const low = this.read(address);
    return concat(this.read(add(address, 1)), low);
  }

  writeWord(address: Value, value: Value): void {
    this.write(address, slice(value, 0, 8));
    this.write(add(address, 1), slice(value, 8, 8));
  }

  push(value: Value): void {
    this.set('SP', add(this.get('SP'), -2));
    this.writeWord(this.get('SP'), value);
  }

  pop(): Value {
    const value = this.readWord(this.get('SP'));
    this.set('SP', add(this.get('SP'), 2));
    return value;
  }

  input(address: Value): Value {
    this.bus.push({ kind: 'port', states: 4 });
    return port(address);
  }

  output(address: Value, value: Value): void {
    this.bus.push({ kind: 'port', states: 4 });
    this.portWrites.push({ address, value });
  }

  /** Splits the instruction in two on a condition. */
  when(condition: Value): boolean {
    this.condition = condition;
    return this.context.taken;
  }

  jump(target: Value, kind: Transfer['kind'] = 'jump'): void {
    this.transfer = { kind, target };
  }

  halt(): void {
    this.halts = true;
  }

  finish(timing: Timing): Path {
    this.set('Q', this.computedFlags ? this.get('F') : constant(0, 8));
    const sets = new Map([...this.sets].filter(([index, value]) => value !== ENTRY_VALUES[index]));
    const { stores, portWrites, transfer, halts } = this;
    return { sets, stores, portWrites, transfer, halts, cycles: timing(this.bus) };
  }
}
