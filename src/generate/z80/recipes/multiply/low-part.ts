// The low one to four bytes of a product. Whatever passes the top of the sum is lost, so a signed
// multiplicand needs only to be extended.

import type { MainRegister } from '../../code/registers.js';
import { Code, type Label } from '../../code/writer.js';
import type { Location } from '../../kernel.js';
import type { Target } from '../../target.js';
import { copy } from '../vectors.js';
import type { Draft, Product } from './draft.js';
import { extend } from './extend.js';
import { leftPass } from './left-pass.js';
import { BYTE_PLANS, describePlan, type Plan, type Roles, suits } from './left-plan.js';
import { describeUnrolling, STRAIGHT } from './rounds.js';

const BYTE: Roles = { sum: ['a'], addend: ['e'], multiplier: ['c'], counter: 'b' };
const WORD: Roles = { sum: ['l', 'h'], addend: ['e', 'd'], multiplier: ['a'], counter: 'b' };
const TRIPLE: Roles = { sum: ['l', 'h', 'a'], addend: ['e', 'd', 'c'], multiplier: ['b'] };
const LONG: Roles = { sum: ['ixl', 'ixh', 'l', 'h'], addend: ['c', 'b', 'e', 'd'], multiplier: ['a'] };
/** The top bytes of a long multiplier reach only the low word of the multiplicand. */
const LONG_START: Roles = { sum: ['l', 'h'], addend: ['c', 'b'], multiplier: ['a'] };

const SIGNED_PLANS = [1, 2, 4, STRAIGHT].map((unroll): Plan => ({ start: 'negate', unroll }));

/** A plan for the main pass, and the unrolling of the cross term's. */
const CROSS_TERM_PLANS: readonly (readonly [Plan, number])[] = [
  [{ start: 'clear', unroll: 1 }, 1],
  [{ start: 'clear', unroll: 2 }, 2],
  [{ start: 'clear', unroll: 4 }, 2],
  [{ start: 'load', unroll: STRAIGHT }, 4],
  [{ start: 'scan', unroll: STRAIGHT, depth: 3 }, STRAIGHT],
  [{ start: 'scan', unroll: STRAIGHT }, STRAIGHT],
];

export function lowPart(product: Product, target: Target): Draft[] {
  const { multiplicand, multiplier, bytes } = product;
  const layouts = [[BYTE], [WORD], [TRIPLE, LONG], [LONG]][bytes - 1] ?? [];
  const usable = layouts.filter((roles) => roles !== LONG || target.may.ix);
  // An unsigned product that grows beyond its multiplicand is quicker in rows.
  const isRow = !multiplicand.signed && !multiplier.signed && multiplicand.bytes < bytes;
  if (multiplier.bytes === 1) return isRow || usable.length === 0 ? [] : onePass(product, usable[0]);
  if (bytes === 2) return multiplicand.bytes === 2 ? wordByWord(multiplier.bits) : [];
  if (multiplicand.bytes < Math.max(3, multiplier.bytes)) return [];
  return usable.flatMap((roles) => manyPasses(product, roles));
}

function onePass(product: Product, roles: Roles): Draft[] {
  const { bits, signed } = product.multiplier;
  const plans = (signed ? SIGNED_PLANS : BYTE_PLANS).filter((plan) => suits(plan, roles, bits));
  const drafts = plans.map((plan): Draft => {
    const code = new Code();
    const multiplicand = extendMultiplicand(code, product, roles);
    leftPass(code, roles, bits, plan);
    const method = `shift left and add, low part only, ${describePlan(plan, bits)}`;
    return { method, multiplicand, multiplier: roles.multiplier, product: roles.sum, code };
  });
  return roles === BYTE ? [...drafts, untilNothingIsLeft('jr'), untilNothingIsLeft('jp')] : drafts;
}

/** Gives the registers that the multiplicand arrives in. */
function extendMultiplicand(code: Code, { multiplicand, bytes }: Product, roles: Roles): MainRegister[] {
  const registers = roles.addend.filter((source) => source !== 0);
  const own = registers.slice(0, multiplicand.bytes);
  const added = registers.slice(multiplicand.bytes, bytes);
  const sign = multiplicand.signed ? own.at(-1) : undefined;
  if (added.length > 0) extend(code.note('widen the multiplicand'), sign, added);
  return own;
}

/** A byte times a byte from the low bit up, which needs no counter. */
function untilNothingIsLeft(jump: 'jr' | 'jp'): Draft {
  const code = new Code();
  const [loop, next] = [code.newLabel('loop'), code.newLabel('next')];
  code.note('the sum starts at zero').op('xor', 'a');
  code.label(loop).note('take the next bit').op('srl', 'd').op('jr', 'nc', next);
  code.note('it is set: add the multiplicand').op('add', 'a', 'e');
  code.label(next).note('double it, until nothing is left').op('sla', 'e').op(jump, 'nz', loop);
  const method = `add and double, in a loop closed by ${jump.toUpperCase()}`;
  return { method, multiplicand: ['e'], multiplier: ['d'], product: ['a'], code };
}

