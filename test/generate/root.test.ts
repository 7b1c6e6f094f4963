import { describe, it } from 'vitest';
import { root } from '../../src/generate/z80/recipes/root/index.js';
import { targetFor } from '../../src/generate/z80/target.js';
import { expectKernelsRight, unsigned } from './kernel-harness.js';

const [bare, portable, zx81] = [targetFor('bare'), targetFor('portable'), targetFor('zx81')];

describe('square root', () => {
  it.each([
    ['every byte', unsigned(1), 1, portable, 256],
    ['every number up to 99, into a word', unsigned(1, 99n), 2, zx81, 256],
    ['words', unsigned(2), 1, portable, 4000],
    ['every number up to 1000', unsigned(2, 1000n), 1, bare, 1001],
    ['24 bits', unsigned(3), 2, zx81, 1000],
    ['32 bits', unsigned(4), 2, bare, 1000],
    ['30 bits, into a byte', unsigned(4, 2n ** 30n - 1n), 1, portable, 300],
    ['40 bits', unsigned(5), 3, portable, 200],
    ['64 bits', unsigned(8), 4, zx81, 200],
  ])('is right for %s', (_, operand, bytes, target, cases) => {
    expectKernelsRight(root, { op: 'sqrt', operands: [operand], bytes }, target, cases);
  });
});
