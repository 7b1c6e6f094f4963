// `#define`: names that stand for other tokens, with or without parameters.

import { LIMITS } from './limits.js';
import { errorAt } from './place.js';
import { closingIndex, splitAtCommas, type Token } from './tokens.js';

interface Definition {
  readonly parameters: readonly string[] | undefined;
  readonly body: Token[];
}

export class Defines {
  private readonly definitions = new Map<string, Definition>();
  private latest: Definition | undefined;
  private charactersLeft: number = LIMITS.defineExpansion;

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  /** `rest` follows the name: any parameters, with no space before their parenthesis, and then the body. */
  define(name: Token, rest: readonly Token[]): void {
    const hasParameters = rest[0]?.text === '(' && !rest[0].spaced;
    const close = hasParameters ? closeOf(rest, 0) : -1;
    const parameters = hasParameters ? splitAtCommas(rest.slice(1, close)).map(parameterName) : undefined;
    this.latest = { parameters, body: rest.slice(close + 1) };
    this.definitions.set(name.text, this.latest);
  }

  /** Adds to the body of the latest definition. */
  extend(directive: Token, tokens: readonly Token[]): void {
    if (!this.latest) throw errorAt(directive, 'there is no `#define` to continue', 'start with `#define`');
    this.latest.body.push(...tokens);
  }

  remove(name: string): void {
    this.definitions.delete(name);
  }

  /** Tokens from a body take the place of the name that brought them in, so errors point at the use. */
  expand(tokens: readonly Token[]): readonly Token[] {
    return this.definitions.size === 0 ? tokens : this.expandInside(tokens, [], 0);
  }

  /** A name is left as it is inside its own expansion; those names are `open`. */
  private expandInside(tokens: readonly Token[], open: readonly string[], depth: number): Token[] {
    const result: Token[] = [];
    for (let index = 0; index < tokens.length; index++) {
      const use = tokens[index];
      const definition = open.includes(use.text) ? undefined : this.definitions.get(use.text);
      if (!definition || (definition.parameters && tokens[index + 1]?.text !== '(')) {
        result.push(use);
        continue;
      }
      if (depth === LIMITS.defineDepth) {
        const message = `\`#define\` names are nested deeper than the limit of ${LIMITS.defineDepth}`;
        throw errorAt(use, message, 'use fewer names inside one another');
      }
      let values: Token[][] = [];
      if (definition.parameters) {
        const close = closeOf(tokens, index + 1);
        const written = splitAtCommas(tokens.slice(index + 2, close));
        this.spend(written.flat(), use);
        values = written.map((value) => this.expandInside(value, open, depth + 1));
        index = close;
      }
      const body = this.substitute(use, definition, values);
      for (const token of this.expandInside(body, [...open, use.text], depth + 1)) result.push(token);
    }
    return result;
  }

  private substitute(use: Token, { parameters = [], body }: Definition, values: readonly Token[][]): Token[] {
    if (values.length !== parameters.length) {
      const message = `\`${use.text}\` is given ${values.length} arguments, but takes ${parameters.length}`;
      throw errorAt(use, message, `write \`${use.text}(${parameters.join(', ')})\``);
    }
    const byParameter = new Map(parameters.map((parameter, index) => [parameter, values[index]]));
    const { source, column, length } = use;
    return body.flatMap((token, position) => {
      const replacement = byParameter.get(token.text) ?? [token];
      this.spend(replacement, use);
      const leadingSpace = position === 0 ? use.spaced : token.spaced;
      return replacement.map(({ kind, text, spaced }, index) => {
        return { kind, text, spaced: index === 0 ? leadingSpace : spaced, source, column, length };
      });
    });
  }

  private spend(tokens: readonly Token[], use: Token): void {
    this.charactersLeft -= tokens.reduce((sum, token) => sum + token.text.length, 0) || 1;
    if (this.charactersLeft >= 0) return;
    const message = `\`#define\` names expand to more than the limit of ${LIMITS.defineExpansion} characters`;
    throw errorAt(use, message, 'look for definitions that each use the next several times');
  }
}

function closeOf(tokens: readonly Token[], open: number): number {
  const close = closingIndex(tokens, open);
  if (close < 0) throw errorAt(tokens[open], 'this `(` is never closed', 'add the `)`');
  return close;
}

function parameterName(tokens: readonly Token[]): string {
  if (tokens.length === 1 && tokens[0].kind === 'word') return tokens[0].text;
  throw errorAt(
    tokens[0],
    'a parameter must be a name',
    'if the body starts here, put a space before its `(`',
  );
}
