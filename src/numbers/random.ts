// Seeded random numbers, the same on every machine.

/** Mixes 32 bits so that neighbouring inputs give unrelated outputs (MurmurHash3's finaliser). */
export function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}

const GOLDEN_STEP = 0x9e3779b9;

export class Random {
  private counter: number;

  constructor(...seeds: readonly number[]) {
    this.counter = seeds.reduce((state, seed) => scramble(state + seed + GOLDEN_STEP), 0);
  }

  word(): number {
    this.counter = (this.counter + GOLDEN_STEP) | 0;
    return scramble(this.counter);
  }

  /** From 0 up to, but not including, a count of at most 2^32. */
  below(count: number): number {
    return Math.floor((this.word() / 2 ** 32) * count);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  bits(count: number): bigint {
    let value = BigInt(this.word());
    for (let filled = 32; filled < count; filled += 32) value = (value << 32n) | BigInt(this.word());
    return BigInt.asUintN(count, value);
  }

  /** Uniform, with both ends included. */
  between(low: bigint, high: bigint): bigint {
    const count = high - low + 1n;
    if (count <= 0x1000000n) return low + BigInt(this.below(Number(count)));
    // The spare bits make the remainder's bias negligible.
    return low + (this.bits(4 * count.toString(16).length + 32) % count);
  }
}
