import { describe, expect, it } from 'vitest';
import { timeOn, workloadFor } from '../../src/generate/workload.js';
import { KernelRunner } from '../../src/generate/z80/kernel-runner.js';
import { multiply } from '../../src/generate/z80/recipes/multiply/index.js';
import { targetFor } from '../../src/generate/z80/target.js';
import { expectKernelsRight, signed, unsigned } from './kernel-harness.js';

const bare = targetFor('bare');
const portable = targetFor('portable', false);
const zx81 = targetFor('zx81');

const [u8, u16, u24, u32] = [1, 2, 3, 4].map((bytes) => unsigned(bytes));
const [s8, s16, s24, s32] = [1, 2, 3, 4].map((bytes) => signed(bytes));

const product = (operands, bytes, skipBytes = 0) => ({ op: 'multiply', operands, skipBytes, bytes });

/** One order of the operands is enough where both give the same code. */
const distinctKernels = (operation, target) => [
  ...new Map(multiply(operation, target).map((kernel) => [kernel.method, kernel])).values(),
];

/** As whole routines, with their return. */
function measure(operation, target, kernels = distinctKernels(operation, target)) {
  const workload = workloadFor(operation, 500);
  return kernels.map((kernel) => {
    const runner = new KernelRunner(kernel, operation, target);
    const { mean } = timeOn(workload, (sample) => runner.run(sample));
    return { bytes: runner.bytes + 1, mean: mean + 10 };
  });
}

describe('products of two bytes', () => {
  it.each([
    ['unsigned', product([u8, u8], 2)],
    ['signed', product([s8, s8], 2)],
    ['the low byte', product([u8, u8], 1)],
  ])('%s', (_, operation) => {
    const kernels = distinctKernels(operation, bare);
    // Every input for each table and for one loop; samples for that loop's many relatives.
    const exhaustive = kernels.filter((kernel, index) => index === 0 || kernel.tables);
    expectKernelsRight(() => exhaustive, operation, bare, 65536);
    expectKernelsRight(() => kernels, operation, bare, 2000);
  });
});

describe('other products', () => {
  it.each([
    ['s8 * u8', product([s8, u8], 2), portable],
    ['u16 * u8', product([u16, u8], 3), portable],
    ['u8 * u16, low word', product([u8, u16], 2), zx81],
    ['s16 * u8', product([s16, u8], 3), portable],
    ['u16 * u16', product([u16, u16], 4), portable],
    ['u16 * u16, low word', product([u16, u16], 2), portable],
    ['u16 * s16, high word', product([u16, s16], 2, 2), zx81],
    ['q8.8', product([s16, s16], 2, 1), portable],
    ['u24 * u8', product([u24, u8], 4), portable],
    ['u32 * u8', product([u32, u8], 5), portable],
    ['s32 * s8, low part', product([s32, s8], 4), portable],
    ['s16 * s24', product([s16, s24], 5), zx81],
    ['u32 * u16', product([u32, u16], 6), portable],
    ['u24 * u24, low part', product([u24, u24], 3), portable],
    ['u32 * u32, low part', product([u32, u32], 4), portable],
    ['u32 * u32', product([u32, u32], 8), bare],
    ['u24 * u24', product([u24, u24], 6), bare],
    ['q16.16', product([s32, s32], 4, 2), portable],
    ['q16.16 without index registers', product([s32, s32], 4, 2), zx81],
    ['s32 * u24, extended', product([s32, u24], 4, 4), portable],
    ['s64 * s40', product([signed(8), signed(5)], 13), zx81],
    ['u64 * s64, a window', product([unsigned(8), signed(8)], 3, 9), portable],
    ['the low byte of long operands', product([s32, u16], 1), zx81],
    ['a one-bit multiplier', product([u8, unsigned(1, 1n)], 2), portable],
    ['a five-bit multiplier', product([u16, unsigned(1, 31n)], 3), portable],
    ['a ten-bit multiplier', product([s16, unsigned(2, 1000n)], 4), portable],
    ['the square of u8', product([u8], 2), bare],
    ['the square of s8', product([s8], 2), bare],
    ['the low byte of a square', product([u8], 1), bare],
    ['the square of s16', product([s16], 4), portable],
    ['the square of u32', product([u32], 8), portable],
    ['the low part of the square of u32', product([u32], 4), portable],
  ])('%s', (_, operation, target) => {
    expectKernelsRight(distinctKernels, operation, target, 200);
  });
});

describe("against the tutorial's routines", () => {
  it.each([
    ['HL = H * E', product([u8, u8], 2), [['h'], ['e']], 335],
    ['HL = DE * A', product([u16, u8], 2), [['e', 'd'], ['a']], 406],
  ])('%s takes 12 bytes, or two thirds of the time', (_, operation, inputs, cycles) => {
    const places = JSON.stringify([inputs, [['l', 'h']]]);
    const kernels = multiply(operation, portable).filter(
      (kernel) => JSON.stringify([kernel.inputs, kernel.outputs]) === places,
    );
    const measured = measure(operation, portable, kernels);
    expect(Math.min(...measured.map(({ bytes }) => bytes))).toBe(12);
    expect(Math.min(...measured.map(({ mean }) => mean))).toBeLessThan(cycles / 1.5);
  });
});

it('spends no steps on bits that the range rules out', () => {
  const fastest = (multiplier) =>
    Math.min(...measure(product([u16, multiplier], 2), portable).map(({ mean }) => mean));
  expect(fastest(unsigned(1, 31n))).toBeLessThan(fastest(u8) - 60);
});
