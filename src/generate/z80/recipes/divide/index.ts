// Division of one variable by another.

import { sizeOf } from '../../code/facts.js';
import { fitsTarget } from '../../fits.js';
import type { Kernel, Recipe } from '../../kernel.js';
import { divisionOf, isAdjusted } from './division.js';
import { layoutsFor } from './layouts.js';
import { divideOnStack } from './on-stack.js';
import { plannedKernel } from './planned.js';
import { plansFor } from './plans.js';
import { wordFractionKernels } from './word-fraction.js';

const bytesOf = ({ code, appendix = [] }: Kernel): number => sizeOf(code) + sizeOf(appendix);

export const divide: Recipe<'divide'> = (operation, target) => {
  const layouts = layoutsFor(operation, target);
  // Where ranges leave a choice nothing to decide, several plans come to the same method.
  const byMethod = new Map<string, Kernel>();
  for (const plan of plansFor(divisionOf(operation))) {
    for (const layout of layouts) {
      const kernel = plannedKernel(operation, layout, plan, target);
      // Some plans reach the halves of IX, which is undocumented.
      if (!kernel || (layout.storage.includes('ixl') && !fitsTarget(kernel, target))) continue;
      const rival = byMethod.get(kernel.method);
      if (!rival || bytesOf(kernel) < bytesOf(rival)) byMethod.set(kernel.method, kernel);
      if (plan.lengths) break;
    }
  }
  if (isAdjusted(operation)) return [...byMethod.values(), ...wordFractionKernels(operation)];
  const isInRegisters = byMethod.size > 0 && !layouts[0].frame;
  return [...byMethod.values(), ...(isInRegisters ? [] : [divideOnStack(operation)])];
};
