// The block of bytes on the stack that holds a general routine's arguments, and at last its results.

import { wholeNumber } from '../../../../contract/expression.js';
import type { Expression } from '../../../../contract/model.js';
import type { Location } from '../../kernel.js';
import type { Argument } from '../call.js';
import { addressArgument, type Span } from '../span.js';

export function stackBytes(offset: number, bytes: number): Location[] {
  return Array.from({ length: bytes }, (_, index) => offset + index);
}

export class ArgumentBlock {
  readonly arguments: Argument[] = [];
  readonly inputs: Location[][] = [];
  /** Always even. */
  size = 0;

  /** Gives the offset of the first byte. */
  addValue(value: Expression, bytes: number): number {
    return this.add({ kind: 'value', value }, bytes);
  }

  /** The address of the lowest byte, followed by the length unless that is fixed. */
  addSpan({ low, length }: Span): number {
    const offset = this.add(addressArgument(low), 2);
    if (length.fixed === undefined) this.addValue(length.expression, 2);
    return offset;
  }

  /** Makes the block at least so long. A kernel can ask for room only by taking an argument there. */
  extendTo(size: number): void {
    if (size > this.size) this.addValue(wholeNumber(0n), size - this.size);
  }

  private add(argument: Argument, bytes: number): number {
    const offset = this.size;
    this.arguments.push(argument);
    this.inputs.push(stackBytes(offset, bytes));
    this.size += bytes + (bytes % 2);
    return offset;
  }
}
