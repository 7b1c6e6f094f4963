import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDecimal, packBcd } from '../../src/numbers/decimal.js';
import {
  bitLength,
  exactLog2,
  floorDiv,
  gcd,
  hex,
  isqrt,
  rotateLeft,
  wrap,
} from '../../src/numbers/integer.js';

test('wrap keeps the low bits', () => {
  expect([wrap(256n, 8, false), wrap(-1n, 8, false), wrap(128n, 8, true)]).toEqual([0n, 255n, -128n]);
});

test('bitLength measures the magnitude', () => {
  expect([0n, 1n, 255n, 256n, -255n, 1n << 100n].map(bitLength)).toEqual([0, 1, 8, 9, 8, 101]);
});

test('exactLog2 knows only powers of two', () => {
  expect([1n, 256n, 0n, 6n, -4n].map(exactLog2)).toEqual([0, 8, undefined, undefined, undefined]);
});

test('floorDiv rounds down for every pair of signs', () => {
  const quotients = [
    floorDiv(7n, 2n),
    floorDiv(-7n, 2n),
    floorDiv(7n, -2n),
    floorDiv(-7n, -2n),
    floorDiv(-8n, 2n),
  ];
  expect(quotients).toEqual([3n, -4n, -4n, 3n, -4n]);
});

test('gcd is never negative', () => {
  expect([gcd(-12n, 18n), gcd(0n, -5n)]).toEqual([6n, 5n]);
});

test('isqrt steps up exactly at each square', () => {
  const stepsAtSquare = (root: bigint): void => {
    expect([isqrt(root * root - 1n), isqrt(root * root)]).toEqual([root - 1n, root]);
  };
  fc.assert(fc.property(fc.bigInt({ min: 1n, max: 1n << 200n }), stepsAtSquare), { seed: 1 });
});

test('rotateLeft takes any count', () => {
  expect([1n, -1n, 8n, 9n].map((count) => rotateLeft(0x81n, count, 8))).toEqual([0x03n, 0xc0n, 0x81n, 0x03n]);
});

test('hex pads the bits to the width', () => {
  expect([hex(15, 8), hex(-1n, 16), hex(1, 1), hex(5n, 9)]).toEqual(['0x0F', '0xFFFF', '0x1', '0x005']);
});

test('packBcd puts a digit in each four bits', () => {
  expect([packBcd(0n), packBcd(65535n)]).toEqual([0n, 0x65535n]);
});

test('formatDecimal is exact and has no needless zeros', () => {
  const texts = [0x180n, -0x40n, 0x300n, 1n, 0n].map((raw) => formatDecimal(raw, 8));
  expect(texts).toEqual(['1.5', '-0.25', '3', '0.00390625', '0']);
});
