import { expect, test } from 'vitest';
import { of } from '../../src/numbers/rational.js';
import { add, compare, divide, floor, multiply, negate, sqrt, subtract } from '../../src/numbers/real.js';
import { type Rounding, round } from '../../src/numbers/rounding.js';

const ROOT_2 = sqrt(of(2n));
const ROOT_3 = sqrt(of(3n));

test.each<[Rounding, bigint[]]>([
  ['floor', [2n, -3n, 2n, -3n]],
  ['zero', [2n, -2n, 2n, -2n]],
  ['nearest', [3n, -2n, 2n, -3n]],
])('round %s of 2.5, -2.5, 2.25 and -2.75', (rounding, expected) => {
  expect([10n, -10n, 9n, -11n].map((quarters) => round(of(quarters, 4n), rounding))).toEqual(expected);
});

test('a root has its known digits', () => {
  expect(floor(multiply(ROOT_2, of(10n ** 20n)))).toBe(141421356237309504880n);
  expect(floor(multiply(negate(add(ROOT_2, ROOT_3)), of(10n ** 10n)))).toBe(-31462643700n);
});

test('equal values are found equal, however they are made', () => {
  expect(compare(multiply(ROOT_2, sqrt(of(8n))), of(4n))).toBe(0);
  expect(compare(divide(of(1n), subtract(ROOT_3, ROOT_2)), add(ROOT_3, ROOT_2))).toBe(0);
  const nested = sqrt(add(of(5n), multiply(of(2n), sqrt(of(6n)))));
  expect(compare(nested, add(ROOT_2, ROOT_3))).toBe(0);
});

test('the root of a perfect square behaves as a fraction', () => {
  expect(compare(divide(of(1n), add(of(2n), sqrt(of(4n)))), of(1n, 4n))).toBe(0);
  expect(floor(negate(sqrt(of(9n))))).toBe(-3n);
  expect(round(sqrt(of(25n, 4n)), 'nearest')).toBe(3n);
});
