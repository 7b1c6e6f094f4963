// Expressions as written. They stay flat, because which operator binds first depends on the assembler.

import type { Place } from './place.js';

export type BinaryOperator =
  | ('*' | '/' | '%' | '**' | '+' | '-')
  | ('<<' | '>>' | '&' | '^' | '|')
  | ('<' | '<=' | '>' | '>=' | '==' | '!=' | '&&' | '||');

export type PrefixOperator = '+' | '-' | '~' | '!' | 'high' | 'low';

export type Item =
  | { readonly kind: 'number'; readonly value: number }
  /** A number that assemblers read differently, such as `@101`. */
  | { readonly kind: 'disputed'; readonly text: string; readonly place: Place }
  | { readonly kind: 'symbol'; readonly name: string; readonly place: Place }
  /** The current address. */
  | { readonly kind: 'here' }
  | { readonly kind: 'group'; readonly items: readonly Item[] }
  | { readonly kind: 'prefix'; readonly operator: PrefixOperator }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly place: Place };

export interface Expression {
  /** Values, each after any prefix operators, with a binary operator between each two. */
  readonly items: readonly Item[];
  readonly place: Place;
}

export interface NumberSpelling {
  /** Matches the whole number, and captures its digits. */
  readonly pattern: RegExp;
  readonly radix: number;
}

export function readNumber(text: string, spellings: readonly NumberSpelling[]): number | undefined {
  for (const { pattern, radix } of spellings) {
    const match = pattern.exec(text);
    if (match) return Number.parseInt(match[1], radix);
  }
  return undefined;
}

const ROUNDING_OPERATORS: ReadonlySet<string> = new Set(['&', '|', '/', '%', '>>', 'high', 'low']);

/** Whether the expression rounds the current address, as every way of aligning by hand does. */
export function roundsAddress({ items }: Expression): boolean {
  return (
    contains(items, (item) => item.kind === 'here') &&
    contains(items, (item) => 'operator' in item && ROUNDING_OPERATORS.has(item.operator))
  );
}

function contains(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return items.some((item) => (item.kind === 'group' ? contains(item.items, test) : test(item)));
}
