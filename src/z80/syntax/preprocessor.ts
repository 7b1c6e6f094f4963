// The lines that decide what the other lines are: conditionals and `#define`.

import { Conditionals } from '../../assembler/conditionals.js';
import type { Defines } from '../../assembler/defines.js';
import { errorAt, placeOf } from '../../assembler/place.js';
import type { Token } from '../../assembler/tokens.js';
import { directiveOf, isLabel } from './fields.js';
import type { Reading } from './reading.js';

/** What is known of the program above the line. */
export interface Knowledge {
  isSymbol(name: string): boolean;
  holds(condition: readonly Token[]): boolean;
}

export class Preprocessor {
  private readonly conditionals = new Conditionals();

  constructor(
    private readonly defines: Defines,
    private readonly reading: Reading,
    private readonly knowledge: Knowledge,
  ) {}

  /** The tokens to assemble, or undefined if the line is skipped. */
  process(line: readonly Token[]): readonly Token[] | undefined {
    const tokens = joinHash(line);
    const isOurs = directiveOf(tokens[0]) !== undefined && !isLabel(tokens, 0, this.reading);
    if (isOurs && this.readConditional(tokens)) return undefined;
    if (!this.conditionals.active) return undefined;
    if (isOurs && this.readDefinition(tokens)) return [];
    return this.defines.expand(tokens);
  }

  endFile(): void {
    this.conditionals.endFile();
  }

  private readConditional([keyword, ...rest]: readonly Token[]): boolean {
    const holds = (): boolean => {
      const condition = this.defines.expand(rest);
      if (condition.length > 0) return this.knowledge.holds(condition);
      throw errorAt(keyword, `\`${keyword.text}\` has no condition`, `write \`${keyword.text} SIZE > 4\``);
    };
    const isDefined = (): boolean => {
      const name = nameAfter(keyword, rest).text;
      expectEnd(rest.slice(1));
      return this.defines.has(name) || this.knowledge.isSymbol(name);
    };
    switch (directiveOf(keyword)) {
      case 'if':
        this.conditionals.open(keyword, holds);
        return true;
      case 'ifDefined':
        this.conditionals.open(keyword, isDefined);
        return true;
      case 'ifUndefined':
        this.conditionals.open(keyword, () => !isDefined());
        return true;
      case 'elseIf':
        this.conditionals.branch(keyword, holds);
        return true;
      case 'else':
        expectEnd(rest);
        this.conditionals.branch(keyword);
        return true;
      case 'endIf':
        expectEnd(rest);
        this.conditionals.close(keyword);
        return true;
      default:
        return false;
    }
  }

  private readDefinition([keyword, ...rest]: readonly Token[]): boolean {
    switch (directiveOf(keyword)) {
      case 'define':
        this.defines.define(nameAfter(keyword, rest), rest.slice(1));
        return true;
      case 'continueDefine':
        this.defines.extend(keyword, rest);
        return true;
      case 'undefine':
        this.defines.remove(nameAfter(keyword, rest).text);
        return true;
      default:
        return false;
    }
  }
}

/** At the start of a line, `#` and a word are one keyword. */
function joinHash(tokens: readonly Token[]): readonly Token[] {
  if (tokens[0]?.text !== '#' || tokens[1]?.kind !== 'word') return tokens;
  const [hash, word, ...rest] = tokens;
  return [{ ...word, ...placeOf([hash, word]), text: `#${word.text}` }, ...rest];
}

function nameAfter(keyword: Token, [name]: readonly Token[]): Token {
  if (name?.kind === 'word') return name;
  throw errorAt(name ?? keyword, `\`${keyword.text}\` needs a name`, `write \`${keyword.text} NAME\``);
}

function expectEnd([extra]: readonly Token[]): void {
  if (extra)
    throw errorAt(extra, `unexpected \`${extra.text}\``, 'put it on a line of its own, or after a `;`');
}
