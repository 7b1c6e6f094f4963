import { describe, expect, it } from 'vitest';
import { timeOn, workloadFor } from '../../src/generate/workload.js';
import { KernelRunner } from '../../src/generate/z80/kernel-runner.js';
import { divide } from '../../src/generate/z80/recipes/divide/index.js';
import { targetFor } from '../../src/generate/z80/target.js';
import { expectKernelsRight, signed, unsigned } from './kernel-harness.js';

const [bare, portable, zx81] = [targetFor('bare'), targetFor('portable'), targetFor('zx81')];

function division(dividend, divisor, sizes = {}) {
  const whole = { shiftBytes: 0, quotientBytes: dividend.bytes, remainderBytes: divisor.bytes };
  return { op: 'divide', operands: [dividend, divisor], ...whole, ...sizes };
}

describe('divide', () => {
  it('is right for every pair of bytes', () => {
    expectKernelsRight(divide, division(unsigned(1), unsigned(1)), portable, 65536);
  });

  it.each([
    ['16 by 8 bits', division(unsigned(2), unsigned(1)), portable],
    ['16 by 16 bits', division(unsigned(2), unsigned(2)), bare],
    ['32 by 8 bits', division(unsigned(4), unsigned(1)), zx81],
    ['32 by 16 bits', division(unsigned(4), unsigned(2)), bare],
    ['32 by 32 bits', division(unsigned(4), unsigned(4)), bare],
    ['32 by 32 bits without the shadow set', division(unsigned(4), unsigned(4)), portable],
    ['signed 24 bits in the shadow set', division(signed(3), signed(3)), bare],
    ['8 by 24 bits', division(unsigned(1), unsigned(3)), portable],
    ['64 by 40 bits', division(unsigned(8), unsigned(5)), portable],
    ['-128 by -1 into a word', division(signed(1), signed(1), { quotientBytes: 2 }), portable],
    ['signed words, quotient only', division(signed(2), signed(2), { remainderBytes: 0 }), zx81],
    [
      'signed by unsigned, remainder only',
      division(signed(2), unsigned(1), { quotientBytes: 0, remainderBytes: 2 }),
      portable,
    ],
    ['unsigned by signed', division(unsigned(3), signed(1), { quotientBytes: 4 }), portable],
    ['signed 32 bits without an index register', division(signed(4), signed(4), { quotientBytes: 5 }), zx81],
    ['q8.8', division(signed(2), signed(2), { shiftBytes: 1, remainderBytes: 0 }), portable],
    ['q16.16', division(signed(4), signed(4), { shiftBytes: 2, remainderBytes: 0 }), portable],
    [
      'a small dividend by a constant',
      division(unsigned(2, 799n), unsigned(1, 10n, 10n), { quotientBytes: 1 }),
      portable,
    ],
    ['by a large divisor', division(unsigned(3), unsigned(2, 40000n, 3000n)), zx81],
  ])('divides %s', (_, operation, target) => {
    expectKernelsRight(divide, operation, target, 200);
  });

  const adjusted = (dividend, divisor, shiftBytes, type, rounding, saturates) =>
    division(dividend, divisor, {
      shiftBytes,
      quotientBytes: type.bytes,
      remainderBytes: 0,
      rounding,
      limits: saturates ? type.range : undefined,
    });

  it.each([
    ['bytes, to nearest', adjusted(unsigned(1), unsigned(1), 0, unsigned(1), 'nearest')],
    ['signed bytes, down', adjusted(signed(1), signed(1), 0, signed(1), 'floor', true)],
    ['q4.4, to nearest', adjusted(signed(2, 2032n, -2048n), signed(1), 0, signed(1), 'nearest', true)],
    ['a word by a byte into a byte', adjusted(unsigned(2), unsigned(1), 0, unsigned(1), 'nearest', true)],
    ['words, to nearest', adjusted(unsigned(2), unsigned(2), 0, unsigned(2), 'nearest')],
    ['q8.8', adjusted(signed(2), signed(2), 1, signed(2), 'nearest', true)],
    ['q8.8, down', adjusted(signed(2), signed(2), 1, signed(2), 'floor', true)],
    ['uq8.8', adjusted(unsigned(2), unsigned(2), 1, unsigned(2), 'nearest', true)],
    ['unsigned into q8.8', adjusted(unsigned(2), unsigned(2), 1, signed(2), undefined, true)],
    ['signed by unsigned', adjusted(signed(2), unsigned(2), 1, signed(2), 'nearest', true)],
    ['32 bits by 16 into 16', adjusted(signed(4), signed(2), 0, signed(2), 'nearest', true)],
    ['32 bits in the shadow set, down', adjusted(signed(4), signed(4), 0, signed(4), 'floor'), bare],
    ['q16.16', adjusted(signed(4), signed(4), 2, signed(4), 'nearest', true)],
  ])('rounds or saturates %s', (_, operation, target = portable) => {
    expectKernelsRight(divide, operation, target, 150);
  });

  function measured(operation) {
    const workload = workloadFor(operation);
    return divide(operation, portable).map((kernel) => {
      const runner = new KernelRunner(kernel, operation, portable);
      return { kernel, bytes: runner.bytes + 1, ...timeOn(workload, (sample) => runner.run(sample) + 10) };
    });
  }

  it("is as small as the tutorial's HL / D, and can be half as fast again", () => {
    const all = measured(division(unsigned(2), unsigned(1)));
    const small = all.find(({ bytes }) => bytes <= 15).kernel;
    expect([small.inputs, small.outputs]).toEqual([
      [['l', 'h'], ['d']],
      [['l', 'h'], ['a']],
    ]);
    expect(all.some(({ mean, meanByLength }) => mean < 838.8 / 1.5 && meanByLength < 848 / 1.5)).toBe(true);
  });

  it('leaves out the test for overflow up to a divisor of 128', () => {
    const sizeFor = (largest) => {
      const operation = division(unsigned(2), unsigned(1, largest));
      const [smallest] = expectKernelsRight(divide, operation, portable, 300);
      return new KernelRunner(smallest, operation, portable).bytes;
    };
    expect(sizeFor(128n)).toBe(sizeFor(129n) - 2);
  });
});
