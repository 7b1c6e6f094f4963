// For an operation that comes down to one of its operands, extended by zeros or the sign.

import type { Quantity } from '../../../operation.js';
import type { Kernel } from '../../kernel.js';
import { anyLayouts, kernelsFor } from './plans.js';

export function copyKernels(operands: readonly Quantity[], bytes: number, chosen = 0): Kernel[] {
  return kernelsFor({ operands, bytes, range: operands[chosen].range }, [
    { method: 'copy', layouts: anyLayouts(operands), write: (space) => space.operands[chosen].bytes },
  ]);
}
