// Finds `; @check CONTRACT` comments, and binds each to its routine.

import { errorAt, type Place } from './place.js';
import type { CheckComment } from './program.js';
import type { Comment } from './tokens.js';

export interface UnboundCheck extends Place {
  readonly contract: string;
}

const CHECK = /^([;\s]*)(@check)(?![\w-])(:?\s*)([^;]*)/i;

export function readCheck({ text, source, column }: Comment): UnboundCheck | undefined {
  const match = CHECK.exec(text);
  if (!match) return undefined;
  const [, before, keyword, gap, rest] = match;
  const contract = rest.trimEnd();
  const keywordColumn = column + before.length;
  if (contract === '') {
    const place = { source, column: keywordColumn, length: keyword.length };
    throw errorAt(place, '`@check` has no contract', 'write one after it, such as `@check HL = H * E`');
  }
  return { contract, source, column: keywordColumn + keyword.length + gap.length, length: contract.length };
}

/** Is told of comments, labels and instructions in source order. A line's comment comes before the rest of it. */
export class CheckBinder {
  readonly checks: CheckComment[] = [];
  private waiting: UnboundCheck[] = [];

  add(check: UnboundCheck): void {
    this.waiting.push(check);
  }

  /** Call at each label, and without a label at each instruction. */
  bind(address: number, label?: string): void {
    if (this.waiting.length === 0) return;
    for (const { contract, source, column } of this.waiting) {
      const check = { contract, source, column, address };
      this.checks.push(label === undefined ? check : { ...check, label });
    }
    this.waiting = [];
  }

  endFile(): void {
    if (this.waiting.length === 0) return;
    throw errorAt(
      this.waiting[0],
      'this `@check` has no routine below it',
      "move it above the routine's label",
    );
  }
}
