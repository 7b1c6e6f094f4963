import { expect, test } from 'vitest';
import { Joiner, Splitter } from '../../src/check/rig/bits.js';
import { Random } from '../../src/numbers/random.js';

test('numbers are split and joined as big integers would be', () => {
  const random = new Random(9);
  for (let round = 0; round < 300; round++) {
    const number = BigInt.asIntN(100, random.bits(100));
    const splitter = new Splitter(number);
    const joiner = new Joiner();
    while (joiner.bits < 120) {
      const bits = random.pick([1, 8, 8, 16, 32]);
      const piece = splitter.take(bits);
      expect(BigInt(piece >>> 0)).toBe(BigInt.asUintN(bits, number >> BigInt(joiner.bits)));
      joiner.add(piece, bits);
    }
    expect(joiner.value).toBe(BigInt.asUintN(joiner.bits, number));
  }
});
