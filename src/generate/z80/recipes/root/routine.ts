// What the square roots in registers have in common.

import type { Line } from '../../../../z80/listing.js';
import { MAIN_REGISTERS, type Register } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import type { Table } from '../../kernel.js';

/** A number of one to four bytes, whose top byte is needed. */
export interface Radicand {
  readonly bytes: number;
  /** The largest root of its top byte alone. */
  readonly topRoot: number;
  readonly max: bigint;
}

/** A kernel whose input and root are just as long as they need to be. */
export interface Routine {
  readonly method: string;
  readonly input: readonly Register[];
  readonly root: readonly Register[];
  readonly code: Code;
  readonly appendix?: readonly Line[];
  readonly tables?: readonly Table[];
}

/** Cuts a list of registers to a length, or makes it up with others. */
export function resized(registers: readonly Register[], length: number): Register[] {
  return [...new Set([...registers, ...MAIN_REGISTERS])].slice(0, length);
}