function wordByWord(bits: number): Draft[] {
  const code = new Code();
  const multiplier = ['c', 'a'] as const;
  leftPass(code, { ...WORD, multiplier }, 16, { start: 'clear', unroll: 1 });
  const method = 'shift left and add, low part only, in one loop';
  const smallest: Draft = { method, multiplicand: ['e', 'd'], multiplier, product: WORD.sum, code };

  return [smallest, ...CROSS_TERM_PLANS.map(([plan, unroll]) => withCrossTerm(plan, unroll, bits - 8))];
}

/** The multiplier's high byte reaches only the high byte of the result, so its pass fits in A. */
function withCrossTerm(plan: Plan, unroll: number, topBits: number): Draft {
  const code = new Code();
  leftPass(code.heading("the multiplicand times the multiplier's low byte"), WORD, 8, plan);
  code.heading("its low byte times the multiplier's high byte");
  leftPass(code, BYTE, topBits, { start: unroll < topBits ? 'clear' : 'mask', unroll });
  code.note('which counts 256 times').op('add', 'a', 'h').op('ld', 'h', 'a');
  const method = `shift left and add, ${describePlan(plan, 8)}, with a one-byte cross term`;
  return { method, multiplicand: ['e', 'd'], multiplier: ['a', 'c'], product: WORD.sum, code };
}

function manyPasses(product: Product, roles: Roles): Draft[] {
  const { multiplier } = product;
  const drafts = roles === TRIPLE || product.bytes === 4 ? [passes(product, roles, STRAIGHT, false)] : [];
  if (multiplier.signed) return drafts;
  const unrollings = roles === LONG ? [1, 2, STRAIGHT] : [STRAIGHT];
  return [...drafts, ...unrollings.map((unroll) => passes(product, roles, unroll, true))];
}

/** A pass for each byte of the multiplier. The top byte arrives in a register, the rest on the stack. */
function passes(product: Product, roles: Roles, unroll: number, byCalls: boolean): Draft {
  const { multiplier, bytes } = product;
  const code = new Code();
  const appendix = code.branch();
  const multiplicand = extendMultiplicand(code, product, roles);
  const top = multiplier.bytes - 1;
  const narrows = roles === LONG && unroll === STRAIGHT && !multiplier.signed;
  const rolesAt = (byte: number): Roles => (narrows && bytes - byte <= 2 ? LONG_START : roles);

  const subroutines = new Map<Roles, Label>();
  const subroutineFor = (used: Roles): Label => {
    const label = subroutines.get(used) ?? code.newLabel('pass');
    if (!subroutines.has(used)) {
      appendix.heading('take one byte of the multiplier into the sum').label(label);
      leftPass(appendix, used, 8, { start: 'continue', unroll });
      appendix.op('ret');
    }
    subroutines.set(used, label);
    return label;
  };

  if (byCalls && multiplier.bytes < bytes) copy(code.note('the sum starts at zero'), rolesAt(top).sum, []);
  for (let byte = top; byte >= 0; byte--) {
    const used = rolesAt(byte);
    code.heading(`byte ${byte} of the multiplier`);
    if (byte < top) fetchByte(code, roles.multiplier[0], byte, byte === top - 1 && byte % 2 === 0);
    if (byte < top && used !== rolesAt(byte + 1)) code.note('widen the sum').op('push', 'hl').op('pop', 'ix');
    if (byCalls) code.op('call', subroutineFor(used));
    else if (byte < top) leftPass(code, used, 8, { start: 'continue', unroll });
    else
      leftPass(code, used, multiplier.bits - 8 * top, {
        start: multiplier.signed ? 'negate' : 'load',
        unroll,
      });
  }

  const manner = `${describeUnrolling(8, unroll)}${byCalls ? `, on ${roles.sum.length} bytes in a subroutine` : ''}`;
  return {
    method: `shift left and add a byte at a time, low part only, ${manner}`,
    multiplicand,
    multiplier: [...Array.from({ length: top }, (_, byte) => stackPlace(byte, top)), roles.multiplier[0]],
    product: roles.sum,
    code,
    appendix: appendix.lines,
  };
}

/** The word that is needed first is on top. A byte alone in its word is in the high half, where POP AF finds it. */
function stackPlace(byte: number, count: number): Location {
  const wordsAbove = Math.ceil(count / 2) - 1 - Math.floor(byte / 2);
  const isHigh = byte % 2 === 1 || byte === count - 1;
  return 2 * wordsAbove + Number(isHigh);
}

/** Drops the word from the stack with its last byte. */
function fetchByte(code: Code, register: MainRegister, byte: number, isAlone: boolean): void {
  const isHigh = byte % 2 === 1 || isAlone;
  const isLast = byte % 2 === 0;
  code.note('fetch it from the stack');
  if (register !== 'a') {
    code.op('ex', '(sp)', 'hl').op('ld', register, isHigh ? 'h' : 'l');
    if (isLast) code.op('pop', 'hl');
    else code.op('ex', '(sp)', 'hl');
  } else if (isHigh) {
    code.op('pop', 'af');
    if (!isLast) code.op('push', 'af');
  } else {
    code.op('ex', '(sp)', 'hl').op('ld', 'a', 'l').op('pop', 'hl');
  }
}
