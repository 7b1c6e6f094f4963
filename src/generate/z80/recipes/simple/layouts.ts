// Where operands may start.

import type { Quantity } from '../../../operation.js';
import type { MainRegister } from '../../code/registers.js';

/**
 * An operand takes the first of a list of registers that are still free. On the `stack` it is reached
 * through a pointer, and temporaries may go there too. A `popped` one passes through BC.
 */
export type Home = readonly MainRegister[] | 'stack' | 'popped';

/** A home for each operand. */
export type Layout = readonly Home[];

export const IN_A: Home = ['a'];
export const IN_B: Home = ['b'];
export const IN_AHL: Home = ['l', 'h', 'a'];
export const FROM_HL: Home = ['l', 'h', 'e', 'd', 'c', 'b'];
export const FROM_DE: Home = ['e', 'd', 'c', 'b'];
const FROM_BC: Home = ['c', 'b', 'd'];

export const UNARY_LAYOUTS: readonly Layout[] = [[FROM_HL], ['stack']];

/** The first operand from HL up, and the second in whole pairs as far as they go. */
export function inRegisters([first]: readonly Quantity[]): Layout {
  return [FROM_HL, first.bytes > 2 ? FROM_BC : FROM_DE];
}

/** Between them, these have room for operands of any width. */
export function binaryLayouts(operands: readonly Quantity[]): Layout[] {
  const [first, second] = operands;
  const onePointer: Layout = first.bytes > second.bytes ? ['stack', FROM_DE] : [FROM_DE, 'stack'];
  return [first.bytes === 0 ? [FROM_HL, FROM_HL] : inRegisters(operands), onePointer, ['stack', 'stack']];
}

/** For a second operand that is read once, and that has no room beside the first. */
export function poppedLayouts([first, second]: readonly Quantity[]): Layout[] {
  const suits = first.bytes > 0 && first.bytes <= 4 && first.bytes + second.bytes > 6;
  return suits ? [[FROM_HL, 'popped']] : [];
}

export function homesOnStack(layout: Layout): number {
  return layout.filter((home) => typeof home === 'string').length;
}
