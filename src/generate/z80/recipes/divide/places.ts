// Keeps track of where each byte of a division is, so that every method can ask for its own registers.

import type { Code } from '../../code/writer.js';
import type { Byte } from '../vectors.js';
import type { Place } from './banks.js';
import { moveAll, NoRoom } from './moves.js';

/** A digit is a byte of the dividend until it has been divided, and then a byte of the quotient. */
export type Name = `${'digit' | 'divisor' | 'remainder'} ${number}`;

export type Placing = readonly (readonly [Name, Place])[];

export function names(kind: 'digit' | 'divisor' | 'remainder', count: number, first = 0): Name[] {
  return Array.from({ length: Math.max(0, count) }, (_, index): Name => `${kind} ${first + index}`);
}

export function placing(values: readonly Name[], bytes: readonly Place[]): Placing {
  return values.map((name, index) => [name, bytes[index]]);
}

export class Places {
  /** Registers known to hold 0. */
  readonly zeros: Set<Place>;
  private readonly sources: Map<Name, Place | number>;

  /** A byte that is in the way goes to its place among the `results` if it can, and else to `storage`. */
  constructor(
    private readonly storage: readonly Place[],
    private readonly results: ReadonlyMap<Name, Place>,
    sources: Iterable<readonly [Name, Place | number]>,
    zeros: Iterable<Place> = [],
  ) {
    this.sources = new Map(sources);
    this.zeros = new Set(zeros);
  }

  copy(): Places {
    return new Places(this.storage, this.results, this.sources, this.zeros);
  }

  /** A byte that was never set is 0. */
  of(name: Name): Place | number {
    return this.sources.get(name) ?? 0;
  }

  set(name: Name, source: Place | number): void {
    this.sources.set(name, source);
  }

  forget(values: readonly Name[]): void {
    for (const name of values) this.sources.delete(name);
  }

  rename(values: readonly Name[], newNames: readonly Name[]): void {
    values.forEach((name, index) => {
      this.set(newNames[index], this.of(name));
    });
    this.forget(values);
  }

  resultPlace(name: Name): Place | undefined {
    return this.results.get(name);
  }

  /** Whether every result is in the same place in both. */
  agreesWith(other: Places): boolean {
    return [...this.results.keys()].every((name) => this.of(name) === other.of(name));
  }

  isDelivered(): boolean {
    return [...this.results].every(([name, place]) => this.of(name) === place);
  }

  mayUse(byte: Place): boolean {
    return this.storage.includes(byte);
  }

  private holds(byte: Place): boolean {
    return [...this.sources.values()].includes(byte);
  }

  /** Where each byte is now. */
  snapshot(): Placing {
    return [...this.sources].filter((entry): entry is [Name, Place] => typeof entry[1] !== 'number');
  }

  /** A place in the stack frame for each, outside `reserved`: the one that it has, or a free one. */
  inFrame(values: readonly Name[], reserved: readonly Place[] = []): Byte[] {
    const slots = this.storage
      .filter((byte) => typeof byte === 'object')
      .filter((slot) => !reserved.includes(slot));
    const free = slots.filter((slot) => !this.holds(slot));
    return values.map((name) => {
      const slot = slots.find((each) => each === this.of(name)) ?? free.shift();
      if (!slot) throw new NoRoom();
      return slot;
    });
  }

  /** Moves bytes to where they are wanted, to be changed there, and all others out of those and `scratch`. */
  arrange(code: Code, wanted: Placing, scratch: readonly Place[] = []): void {
    if (!this.tryToArrange(code, wanted, scratch)) throw new NoRoom();
  }

  /** Does nothing if there is no room. */
  tryToArrange(code: Code, wanted: Placing, scratch: readonly Place[]): boolean {
    const targets = new Map(wanted);
    const claimed = [...targets.values(), ...scratch];
    const others = this.snapshot().filter(([name]) => !targets.has(name));
    for (const [name, byte] of others) if (!claimed.includes(byte)) targets.set(name, byte);
    for (const [name] of others.filter(([, byte]) => claimed.includes(byte))) {
      const taken = [...targets.values(), ...scratch];
      const refuge = [this.results.get(name), ...this.storage].find((byte) => byte && !taken.includes(byte));
      if (!refuge) return false;
      targets.set(name, refuge);
    }
    const moves = [...targets].map(([name, to]) => ({ to, from: this.of(name) }));
    moveAll(code, moves, this.zeros);
    for (const [name, byte] of targets) this.set(name, byte);
    for (const byte of claimed) this.zeros.delete(byte);
    return true;
  }

  /** Moves the results to their places, and lets everything else go. */
  deliver(code: Code): void {
    const moves = [...this.results].map(([name, to]) => ({ to, from: this.of(name) }));
    moveAll(code, moves, this.zeros);
  }
}
