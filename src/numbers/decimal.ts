// Numbers as decimal digits.

import { abs, mask } from './integer.js';

/** One decimal digit in every four bits: 1234 gives 0x1234. The value must not be negative. */
export function packBcd(value: bigint): bigint {
  return BigInt(`0x${value}`);
}

/** The exact value of raw / 2^fractionBits, without needless zeros: `1.5`, `-0.25`, `3`. */
export function formatDecimal(raw: bigint, fractionBits: number): string {
  const magnitude = abs(raw);
  const whole = `${raw < 0n ? '-' : ''}${magnitude >> BigInt(fractionBits)}`;
  const fraction = magnitude & mask(fractionBits);
  if (fraction === 0n) return whole;
  // f / 2^n is f * 5^n / 10^n.
  const digits = (fraction * 5n ** BigInt(fractionBits)).toString().padStart(fractionBits, '0');
  return `${whole}.${digits.replace(/0+$/, '')}`;
}
