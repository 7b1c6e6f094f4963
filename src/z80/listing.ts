// Z80 code as data: what the generator writes, before it is printed in some assembler's dialect.

/** A number, or a label's address plus an offset, or one byte of such an address. */
export type Constant =
  number | { readonly label: string; readonly offset?: number; readonly part?: 'low' | 'high' };

/** A string is a register, a condition or a fixed form, in lower case: `a`, `hl`, `(de)`, `af'`, `nz`. */
export type Operand =
  | string
  | Constant
  | { readonly memory: Constant }
  | { readonly index: 'ix' | 'iy'; readonly displacement: number };

export interface InstructionLine {
  readonly kind: 'instruction';
  readonly mnemonic: string;
  /** As Zilog writes them: `add a,b` but `sub b`. */
  readonly operands: readonly Operand[];
  readonly comment?: string;
}

export type Line =
  | InstructionLine
  /** An exported label is visible to a linker, in the dialects that have one. */
  | { readonly kind: 'label'; readonly name: string; readonly exported?: boolean }
  /** A comment on a line of its own. A header comment starts in column 1. */
  | { readonly kind: 'comment'; readonly text: string; readonly header?: boolean }
  | { readonly kind: 'data'; readonly bytes: readonly Constant[] }
  /** Pads to a multiple of a power of two. */
  | { readonly kind: 'align'; readonly boundary: number };
