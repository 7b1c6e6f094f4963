import { expect, test } from 'vitest';
import { bit, cell, concat, FALSE, slice } from '../../src/machine/value.js';
import { Random } from '../../src/numbers/random.js';
import { awkwardBits, CELL_BITS, evaluate, randomValue, simplified } from './random-values.js';

test('simplifying an expression keeps its width and its value', () => {
  const random = new Random(1);
  for (let round = 0; round < 6000; round++) {
    const plain = randomValue(random, random.pick(CELL_BITS), 1 + random.below(4));
    const simple = simplified(plain);
    const fillings = Array.from({ length: 6 }, () => CELL_BITS.map((bits) => awkwardBits(random, bits)));
    const meaningOf = (value) => [value.bits, ...fillings.map((cells) => evaluate(value, cells))];
    expect(meaningOf(simple), `round ${round}`).toEqual(meaningOf(plain));
  }
});

test('a shift through two halves becomes one shift', () => {
  const pair = cell(0, 16);
  const [high, low] = [slice(pair, 8, 8), slice(pair, 0, 8)];
  const left = concat(concat(slice(high, 0, 7), bit(low, 7)), concat(slice(low, 0, 7), FALSE));
  const right = concat(concat(FALSE, slice(high, 1, 7)), concat(bit(high, 0), slice(low, 1, 7)));
  expect(left).toEqual(concat(slice(pair, 0, 15), FALSE));
  expect(right).toEqual(concat(FALSE, slice(pair, 1, 15)));
});
