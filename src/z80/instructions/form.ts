import type { Z80Step } from './step.js';

/**
 * The part of an instruction that the programmer fills in: a byte, a word (low byte first), a signed
 * index displacement, or the signed distance of a relative jump from the instruction's end.
 */
export type Field = 'n' | 'nn' | 'd' | 'e';

/** One opcode: how it is written, how it is encoded, and what it does. */
export interface Form {
  readonly mnemonic: string;
  /**
   * Zilog's notation in lower case: `a`, `hl`, `(hl)`, `af'`, `nz`, `ixh`, `(c)`, `(ix)` for `jp`; the fields
   * `n`, `nn`, `(n)`, `(nn)`, `(ix+d)`, `(iy+d)`, and `rel` for a relative jump's target; and numbers that are
   * part of the opcode (`bit`, `rst`, `im`, `out (c),0`), in decimal.
   */
  readonly operands: readonly string[];
  readonly encoding: readonly (number | Field)[];
  readonly undocumented: boolean;
  /** Another opcode is written the same way, and assemblers choose that one. */
  readonly duplicate: boolean;
  /** Also gives the timing: every bus access and idle state is counted as it is described. */
  readonly meaning: (step: Z80Step) => void;
}
