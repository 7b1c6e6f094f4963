// Multiplies two variables, or squares one. Each method drafts the products that it is good at, and is
// asked with either operand as the multiplier.

import type { OperationOf } from '../../../operation.js';
import type { Kernel, Recipe } from '../../kernel.js';
import type { Target } from '../../target.js';
import type { Draft, Product } from './draft.js';
import { kernelFrom, ofMagnitudes, productFor } from './fitting.js';
import { inMemory } from './in-memory.js';
import { byKaratsuba } from './karatsuba.js';
import { byLookUp, squareByLookUp } from './look-up.js';
import { lowPart } from './low-part.js';
import { byRepeatedAddition } from './repeated-addition.js';
import { shiftingRight } from './right-shift.js';
import { STRAIGHT } from './rounds.js';
import { byRows } from './rows.js';
import { inShadowSet } from './shadow-loop.js';

type Method = (product: Product, target: Target) => Draft[];

const METHODS: readonly Method[] = [byRows, lowPart, shiftingRight, inShadowSet, byKaratsuba];

export const multiply: Recipe<'multiply'> = (operation, target) => {
  const orders = operation.operands.length === 1 ? [false] : [false, true];
  const kernels = orders.flatMap((isSwapped) => kernelsFor(operation, target, isSwapped));
  // The way on the stack is the last resort, and for long products often the smallest.
  const { multiplicand, multiplier, bytes } = productFor(operation, false);
  const isLarge = Math.min(multiplicand.bytes, multiplier.bytes) > 2 && bytes > 4;
  if (kernels.length > 0 && !isLarge) return [...kernels, ...byRepeatedAddition(operation)];
  return [...kernels, inMemory(operation, 1), inMemory(operation, STRAIGHT)];
};

function kernelsFor(operation: OperationOf<'multiply'>, target: Target, isSwapped: boolean): Kernel[] {
  const product = productFor(operation, isSwapped);
  const isSquare = operation.operands.length === 1;
  const drafts = [
    ...METHODS.flatMap((method) => method(isSquare ? ofMagnitudes(product) : product, target)),
    ...(isSquare ? squareByLookUp : byLookUp)(product, target),
  ];
  const { multiplicand, multiplier } = product;
  const areAlike = multiplicand.bits === multiplier.bits && multiplicand.signed === multiplier.signed;
  const remark = isSwapped && !areAlike ? ', over the bits of the first operand' : '';
  return drafts.flatMap(
    (draft) => kernelFrom({ ...draft, method: draft.method + remark }, operation, isSwapped) ?? [],
  );
}
