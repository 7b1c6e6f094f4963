// Reads the directives that put something in memory or move the current address.

import type { Expression } from '../../assembler/expression.js';
import { errorAt, placeOf } from '../../assembler/place.js';
import { stringBytes } from '../../assembler/strings.js';
import type { Token } from '../../assembler/tokens.js';
import type { Directive } from './directives.js';
import type { Reading } from './reading.js';
import type { Action, Data } from './statement.js';

export interface DirectiveUse {
  readonly keyword: Token;
  readonly operands: readonly Token[][];
  readonly reading: Reading;
  /** The line's comment says that its bytes are an instruction. */
  readonly markedAsCode: boolean;
}

const LARGEST_POWER = 15;

export const STORAGE_READERS: Readonly<Partial<Record<Directive, (use: DirectiveUse) => Action>>> = {
  bytes: (use) =>
    data(use, 1, (token) => stringBytes(token, use.reading.encoding, hasEscapes(token, use.reading))),
  ascii: (use) => ascii(use),
  asciiWithZero: (use) => {
    const text = ascii(use);
    return { ...text, items: [...text.items, [0]] };
  },
  words: (use) => data(use, 2),
  longs: (use) => data(use, 4),
  origin: (use) => ({ kind: 'origin', address: expressions(use, ['address'], 1)[0] }),
  space: (use) => space(use, 1),
  // Assemblers fill with different bytes when none is given.
  fill: (use) => space(use, 2),
  align: (use) => align(use, (boundary) => isPower(boundary, use)),
  alignToSize: (use) => align(use, () => false),
  alignToPower: (use) => align(use, () => true),
};

function data(use: DirectiveUse, width: Data['width'], readString?: (token: Token) => number[]): Data {
  const { keyword, operands, reading, markedAsCode } = use;
  // A bare `.text` is GNU's code section.
  if (operands.length === 0 && keyword.text.toLowerCase() !== '.text') {
    throw errorAt(keyword, `\`${keyword.text}\` has no values`, `write \`${keyword.text} 1,2,3\``);
  }
  const items = operands.map((tokens) => {
    const isString = tokens.length === 1 && tokens[0].kind === 'string';
    return isString && readString ? readString(tokens[0]) : reading.parse(tokens);
  });
  return { kind: 'data', width, items, isCode: markedAsCode };
}

function ascii(use: DirectiveUse): Data {
  return data(use, 1, (token) => stringBytes(token, use.reading.encoding, true));
}

/** Nobody writes `"\n"` for a backslash and an n unless their assembler makes them. Apostrophes are less clear. */
function hasEscapes(token: Token, reading: Reading): boolean {
  if (!/\\../.test(token.text)) return false;
  const quote = token.text[0];
  if (quote === '"') return !reading.inAll((dialect) => dialect.verbatimQuotes?.includes(quote));
  return !reading.agreed((dialect) => dialect.verbatimQuotes?.includes(quote), token, [
    'plain text',
    'an escape',
  ]);
}

function space(use: DirectiveUse, fewest: number): Action {
  const [size, fill] = expressions(use, ['size', 'byte'], fewest);
  return { kind: 'space', size, fill };
}

function align(use: DirectiveUse, byPower: (boundary: Expression) => boolean): Action {
  const [boundary, fill] = expressions(use, ['boundary', 'byte'], 1);
  return { kind: 'align', boundary, fill, byPower: byPower(boundary) };
}

function isPower({ items: [first] }: Expression, { keyword, operands, reading }: DirectiveUse): boolean {
  if (first.kind === 'number' && first.value > LARGEST_POWER) return false;
  const place = placeOf([keyword, ...operands[0]]);
  return reading.agreed((dialect) => dialect.alignsByPower, place, ['a power of two', 'a count of bytes']);
}

function expressions(
  { keyword, operands, reading }: DirectiveUse,
  names: readonly string[],
  fewest: number,
): Expression[] {
  if (operands.length < fewest) {
    const usage = `write \`${keyword.text} ${names.slice(0, fewest).join(',')}\``;
    throw errorAt(keyword, `\`${keyword.text}\` is missing its ${names[operands.length]}`, usage);
  }
  if (operands.length > names.length) {
    const usage = `write \`${keyword.text} ${names.join(',')}\``;
    throw errorAt(placeOf(operands[names.length]), `\`${keyword.text}\` has too many operands`, usage);
  }
  return operands.map((tokens) => reading.parse(tokens));
}
