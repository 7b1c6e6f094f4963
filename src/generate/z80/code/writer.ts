// The pen that recipes write code with.
//
//   const code = new Code();
//   const skip = code.newLabel('skip');
//   code.note('add the multiplicand if the bit was set').op('jr', 'nc', skip).op('add', 'hl', 'de').label(skip);

import type { Line, Operand } from '../../../z80/listing.js';

export interface Label {
  readonly label: string;
}

/** Where code ends. A jump here becomes a return when nothing has to follow. */
export const DONE: Label = { label: 'done' };

export class Code {
  readonly lines: Line[] = [];
  private pendingNote?: string;

  /** Share `labels` between pieces of one kernel, as `branch` does. */
  constructor(private readonly labels: { count: number } = { count: 0 }) {}

  /** The stem is a word for the reader. Labels are renumbered when the routine is finished. */
  newLabel(stem: string): Label {
    return { label: `${stem}#${this.labels.count++}` };
  }

  /** An empty piece of code whose labels do not clash with this one's. */
  branch(): Code {
    return new Code(this.labels);
  }

  label({ label }: Label): this {
    this.lines.push({ kind: 'label', name: label });
    return this;
  }

  /**
   * Puts a comment beside the next instruction. Write a register in braces, as `{de}` or `{a,h,l}`, so
   * that the comment stays true when the registers are renamed.
   */
  note(text: string | undefined): this {
    this.pendingNote = text ?? this.pendingNote;
    return this;
  }

  /** A comment on a line of its own, to open a stage of the method. */
  heading(text: string): this {
    this.lines.push({ kind: 'comment', text });
    return this;
  }

  op(mnemonic: string, ...operands: readonly Operand[]): this {
    this.lines.push({ kind: 'instruction', mnemonic, operands, comment: this.pendingNote });
    this.pendingNote = undefined;
    return this;
  }

  append(lines: readonly Line[]): this {
    for (const line of lines) this.lines.push(line);
    return this;
  }
}
