// A whole contract done by one kernel that works through pointers. The generator computes the
// arguments into the kernel's inputs, and moves the kernel's outputs to their places.

import type { Base, Expression } from '../../../contract/model.js';
import type { Kernel } from '../kernel.js';

/**
 * Expressions are whole numbers, worked from the values on entry. They never read an input whose length
 * is known only at run time, and a fixed-point place in one gives its raw value.
 */
export type Argument =
  /** Two bytes. A `stack` base is SP on entry to the routine. */
  | { readonly kind: 'address'; readonly base: Base; readonly offset: Expression }
  /** As many low bytes of the value, in two's complement, as the kernel's input has locations. */
  | { readonly kind: 'value'; readonly value: Expression };

export interface BufferCall {
  /** One for each of the kernel's inputs. */
  readonly arguments: readonly Argument[];
  readonly kernel: Kernel;
  /**
   * For each of the kernel's outputs, the index of the contract's output that it is: the bytes of its
   * type, already wrapped, or `f` when the output is CF or ZF and that flag holds it. The kernel itself
   * stores every output that is in memory.
   */
  readonly results: readonly number[];
}
