// Long numbers times a byte, a word, or another long number.

import type { Term } from '../../../../contract/term.js';
import { bytesForRange } from '../../../../numbers/interval.js';
import { fillBytes } from '../loops/bytes.js';
import { addRow, multiplyByByte, multiplyByWord, multiplyLong } from '../loops/multiply.js';
import { advance, type Count, repeat, saving } from '../loops/repeat.js';
import { areApart, canOverwrite, highPart, lowPart, reversed, type Span } from '../span.js';
import type { Job, Pattern } from './job.js';
import {
  bring,
  bringUp,
  fill,
  framedCount,
  leaveFrame,
  negateUnlessZ,
  readSign,
  subtractUnlessZ,
} from './passes.js';
import type { Plan } from './plan.js';
import { magnitudeOf, type Small, signOf, smallConstant } from './small.js';

/** product + addend, as in `x * 10 + digit`. */
function splitAddend(job: Job, term: Term): { product: Term; addend?: Small } {
  if (term.op !== 'add') return { product: term, addend: smallConstant(0n) };
  const isSwapped = term.b.op === 'mul' && job.longAndSmall(term.b.a, term.b.b) !== undefined;
  return isSwapped
    ? { product: term.b, addend: job.small(term.a) }
    : { product: term.a, addend: job.small(term.b) };
}

const timesSmall: Pattern = (job, plan) => {
  const goal = job.stored;
  if (!goal) return undefined;
  const { product, addend } = splitAddend(job, goal.term);
  const operands = product.op === 'mul' ? job.longAndSmall(product.a, product.b) : undefined;
  if (!operands || !addend || addend.range.min < 0n || !canOverwrite(goal.span, operands.source))
    return undefined;
  const factor = magnitudeOf(operands.small);
  const isSigned = operands.small.range.min < 0n;
  const bytes = Math.max(bytesForRange(factor.range), bytesForRange(addend.range));
  if (bytes > 2 || (isSigned && addend.constant !== 0n)) return undefined;

  const target = goal.span;
  plan.loopOverBytes();
  bring(plan, target, operands.source);
  const { step } = plan.cursor(bytes === 2 ? 'ix' : 'hl', target);
  const pass = { count: plan.bitwiseCount(target.length), step, unrolled: plan.unrolled };
  const builtIn =
    bytes < 2 && plan.unrolled && factor.constant !== undefined ? Number(factor.constant) : undefined;
  if (builtIn === undefined) plan.value(bytes === 2 ? ['e', 'd'] : ['e'], factor.expression);
  if (bytes < 2 && addend.constant === 0n) plan.code.op('xor', 'a');
  else plan.value(bytes === 2 ? ['l', 'h'] : ['a'], addend.expression);
  if (bytes === 2) multiplyByWord(plan.code, pass);
  else multiplyByByte(plan.code, pass, builtIn);
  if (isSigned) {
    plan.value(['a'], signOf(operands.small));
    plan.code.op('or', 'a');
    negateUnlessZ(plan, target, 'the factor was negative');
  }
  return plan.bitwiseMethod(`multiply each byte by a ${bytes === 2 ? 'word' : 'byte'}, with shifts and adds`);
};

function longFactors(job: Job): { target: Span; orders: [Span, Span][] } | undefined {
  const goal = job.stored;
  if (goal?.term.op !== 'mul') return undefined;
  const [a, b] = [job.span(goal.term.a), job.span(goal.term.b)];
  if (!a || !b) return undefined;
  const shorterFirst: [Span, Span] = a.length.max <= b.length.max ? [a, b] : [b, a];
  const orders: [Span, Span][] = [shorterFirst, [shorterFirst[1], shorterFirst[0]]];
  const target = goal.span;
  const usable = orders.filter(([moved, kept]) => canOverwrite(target, moved) && areApart(target, kept));
  return { target, orders: usable };
}

interface Factors {
  readonly product: Span;
  readonly multiplier: Span;
  readonly multiplicand: Span;
}

/** Keeps the multiplier in the product's own high part, so it may be there from the start. */
function rowsInProduct(plan: Plan, { product, multiplier, multiplicand }: Factors): boolean {
  const upper = highPart(product, multiplicand.length);
  const lower = lowPart(product, multiplicand.length);
  if (areApart(product, multiplier)) {
    fill(plan, lower);
    bring(plan, upper, multiplier);
  } else {
    bringUp(plan, upper, multiplier);
    fill(plan, lower);
  }
  plan.cursor('hl', product);
  const rows = plan.loop(multiplier.length, 'b');
  leaveFrame(plan, multiplicand.length, multiplicand);
  const pass = { count: framedCount(multiplicand.length), step: multiplicand.step, unrolled: plan.unrolled };
  multiplyLong(plan.code, rows, product.step, pass);
  return true;
}

