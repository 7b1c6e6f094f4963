import { describe, expect, it } from 'vitest';
import { gen } from '../../src/api/generate.js';
import { scaledRoot } from '../../src/generate/z80/recipes/root/scaled.js';
import { targetFor } from '../../src/generate/z80/target.js';
import { expectKernelsRight, unsigned } from './kernel-harness.js';

async function routineFor(contract, options) {
  const [routine] = (await gen(contract, options)).routines;
  expect(routine.verdict).not.toBe('failed');
  return routine;
}

/** The balanced routine is no worse than one of this size and mean time. */
async function expectAsGoodAs(contract, bytes, cycles) {
  const routine = await routineFor(contract);
  expect(routine.bytes * routine.cycles.mean).toBeLessThanOrEqual(bytes * cycles);
}

describe('quotients that round or saturate', () => {
  it("beat Zeda's q8.8 divider: 87 bytes, 1282.8 T-states, and 859.3 over divisor lengths", async () => {
    const options = { platform: 'bare', goal: 'fast', maxBytes: 87 };
    const { cycles } = await routineFor('q8.8: q = x / y round nearest saturate', options);
    expect(cycles.mean).toBeLessThan(0.97 * 1282.8);
    expect(cycles.meanByLength).toBeLessThan(0.97 * 859.3);
  });

  it.each([
    ['q4.4: A = B / C round nearest saturate', 82, 595],
    ['signed: HL = HL / DE round floor', 73, 265],
    ['signed: HL = HL / 10 round nearest', 56, 304],
  ])('%s', expectAsGoodAs);
});

describe('idioms', () => {
  it.each([
    ['signed: A = HL saturate', 12, 54],
    ['A = A + B saturate', 4, 19],
    ['A = A - 5 saturate', 5, 19],
    ['signed: A = A - B saturate', 6, 19],
    ['A:s8 = HL:q8.8 round nearest saturate', 14, 54],
    ['A = (HL + 128) >> 8', 6, 27],
    ['A = abs(A - B)', 5, 21],
    ['A = (A + B) / 2', 3, 18],
    ['A = (A + B) / 2 round nearest', 4, 22],
    ['signed: A = (A + B) >> 1', 8, 34],
    ['A = A - B - CF', 2, 14],
    ['A = A + B + CF, CF = (A + B + CF) >> 8', 2, 14],
    ['A = A - B, CF = A < B', 2, 14],
    ['A = A + B + CF, C = CF', 9, 41],
    ['A = rol(A, 3)', 4, 22],
    ['HL = ror(HL, 7)', 7, 41],
    ['A = ror(A, B)', 13, 117],
    ['uq8.8: HL = sqrt(HL) round nearest', 43, 1740],
  ])('%s', expectAsGoodAs);
});

describe('the root of a number with zeros after it', () => {
  it.each([
    [unsigned(1), 2, 1],
    [unsigned(1), 20, 3],
    [unsigned(2), 4, 2],
    [unsigned(2), 9, 3],
    [unsigned(3), 6, 3],
    [unsigned(4), 8, 3],
    [unsigned(4), 9, 4],
    [unsigned(4, 2n ** 26n), 2, 2],
  ])('is right in case %#', (radicand, extraBits, bytes) => {
    const operation = { op: 'scaledRoot', operands: [radicand], extraBits, bytes };
    expectKernelsRight(scaledRoot, operation, targetFor('zx81'), 600);
  });
});
