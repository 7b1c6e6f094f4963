// Whole unsigned products, a row for each byte of the multiplier. That byte starts at the top of the
// sum, so one shift both doubles the sum and takes the next bit.

import { Code } from '../../code/writer.js';
import type { Target } from '../../target.js';
import { type Draft, isUnsigned, type Product } from './draft.js';
import { leftPass } from './left-pass.js';
import { BYTE_PLANS, describePlan, type Plan, type Roles, suits } from './left-plan.js';
import { STRAIGHT } from './rounds.js';

/** By the bytes of the multiplicand. */
const ROW_ROLES: Readonly<Record<number, Roles>> = {
  1: { sum: ['l', 'h'], addend: ['e', 'd'], multiplier: ['h'], zeros: ['d'], counter: 'b' },
  2: { sum: ['l', 'h', 'a'], addend: ['e', 'd', 'c'], multiplier: ['a'], zeros: ['c'], counter: 'b' },
  3: {
    sum: ['ixl', 'ixh', 'l', 'h'],
    addend: ['c', 'b', 'e', 'd'],
    multiplier: ['h'],
    zeros: ['d'],
    counter: 'a',
  },
  4: { sum: ['ixl', 'ixh', 'l', 'h', 'a'], addend: ['c', 'b', 'e', 'd', 0], multiplier: ['a'] },
};

const TWO_ROW_PLANS: readonly Plan[] = [
  { start: 'load', unroll: STRAIGHT },
  { start: 'scan', unroll: STRAIGHT, depth: 3 },
  { start: 'scan', unroll: STRAIGHT },
];

export function byRows(product: Product, target: Target): Draft[] {
  const { multiplicand, multiplier } = product;
  if (!isUnsigned(product)) return [];
  // Where only a byte is wanted, a row is slower than a pass in A, but takes less room when unrolled.
  if (product.bytes === 1) return oneRow(product, [{ start: 'mask', unroll: STRAIGHT }]);
  if (product.bytes <= multiplicand.bytes) return [];
  if (multiplier.bytes === 1) return multiplicand.bytes <= (target.may.ix ? 4 : 2) ? oneRow(product) : [];
  if (multiplier.bytes !== 2 || multiplicand.bytes !== 2) return [];
  const topBits = multiplier.bits - 8;
  const plans = TWO_ROW_PLANS.filter((plan) => suits(plan, ROW_ROLES[2], topBits));
  return [...plans.map((plan) => twoRows(plan, topBits)), ...TWO_ROW_PLANS.slice(0, 2).map(twoCalls)];
}

function oneRow({ multiplicand, multiplier: { bits } }: Product, plans = BYTE_PLANS): Draft[] {
  const roles = ROW_ROLES[multiplicand.bytes];
  return plans
    .filter((plan) => suits(plan, roles, bits))
    .map((plan) => {
      const code = new Code();
      leftPass(code, roles, bits, plan);
      return {
        method: `shift left and add, ${describePlan(plan, bits)}`,
        multiplicand: roles.addend.slice(0, -1),
        multiplier: roles.multiplier,
        product: roles.sum,
        code,
      };
    });
}

/** A word times a word, where the multiplier's high byte has `topBits` bits. */
export function twoRows(plan: Plan, topBits = 8): Draft {
  const code = new Code();
  leftPass(code.heading("the row for the multiplier's low byte"), ROW_ROLES[2], 8, plan);
  return addSecondRow(code, `two rows of shift left and add, ${describePlan(plan, 8)}`, () => {
    // C is still zero from the first row.
    leftPass(code, { ...ROW_ROLES[2], zeros: [] }, topBits, plan);
  });
}

function twoCalls(plan: Plan): Draft {
  const code = new Code();
  const row = code.newLabel('row');
  const subroutine = code.branch().heading('{a,h,l} = {de} * {a}').label(row);
  leftPass(subroutine, ROW_ROLES[2], 8, plan);
  code.heading("the row for the multiplier's low byte").op('call', row);
  const method = `two calls of shift left and add, ${describePlan(plan, 8)}`;
  return { ...addSecondRow(code, method, () => code.op('call', row)), appendix: subroutine.op('ret').lines };
}

function addSecondRow(code: Code, method: string, writeRow: () => void): Draft {
  code.note('keep it on the stack and in {b}').op('push', 'hl');
  code.op('ld', 'h', 'a').op('ld', 'a', 'b').op('ld', 'b', 'h');
  code.heading('the row for its high byte');
  writeRow();
  code.note('add the first row, a byte lower').op('pop', 'de');
  code.op('ld', 'c', 'd').op('add', 'hl', 'bc').op('adc', 'a', 0);
  return { method, multiplicand: ['e', 'd'], multiplier: ['a', 'b'], product: ['e', 'l', 'h', 'a'], code };
}
