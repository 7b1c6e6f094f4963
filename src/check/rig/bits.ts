// Takes numbers apart and puts them together, from the least significant end, in pieces of up to 32 bits.
// Big integers are slow, so these touch them once a word and not once a piece.

import { mask } from '../../machine/value.js';

const WORD = 32;

export class Splitter {
  private word: number;
  private used = 0;

  /** A negative number is extended with ones. */
  constructor(private rest: bigint) {
    this.word = Number(BigInt.asIntN(WORD, rest));
  }

  take(bits: number): number {
    if (this.used + bits > WORD) {
      this.rest >>= BigInt(this.used);
      this.word = Number(BigInt.asIntN(WORD, this.rest));
      this.used = 0;
    }
    this.used += bits;
    return (this.word >> (this.used - bits)) & mask(bits);
  }
}

export class Joiner {
  bits = 0;

  private done = 0n;
  private word = 0;
  private used = 0;

  get value(): bigint {
    const top = BigInt(this.word >>> 0);
    return this.bits === this.used ? top : this.done | (top << BigInt(this.bits - this.used));
  }

  add(piece: number, bits: number): void {
    if (this.used + bits > WORD) {
      this.done = this.value;
      this.word = 0;
      this.used = 0;
    }
    this.word |= piece << this.used;
    this.used += bits;
    this.bits += bits;
  }
}
