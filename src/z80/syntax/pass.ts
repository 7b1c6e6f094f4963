// One walk over the statements, which gives each its address and each symbol its value.

import type { Environment, Failure } from '../../assembler/evaluate.js';
import type { Expression } from '../../assembler/expression.js';
import { explainFailure } from '../../assembler/failures.js';
import { errorAt } from '../../assembler/place.js';
import type { SymbolTable } from '../../assembler/symbols.js';
import { isRegister } from './operands.js';
import type { Significance } from './reading.js';
import type { Action, Context, Data, Statement } from './statement.js';

export const MEMORY_SIZE = 0x10000;

/** It lets pass whatever has no value yet, since a later pass may find one. */
export class Pass {
  constructor(
    protected readonly symbols: SymbolTable,
    protected address: number,
  ) {}

  run(statement: Statement): void {
    const { action } = statement;
    if (action.kind === 'label') action.symbol.value = this.address;
    else if (action.kind === 'assignment') action.symbol.value = this.evaluate(action.value, statement);
    else this.address += this.advanceOf(action, statement);
  }

  /** A condition is settled when it is read, because it decides which lines there are. */
  holds(condition: Expression, context: Context): boolean {
    const value = context.reading.value(condition, this.environment(context, 0), (result) =>
      Number(result !== 0),
    );
    if (typeof value === 'number') return value !== 0;
    if (value.reason !== 'unknown-symbol')
      throw explainFailure(value, context.scope, this.symbols, hintForName);
    const hint = 'a condition can use only what is defined above it';
    throw errorAt(value.place, `\`${value.name}\` has no value at this point`, hint);
  }

  protected evaluate(expression: Expression, context: Context): number | Failure {
    return context.reading.estimate(expression, this.environment(context, 0));
  }

  /** The value that the dialects agree on, or an error. `offset` is the bytes of data before it in its statement. */
  protected require(expression: Expression, context: Context, significant: Significance, offset = 0): number {
    const value = context.reading.value(expression, this.environment(context, offset), significant);
    if (typeof value === 'number') return value;
    throw explainFailure(value, context.scope, this.symbols, hintForName);
  }

  private advanceOf(action: Action, context: Context): number {
    switch (action.kind) {
      case 'instruction':
        return action.patterns[0].length;
      case 'data':
        return lengthOf(action);
      case 'origin':
        return this.numberOr(this.address, action.address, context) - this.address;
      case 'space':
        return this.numberOr(0, action.size, context);
      case 'align': {
        const written = this.numberOr(1, action.boundary, context);
        const boundary = Math.min(Math.max(action.byPower ? 2 ** written : written, 1), MEMORY_SIZE);
        return (boundary - (this.address % boundary)) % boundary;
      }
      default:
        return 0;
    }
  }

  private numberOr(fallback: number, expression: Expression, context: Context): number {
    const value = this.evaluate(expression, context);
    return typeof value === 'number' ? value : fallback;
  }

  private environment({ scope }: Context, offset: number): Environment {
    const lookUp = (name: string): number | undefined => {
      const value = this.symbols.find(name, scope)?.value;
      return typeof value === 'number' ? value : undefined;
    };
    return { address: this.address, offset, lookUp };
  }
}

function lengthOf({ items, width }: Data): number {
  return items.reduce((length, item) => length + ('items' in item ? width : item.length), 0);
}

function hintForName(name: string): string | undefined {
  if (/^[\da-f]+h$/i.test(name)) return `a number starts with a digit: write \`0${name}\``;
  if (!isRegister(name.toLowerCase())) return undefined;
  return 'a register cannot be part of an expression; only IX and IY take an offset, as in `(ix+1)`';
}
