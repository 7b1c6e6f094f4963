// Multiplies two variables, or squares one. Each method drafts the products that it is good at, and is
// asked with either operand as the multiplier.

import type { Kernel, Recipe } from '../../kernel.js';
import type { Target } from '../../target.js';
import type { Draft, Product } from './draft.js';
import { kernelFrom, productFor } from './fitting.js';
import { inMemory } from './in-memory.js';
import { lowPart } from './low-part.js';
import { shiftingRight } from './right-shift.js';
import { STRAIGHT } from './rounds.js';
import { byRows } from './rows.js';

const METHODS: readonly ((product: Product, target: Target) => Draft[])[] = [byRows, lowPart, shiftingRight];

export const multiply: Recipe<'multiply'> = (operation, target) => {
  const kernels: Kernel[] = [];
  for (const isSwapped of operation.operands.length === 1 ? [false] : [false, true]) {
    const product = productFor(operation, isSwapped);
    const drafts = METHODS.flatMap((method) => method(product, target));
    kernels.push(...drafts.flatMap((draft) => kernelFrom(draft, operation, isSwapped) ?? []));
  }
  return [...kernels, inMemory(operation, 1), inMemory(operation, STRAIGHT)];
};
