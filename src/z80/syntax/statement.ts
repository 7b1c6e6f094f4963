// What is left of the source once it is read: nothing here depends on a spelling.

import type { UnboundCheck } from '../../assembler/checks.js';
import type { Expression } from '../../assembler/expression.js';
import type { Place } from '../../assembler/place.js';
import type { Scope } from '../../assembler/scope.js';
import type { SymbolEntry } from '../../assembler/symbols.js';
import type { Pattern } from './forms.js';
import type { Reading } from './reading.js';

export interface Instruction {
  readonly kind: 'instruction';
  /** Which one it is may depend on a value, as in `bit n,a`. */
  readonly patterns: readonly Pattern[];
  /** One for each operand. There is none for a register, or for the zero in `(ix)`. */
  readonly values: readonly (Expression | undefined)[];
}

export interface Data {
  readonly kind: 'data';
  /** Of each expression, in bytes. */
  readonly width: 1 | 2 | 4;
  /** A string is already bytes. */
  readonly items: readonly (Expression | readonly number[])[];
  /** An instruction written as bytes, for an assembler that lacks it. */
  readonly isCode: boolean;
}

export type Action =
  | Instruction
  | Data
  | { readonly kind: 'label'; readonly symbol: SymbolEntry }
  | { readonly kind: 'assignment'; readonly symbol: SymbolEntry; readonly value: Expression }
  | { readonly kind: 'origin'; readonly address: Expression }
  | { readonly kind: 'space'; readonly size: Expression; readonly fill?: Expression }
  | {
      readonly kind: 'align';
      readonly boundary: Expression;
      readonly byPower: boolean;
      readonly fill?: Expression;
    }
  /** An `if`, and how it came out when it was read. */
  | { readonly kind: 'condition'; readonly condition: Expression; readonly held: boolean }
  | { readonly kind: 'check'; readonly check: UnboundCheck }
  | { readonly kind: 'end-of-file' };

/** What the names and operators in an expression mean where it is written. */
export interface Context {
  readonly scope: Scope;
  readonly reading: Reading;
}

export interface Statement extends Context {
  readonly action: Action;
  readonly place: Place;
}

/** Starts the comment on a line of bytes that is really an instruction. */
export const OPCODE_MARK = 'opcode:';
