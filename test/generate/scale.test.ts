import { describe, expect, test } from 'vitest';
import { timeOn, workloadFor } from '../../src/generate/workload.js';
import { KernelRunner } from '../../src/generate/z80/kernel-runner.js';
import { exactGoal, reciprocalFor } from '../../src/generate/z80/recipes/scale/goal.js';
import { scale } from '../../src/generate/z80/recipes/scale/index.js';
import { targetFor } from '../../src/generate/z80/target.js';
import { Random } from '../../src/numbers/random.js';
import { expectKernelsRight, signed, unsigned } from './kernel-harness.js';

const portable = targetFor('portable', false);
const CASES = 600;

const scaling = (x, details) => ({
  op: 'scale',
  operands: [x],
  times: 1n,
  plus: 0n,
  over: 1n,
  rounding: 'zero',
  quotientBytes: x.bytes,
  remainderBytes: 0,
  ...details,
});

const expectRight = (x, details, target = portable, count = CASES) =>
  expectKernelsRight(scale, scaling(x, details), target, count);

/** The size and mean time of each kernel, without a return. */
function measure(operation) {
  const workload = workloadFor(operation, 200);
  return scale(operation, portable).map((kernel) => {
    const runner = new KernelRunner(kernel, operation, portable);
    return { bytes: runner.bytes, cycles: timeOn(workload, (sample) => runner.run(sample)).mean };
  });
}

const fastest = (operation) => Math.min(...measure(operation).map((cost) => cost.cycles));

describe('multiplying by a constant', () => {
  test.each([
    ['a byte', unsigned(1), 1, [2n, 3n, 64n, 129n, 171n, 255n, 256n, -7n]],
    ['a byte to a word', unsigned(1), 2, [8n, 40n, 68n, 131n, 193n, 200n, 254n, 1000n, -3n]],
    ['a signed byte to a word', signed(1), 2, [10n, 127n, -1n, -128n]],
    ['a small byte to a word', unsigned(1, 24n), 2, [10n, 40n, 320n]],
    ['a word', unsigned(2), 2, [7n, 128n, 253n, 1000n, 1280n, 25173n, -10n]],
    ['a word to a byte', unsigned(2), 1, [11n]],
    ['a word to 32 bits', unsigned(2), 4, [10n, 12345n, 2560n, -300n, 1000000n]],
    ['a signed word to 32 bits', signed(2), 4, [100n, -12345n]],
    ['24 bits', unsigned(3), 3, [127n, 384n, -5n]],
    ['32 bits', signed(4), 4, [10n, 255n, 65536n, -10n, 1103515245n]],
  ])('%s', (_, x, quotientBytes, constants) => {
    for (const times of constants) expectRight(x, { times, quotientBytes });
  });

  test('with a constant added', () => {
    expectRight(unsigned(1), { times: 5n, plus: 1n });
    expectRight(unsigned(1), { times: 40n, plus: -1000n, quotientBytes: 4 });
    expectRight(unsigned(2), { times: 25173n, plus: 13849n });
    expectRight(unsigned(4), { times: 69069n, plus: 12345n });
  });
});

describe('dividing by a constant', () => {
  test.each([
    ['a byte', unsigned(1), [3n, 8n, 10n, 26n, 57n, 129n, 300n]],
    ['a signed byte', signed(1), [2n, 7n, 8n, 128n]],
    ['a word', unsigned(2), [7n, 100n, 129n, 255n, 512n, 1000n]],
    ['a signed word', signed(2), [8n, 10n]],
    ['24 bits', unsigned(3), [60n]],
    ['32 bits', unsigned(4), [5n, 4096n]],
  ])('%s, for the quotient, the remainder or both', (_, x, divisors) => {
    const remainderBytes = Math.min(2, x.bytes);
    for (const over of divisors) {
      expectRight(x, { over });
      expectRight(x, { over, remainderBytes });
      expectRight(x, { over, remainderBytes, quotientBytes: 0 });
    }
  });

  test('on every word', () => {
    expectRight(unsigned(2), { over: 3n }, portable, 65536);
  });

  test('into results of other sizes', () => {
    expectRight(unsigned(2, 799n), { over: 10n, quotientBytes: 1, remainderBytes: 1 }, portable, 800);
    expectRight(signed(1), { over: 3n, quotientBytes: 2, remainderBytes: 2 });
    expectRight(signed(4), { over: 10n, remainderBytes: 1 });
    expectRight(signed(4), { over: 1000n, quotientBytes: 3 });
  });

  test('rounding down', () => {
    for (const over of [4n, 10n]) expectRight(signed(2), { over, rounding: 'floor' });
  });
});

