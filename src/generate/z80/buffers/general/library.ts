// Gathers the subroutines that a routine uses, each once.

import type { Line } from '../../../../z80/listing.js';
import type { Code, Label } from '../../code/writer.js';

export interface Subroutine {
  /** Two subroutines with one name are the same. */
  readonly name: string;
  readonly purpose: string;
  write(code: Code, library: Library): void;
}

export class Library {
  readonly lines: Line[] = [];
  private readonly labels = new Map<string, Label>();

  constructor(private readonly main: Code) {}

  use({ name, purpose, write }: Subroutine): Label {
    const known = this.labels.get(name);
    if (known) return known;
    const label = this.main.newLabel(name);
    this.labels.set(name, label);
    const code = this.main.branch().heading(purpose).label(label);
    write(code, this);
    this.lines.push(...code.lines);
    return label;
  }
}
