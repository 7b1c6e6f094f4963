import { describe, expect, test } from 'vitest';
import { timeOn, workloadFor } from '../../src/generate/workload.js';
import { sizeOf, straightCycles } from '../../src/generate/z80/code/facts.js';
import { KernelRunner } from '../../src/generate/z80/kernel-runner.js';
import { simple } from '../../src/generate/z80/recipes/simple/index.js';
import { targetFor } from '../../src/generate/z80/target.js';
import { Random } from '../../src/numbers/random.js';
import { constant, expectKernelsRight, signed, unsigned } from './kernel-harness.js';
import { OPS, randomOperation } from './simple-operations.js';

const portable = targetFor('portable');
const zx81 = targetFor('zx81');

describe('every kernel is right', () => {
  test.each(OPS)('%s, at random widths, signs and ranges', (op) => {
    const random = new Random(1);
    const rounds = { bcd: 15, compare: 150 }[op] ?? 50;
    for (let round = 0; round < rounds; round++) {
      const kernels = expectKernelsRight(
        simple,
        randomOperation(op, random),
        round % 2 ? zx81 : portable,
        60,
      );
      for (const { outputs } of kernels) expect(new Set(outputs[0]).size).toBe(outputs[0].length);
    }
  });

  test.each(['shl', 'shr'])('%s of a byte or a word, by every count', (op) => {
    for (const value of [unsigned(1), signed(1), unsigned(2), signed(2)]) {
      for (let count = 0n; count <= 16n; count++) {
        expectKernelsRight(simple, { op, operands: [value, constant(count)], bytes: 2 }, portable, 40);
      }
    }
  });

  test.each([1, 2, 4])('saturating to %i bytes', (bytes) => {
    for (const { range } of [unsigned(bytes), signed(bytes)]) {
      for (const wide of [bytes + 1, 2 * bytes]) {
        const lower = { op: 'max', operands: [signed(wide), constant(range.min)], bytes: wide };
        const clamped = signed(wide, signed(wide).range.max, range.min);
        expectKernelsRight(simple, lower, zx81, 300);
        expectKernelsRight(simple, { op: 'min', operands: [clamped, constant(range.max)], bytes }, zx81, 300);
      }
    }
  });

  test('a sign in D outlives the exchange for the upper word', () => {
    expectKernelsRight(simple, { op: 'add', operands: [signed(3), unsigned(5)], bytes: 5 }, portable, 200);
  });
});

describe('the usual idioms are among the kernels', () => {
  test.each([
    ['add hl,de', 'add', [unsigned(2), unsigned(2)], 2, 1, 11],
    ['inc a', 'add', [unsigned(1), constant(1n)], 1, 1, 4],
    ['a borrow as the high byte', 'sub', [unsigned(1), unsigned(1)], 2, 3, 12],
    ['a popped long', 'add', [unsigned(4), unsigned(4)], 4, 6, 50],
    ['res 7,h', 'and', [unsigned(2), constant(0x7fffn)], 2, 2, 8],
    ['rotate and mask', 'shr', [unsigned(1), constant(5n)], 1, 5, 19],
    ['one step the other way', 'shr', [signed(2), constant(7n)], 2, 2, 15],
    ['a mask from the high byte', 'min', [unsigned(2), constant(255n)], 1, 4, 16],
  ])('%s', (_, op, operands, bytes, size, cycles) => {
    const costs = simple({ op, operands, bytes }, portable).map(({ code }) => [
      sizeOf(code),
      straightCycles(code, portable.timing),
    ]);
    expect(costs).toContainEqual([size, cycles]);
  });
});

test('packed decimal of a word beats the published 35 bytes and 1246.8 T-states', () => {
  const operation = { op: 'bcd', operands: [unsigned(2)], bytes: 3 };
  // The published routine also stores its digits through DE, and returns.
  const allowance = { bytes: 10, cycles: 80 };
  const winners = expectKernelsRight(simple, operation, portable).filter((kernel) => {
    const runner = new KernelRunner(kernel, operation, portable);
    const { mean } = timeOn(workloadFor(operation), (sample) => runner.run(sample));
    return runner.bytes + allowance.bytes <= 35 && mean + allowance.cycles <= 0.97 * 1246.8;
  });
  expect(winners).not.toHaveLength(0);
});
