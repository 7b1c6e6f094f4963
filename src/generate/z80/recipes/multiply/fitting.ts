// From an operation to the products that would serve it, and from a draft back to a kernel.

import { bitLength, max } from '../../../../numbers/integer.js';
import { isSigned, type OperationOf, type Quantity } from '../../../operation.js';
import { asPair, isMain, MAIN_REGISTERS, type MainRegister, pairOf } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { type Kernel, type Location, stackWords } from '../../kernel.js';
import { negate } from '../vectors.js';
import { type Draft, type Factor, type Product, unsignedFactor } from './draft.js';
import { extend } from './extend.js';

type Multiplication = OperationOf<'multiply'>;

/** `isSwapped` makes the first operand the multiplier. */
export function productFor(operation: Multiplication, isSwapped: boolean): Product {
  const wanted = operation.skipBytes + operation.bytes;
  const [first, second = first] = operation.operands.map((operand) => factorOf(operand, wanted));
  const [multiplicand, multiplier] = isSwapped ? [second, first] : [first, second];
  return { multiplicand, multiplier, bytes: Math.min(wanted, first.bytes + second.bytes) };
}

/** What a square comes to once its operand has lost its sign. */
export function ofMagnitudes({ multiplicand, bytes }: Product): Product {
  const magnitude = { ...multiplicand, signed: false };
  return { multiplicand: magnitude, multiplier: magnitude, bytes };
}

function factorOf(operand: Quantity, wanted: number): Factor {
  const { range } = operand;
  const signed = isSigned(operand);
  const bits = signed ? bitLength(max(~range.min, range.max)) + 1 : Math.max(1, bitLength(range.max));
  const bytes = Math.ceil(bits / 8);
  // A sign matters only above the operand's own bytes.
  if (bytes > wanted || (signed && bytes === wanted)) return unsignedFactor(wanted);
  return { bytes, bits: signed ? 8 * bytes : bits, signed };
}

/** Undefined if the registers that the draft leaves free do not suffice. */
export function kernelFrom(draft: Draft, operation: Multiplication, isSwapped: boolean): Kernel | undefined {
  const { operands } = operation;
  const code = draft.code.branch();
  const product = productFor(operation, isSwapped);
  const needsCopy = operands.length === 1 && draft.multiplier.length > 0;
  if (needsCopy && !copyMagnitude(code, draft, product.multiplicand.signed)) return undefined;
  code.append(draft.code.lines);
  const result = windowOn(code, draft, operation, product);

  const factors = isSwapped ? [draft.multiplier, draft.multiplicand] : [draft.multiplicand, draft.multiplier];
  // Bytes that cannot affect the result still have to arrive somewhere.
  const free = freeRegisters(factors.slice(0, operands.length).flat());
  const inputs = operands.map(({ bytes }, at) => [
    ...factors[at],
    ...free.splice(0, bytes - factors[at].length),
  ]);
  if (!result || inputs.some((places, at) => places.length < operands[at].bytes)) return undefined;
  const { method, appendix, tables } = draft;
  return { method, inputs, outputs: [result], code: code.lines, appendix, tables };
}

function freeRegisters(used: readonly Location[]): MainRegister[] {
  return MAIN_REGISTERS.filter((register) => !used.includes(register));
}

/** Makes both factors the magnitude of the multiplicand, and says whether it could. */
function copyMagnitude(code: Code, { multiplicand, multiplier }: Draft, signed: boolean): boolean {
  if (!multiplicand.every(isMain)) return false;
  if (signed) {
    const positive = code.newLabel('positive');
    code.note('a square is that of the magnitude').op('bit', 7, multiplicand[multiplicand.length - 1]);
    negate(code.op('jr', 'z', positive), multiplicand);
    code.label(positive);
  }
  code.note('multiply the number by itself');
  for (let word = stackWords([multiplier]) - 1; word >= 0; word--) {
    const [low, high] = [2 * word, 2 * word + 1].map((offset) => multiplicand[multiplier.indexOf(offset)]);
    // A lone byte goes by way of A, which is loaded afterwards if it is needed.
    if (!low) code.op('ld', 'a', high);
    const pair = low ? asPair(low, high) : 'af';
    if (!pair) return false;
    code.op('push', pair);
  }
  multiplier.forEach((place, at) => {
    if (isMain(place)) code.op('ld', place, multiplicand[at]);
    if (place === 'ixl') code.op('push', pairOf(multiplicand[at])).op('pop', 'ix');
  });
  return multiplier.every((place) => typeof place === 'number' || !place.endsWith("'"));
}

function windowOn(
  code: Code,
  draft: Draft,
  operation: Multiplication,
  product: Product,
): Location[] | undefined {
  const window = draft.product.slice(operation.skipBytes, product.bytes);
  const missing = operation.bytes - window.length;
  if (missing === 0) return window;

  const top = window.at(-1);
  const added = freeRegisters(window).slice(0, missing);
  if (!isMain(top) || added.length < missing) return undefined;
  extend(code.note('widen the product'), operation.operands.some(isSigned) ? top : undefined, added);
  return [...window, ...added];
}
