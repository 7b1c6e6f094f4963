// A piece of one setting, which knows where it stands so that errors can point at it.

import { Source } from '../../contract/syntax/source.js';
import { Tokens } from '../../contract/syntax/tokens.js';
import { InputError } from '../../errors/input-error.js';

export class Phrase {
  readonly text: string;

  private readonly start: number;

  constructor(
    private readonly setting: string,
    start = 0,
    end = setting.length,
  ) {
    const untrimmed = setting.slice(start, end);
    this.text = untrimmed.trim();
    this.start = start + untrimmed.length - untrimmed.trimStart().length;
  }

  slice(start: number, end = this.text.length): Phrase {
    return new Phrase(this.setting, this.start + start, this.start + end);
  }

  error(message: string, hint?: string): InputError {
    const length = Math.max(1, this.text.length);
    return new InputError(message, { lineText: this.setting, column: this.start + 1, length, hint });
  }

  /** Reads the phrase with a part of the contract parser. Undefined if that part leaves some of it over. */
  read<Result>(reader: (tokens: Tokens) => Result | undefined): Result | undefined {
    try {
      const tokens = new Tokens(new Source(this.text));
      const result = reader(tokens);
      return tokens.peek().kind === 'end' ? result : undefined;
    } catch (error) {
      throw error instanceof InputError ? this.error(error.message, error.details.hint) : error;
    }
  }
}
