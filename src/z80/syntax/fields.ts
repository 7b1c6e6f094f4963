// Divides a line into labels and statements. Colons are optional and column 1 proves little, so it takes care.

import { errorAt } from '../../assembler/place.js';
import type { Token } from '../../assembler/tokens.js';
import type { InputError } from '../../errors/input-error.js';
import { nearestName } from '../../errors/spelling.js';
import type { Dialect } from './dialects.js';
import { DIRECTIVES, type Directive, UNSUPPORTED } from './directives.js';
import { MNEMONICS } from './forms.js';
import { mnemonicOf, standsAlone } from './instruction.js';
import type { Reading } from './reading.js';

export interface Fields {
  readonly label?: Token;
  /** A keyword and its operands, or nothing. */
  readonly body: readonly Token[];
}

const isColon = (token: Token | undefined): boolean => token?.text === ':' || token?.text === '::';
const isSeparator = (token: Token): boolean => token.text === '\\' || isColon(token);

export function directiveOf(token: Token | undefined): Directive | undefined {
  return token && DIRECTIVES.get(token.text.toLowerCase());
}

export function isAssignment(token: Token | undefined): boolean {
  const directive = directiveOf(token);
  return directive === 'constant' || directive === 'variable';
}

function isKeyword(token: Token | undefined): boolean {
  return token !== undefined && (mnemonicOf(token.text) ?? directiveOf(token)) !== undefined;
}

export function* splitFields(tokens: readonly Token[], reading: Reading): Generator<Fields> {
  let position = 0;
  while (position < tokens.length) {
    const label = isLabel(tokens, position, reading) ? tokens[position++] : undefined;
    if (label && isColon(tokens[position])) position++;
    if (label && isLabel(tokens, position, reading)) {
      yield { label, body: [] };
      continue;
    }
    const start = position;
    while (position < tokens.length && !isSeparator(tokens[position])) position++;
    yield { label, body: tokens.slice(start, position++) };
  }
}

export function isLabel(tokens: readonly Token[], position: number, reading: Reading): boolean {
  const word = tokens[position];
  if (word?.kind !== 'word' || word.text.startsWith('#')) return false;
  const next = tokens[position + 1];
  if (isColon(next)) return !isInstructionBeforeColon(tokens, position, reading);
  if (isAssignment(next)) return true;
  if (position > 0 || mnemonicOf(word.text)) return false;

  const directive = directiveOf(word);
  if (directive) return word.column === 1 && isLabelDespite(directive, word, next, reading);
  if (word.column === 1) return next === undefined || isKeyword(next) || isSeparator(next);
  // Indented, `cal neg` is more likely a slip than a label and an instruction.
  return isKeyword(next) && (tokens.length > 2 || nearestKeyword(word) === undefined);
}

function isInstructionBeforeColon(tokens: readonly Token[], position: number, reading: Reading): boolean {
  const word = tokens[position];
  const mnemonic = mnemonicOf(word.text);
  if (!mnemonic || !standsAlone(mnemonic)) return false;
  if (position > 0) return true;
  if (tokens.length === 2) return false;
  const separates = ({ colonSeparates, labelsFirstColumn }: Dialect): boolean | undefined =>
    colonSeparates && !(labelsFirstColumn && word.column === 1);
  return reading.agreed(separates, word, ['an instruction', 'a label']);
}

/** Words like `end` and `repeat` are directives to some assemblers, and good labels to others. */
function isLabelDespite(
  directive: Directive,
  word: Token,
  next: Token | undefined,
  reading: Reading,
): boolean {
  if (word.text.startsWith('.')) return false;
  if (next === undefined) return reading.inAll((dialect) => dialect.needsDot);
  return mnemonicOf(next.text) !== undefined && (directive === 'end' || directive in UNSUPPORTED);
}

function nearestKeyword(word: Token): string | undefined {
  return nearestName(word.text, [...MNEMONICS.keys(), ...DIRECTIVES.keys()]);
}

/** For a statement that starts with no instruction or directive. */
export function unknownKeyword([word, next, third]: readonly Token[]): InputError {
  if (word.kind !== 'word') {
    const message = `expected a label, an instruction or a directive, but found \`${word.text}\``;
    return errorAt(word, message, 'a comment starts with `;`');
  }
  const nearest = nearestKeyword(word);
  // After a label in column 1, the slip is in the second word.
  const mayBeLabel = word.column === 1 && (!nearest || third?.kind === 'word');
  if (mayBeLabel && next?.kind === 'word' && nearestKeyword(next)) return unknownKeyword([next]);
  const kind = /^[.#]/.test(word.text) ? 'directive' : 'instruction';
  const hint = nearest ? `did you mean \`${nearest}\`?` : 'if it is a label, put a colon after it';
  return errorAt(word, `unknown ${kind} \`${word.text}\``, hint);
}