/** Holds three pointers and two lengths in registers. Gives false if they do not fit. */
function rowsInRegisters(plan: Plan, { product, multiplier, multiplicand }: Factors): boolean {
  if (!areApart(product, multiplier) || Math.max(multiplier.length.max, multiplicand.length.max) > 255)
    return false;
  const { code, unrolled } = plan;
  const [row, next] = [plan.cursor('ix', product), plan.cursor('de', multiplier)];
  const { step } = plan.cursor('hl', multiplicand);
  plan.value(['c'], multiplicand.length.expression);
  const rows = plan.loop(multiplier.length, 'b');
  const count = framedCount(multiplicand.length);
  code.note('clear the bytes that the first row is added to');
  saving(code, ['bc', 'hl'], () => {
    code.op('push', 'ix').op('pop', 'hl').op('xor', 'a');
    fillBytes(code, count, { pointer: 'hl', step: product.step });
  });
  repeat(code, rows, 'row', () => {
    saving(code, ['bc', 'de', 'hl'], () => {
      code.note("take the multiplier's next byte").op('ld', 'a', '(de)').op('push', 'ix').op('pop', 'de');
      addRow(code, { count, step, unrolled }, product.step);
      code.note("the row's overflow is the product's next byte").op('ld', '(hl)', 'a');
    });
    advance(code, row, next);
  });
  return true;
}

/** Signed factors are multiplied as unsigned, and the product is then corrected. */
function wholeProduct(addRows: (plan: Plan, factors: Factors) => boolean): Pattern {
  return (job, plan) => {
    const factors = longFactors(job);
    if (!factors || factors.orders.length === 0) return undefined;
    const { target } = factors;
    const [multiplier, multiplicand] = factors.orders[0];
    const product = lowPart(target, multiplier.length.plus(multiplicand.length));
    const signed = multiplier.signed || multiplicand.signed;
    if (!target.length.isAtLeast(product.length) || (signed && !areApart(target, multiplier)))
      return undefined;

    plan.loopOverBytes();
    if (!addRows(plan, { product, multiplier, multiplicand })) return undefined;
    correctForSign(plan, product, multiplier, multiplicand);
    correctForSign(plan, product, multiplicand, multiplier);
    fill(plan, highPart(target, product.length), { ...product, signed });
    return plan.bitwiseMethod('long multiplication, a row for each byte');
  };
}

function correctForSign(plan: Plan, product: Span, factor: Span, other: Span): void {
  if (!factor.signed) return;
  readSign(plan, factor);
  subtractUnlessZ(plan, highPart(product, factor.length), other, 'a negative factor counted as too large');
}

/** Adds A to the C bytes at HL, as far as it carries. */
function addOverflow(plan: Plan, step: Span['step']): void {
  const { code } = plan;
  const settled = code.newLabel('settled');
  code.note("pass the row's overflow up");
  repeat(code, { counter: 'c', mayBeZero: true }, 'ripple', () => {
    code.op('add', 'a', '(hl)').op('ld', '(hl)', 'a').op('jr', 'nc', settled).op('ld', 'a', 1);
    advance(code, { pointer: 'hl', step });
  });
  code.label(settled);
}

/** Taken from the top down, a byte of the multiplier is used up before any row is added over it. */
const lowProduct: Pattern = (job, plan) => {
  const factors = longFactors(job);
  if (!factors || factors.target.length.max > 255) return undefined;
  const { target } = factors;
  const fills = (span: Span): boolean => span.length.isAtLeast(target.length);
  const order =
    factors.orders.find(([, kept]) => fills(kept)) ??
    factors.orders.find(([, kept]) => !kept.signed && kept.length.fixed !== undefined);
  if (!order) return undefined;
  const [multiplier, multiplicand] = order;
  const { code } = plan;

  plan.loopOverBytes();
  bring(plan, target, multiplier);
  const cursor = plan.cursor('hl', reversed(target));
  plan.cursor('de', multiplicand);
  const rows = plan.loop(target.length, 'b');
  code.note('{c} counts the bytes from this row to the top').op('ld', 'c', 0);
  repeat(code, rows, 'row', () => {
    const [skip, shorter] = [code.newLabel('row_done'), code.newLabel('shorter')];
    code.op('inc', 'c').note("take the multiplier's next byte").op('ld', 'a', '(hl)');
    code.op('or', 'a').op('jr', 'z', skip);
    saving(code, ['bc', 'de', 'hl'], () => {
      code.op('ld', 'b', 'c');
      if (!fills(multiplicand)) {
        code.note('the row ends with the multiplicand, or at the top').op('ld', 'a', multiplicand.length.max);
        code.op('cp', 'b').op('jr', 'nc', shorter).op('ld', 'b', 'a').label(shorter);
        code.op('ld', 'a', 'c').op('sub', 'b').op('ld', 'c', 'a').op('ld', 'a', '(hl)');
      }
      code.op('ld', '(hl)', 0).op('ex', 'de', 'hl');
      const count: Count = { counter: 'b', mayBeZero: false };
      addRow(code, { count, step: multiplicand.step, unrolled: plan.unrolled }, target.step);
      if (!fills(multiplicand)) addOverflow(plan, target.step);
    });
    advance(code.label(skip), cursor);
  });
  return plan.bitwiseMethod('long multiplication in place, from the highest row down');
};

export const PRODUCT_PATTERNS: readonly Pattern[] = [
  timesSmall,
  wholeProduct(rowsInRegisters),
  wholeProduct(rowsInProduct),
  lowProduct,
];