describe('fractions', () => {
  test.each([
    [unsigned(1), { times: 3n, over: 5n }],
    [unsigned(1), { times: 181n, plus: 128n, over: 256n, rounding: 'floor' }],
    [unsigned(1), { times: 9n, plus: 160n, over: 5n, quotientBytes: 2 }],
    [unsigned(1), { times: 355n, over: 113n, quotientBytes: 2 }],
    [unsigned(1), { times: -2n, over: 3n, quotientBytes: 2 }],
    [signed(1), { times: -5n, over: 7n }],
    [signed(1), { times: -5n, plus: 3n, over: 7n, rounding: 'floor' }],
    [unsigned(2), { times: 7071067811865476n, over: 10n ** 16n }],
    [unsigned(2, 1023n), { times: 5000n, over: 1023n }],
    [signed(2), { times: 7071n, over: 10000n, rounding: 'floor' }],
    [unsigned(3), { times: 3n, over: 5n }],
  ])('case %#', (x, details) => {
    expectRight(x, details);
  });
});

describe('what a contract allows', () => {
  const slack = { tolerance: 1n, bounds: { min: 0n, max: 6553n } };

  test('a smaller range buys faster code', () => {
    const whole = fastest(scaling(unsigned(2), { over: 10n }));
    expect(fastest(scaling(unsigned(2, 799n), { over: 10n }))).toBeLessThan(0.75 * whole);
  });

  test('slack buys faster code, and is kept to', () => {
    const exact = fastest(scaling(unsigned(2), { over: 10n }));
    expect(fastest(scaling(unsigned(2), { over: 10n, slack }))).toBeLessThan(exact);
    expectRight(unsigned(2), { over: 10n, slack });
    expectRight(signed(1), { times: 2n, over: 3n, slack: { ...slack, bounds: { min: -85n, max: 84n } } });
  });

  test('a table is offered beside the code, and only where tables are allowed', () => {
    const details = { over: 7n, remainderBytes: 1 };
    const hasTable = (kernels) => new Set(kernels.map((kernel) => kernel.tables !== undefined));
    expect(hasTable(expectRight(signed(1), details, targetFor('portable')))).toEqual(new Set([false, true]));
    expect(hasTable(scale(scaling(signed(1), details), portable))).toEqual(new Set([false]));
  });

  test('a word is multiplied to 32 bits without IX', () => {
    expectRight(unsigned(2), { times: 1000n, quotientBytes: 4 }, targetFor('zx81', false));
  });
});

describe('the search', () => {
  test('finds exactly the biases that trying every x does', () => {
    const random = new Random(3);
    for (let round = 0; round < 500; round++) {
      const [times, plus, over] = [random.between(1n, 40n), random.between(0n, 9n), random.between(2n, 60n)];
      const range = { min: random.between(0n, 20n), max: random.between(20n, 300n) };
      const shift = random.between(0n, 14n);
      const multiplier = (times << shift) / over + random.between(0n, 1n);
      const lowest = [];
      for (let x = range.min; x <= range.max; x++) {
        lowest.push(Number((((x * times + plus) / over) << shift) - x * multiplier));
      }
      const min = BigInt(Math.max(...lowest));
      const max = BigInt(Math.min(...lowest)) + (1n << shift) - 1n;
      const found = reciprocalFor(exactGoal(range, times, plus, over), multiplier, Number(shift));
      expect(found?.biases).toEqual(min <= max ? { min, max } : undefined);
    }
  });

  // The size and time of the fastest published routine, without its return.
  test.each([
    ['a byte × 171', unsigned(1), { times: 171n }, 12, 48],
    ['a byte × 130, to a word', unsigned(1), { times: 130n, quotientBytes: 2 }, 10, 53],
    ['a word × 1000', unsigned(2), { times: 1000n }, 15, 95],
    ['a byte ÷ 57', unsigned(1), { over: 57n }, 12, 75],
    ['a word ÷ 7', unsigned(2), { over: 7n }, 22, 467],
    ['a word ÷ 10', unsigned(2), { over: 10n }, 36, 209],
    ['a word ÷ 100', unsigned(2), { over: 100n }, 72, 278],
    ['32 bits ÷ 100', unsigned(4), { over: 100n }, 83, 824],
  ])('matches the record for %s', (_, x, details, bytes, cycles) => {
    const costs = measure(scaling(x, details));
    expect(costs.length).toBeLessThanOrEqual(12);
    expect(costs.filter((cost) => cost.bytes <= bytes && cost.cycles <= cycles)).not.toEqual([]);
  });
});
