// A contract's text, and errors that point into it.

import { InputError } from '../../errors/input-error.js';
import { MAX_CONTRACT_LENGTH } from '../limits.js';

/** Offsets from 0. The end is not included. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What word processors and web pages put in place of ASCII. */
const PLAIN_FORMS: readonly (readonly [RegExp, string])[] = [
  [/[−–—‐‑]/g, '-'],
  [/[×·∗]/g, '*'],
  [/÷/g, '/'],
  [/[’‘′´]/g, "'"],
  [/\u200B/g, ' '],
];

export function spanOver(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export class Source {
  /** As written, trimmed, on one line. */
  readonly text: string;
  /** The same with ASCII operators, character for character, so that spans fit both. */
  readonly plain: string;

  constructor(written: string) {
    const trimmed = written.trim();
    this.text = trimmed.slice(0, MAX_CONTRACT_LENGTH + 1).replace(/\s/g, ' ');
    this.plain = PLAIN_FORMS.reduce((text, [fancy, plain]) => text.replace(fancy, plain), this.text);
    if (trimmed.length > MAX_CONTRACT_LENGTH) {
      throw this.error(
        { start: MAX_CONTRACT_LENGTH, end: MAX_CONTRACT_LENGTH + 1 },
        `the contract is longer than ${MAX_CONTRACT_LENGTH} characters`,
        'split the work into several routines',
      );
    }
  }

  get whole(): Span {
    return { start: 0, end: this.text.length };
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  error(span: Span, message: string, hint: string): InputError {
    const length = Math.max(span.end - span.start, 1);
    return new InputError(message, { column: span.start + 1, length, lineText: this.text, hint });
  }
}
