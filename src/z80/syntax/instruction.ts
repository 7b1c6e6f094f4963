// Matches an instruction's text to the forms of the table.

import { errorAt, placeOf, textAt } from '../../assembler/place.js';
import type { Token } from '../../assembler/tokens.js';
import type { InputError } from '../../errors/input-error.js';
import { suggestInstead } from './alternatives.js';
import { MNEMONICS, patternsFor, type ShapeNode } from './forms.js';
import { isRegister, type OperandSense, sensesOf } from './operands.js';
import type { Reading } from './reading.js';
import { MNEMONIC_ALIASES } from './spellings.js';
import type { Instruction } from './statement.js';

type Senses = readonly (readonly OperandSense[])[];

const NAMES_ACCUMULATOR: ReadonlySet<string> = new Set(['add', 'adc', 'sbc']);
const IMPLIES_ACCUMULATOR: ReadonlySet<string> = new Set(['sub', 'and', 'xor', 'or', 'cp']);

/** The table's name for a word, if it is a mnemonic. */
export function mnemonicOf(word: string): string | undefined {
  const lower = word.toLowerCase();
  return MNEMONICS.has(lower) ? lower : MNEMONIC_ALIASES.get(lower);
}

export function standsAlone(mnemonic: string): boolean {
  return patternsFor(mnemonic, []).length > 0;
}

/** `tokens` are the whole statement, and `operands` those between its commas. */
export function readInstruction(
  mnemonic: string,
  tokens: readonly Token[],
  operands: readonly Token[][],
  reading: Reading,
  registerAliases: ReadonlyMap<string, string>,
): Instruction {
  const written = operands.map((operand) => sensesOf(operand, registerAliases));
  const senses = inZilogForm(mnemonic, written);
  if (senses.length < written.length && reading.inAll((dialect) => dialect.repeatsForOperands)) {
    const last = textAt(placeOf(operands[1]));
    const message = `this dialect reads this as two instructions, \`${mnemonic} a\` and \`${mnemonic} ${last}\``;
    throw errorAt(placeOf(tokens), message, `write \`${mnemonic} ${last}\`, or the two on separate lines`);
  }

  const chosen = match(MNEMONICS.get(mnemonic), senses, 0);
  if (!chosen) throw noSuchInstruction(mnemonic, tokens, operands, senses);
  return {
    kind: 'instruction',
    patterns: patternsFor(
      mnemonic,
      chosen.map((sense) => sense.shape),
    ),
    values: chosen.map(({ value }) => value && reading.parse(value)),
  };
}

function noSuchInstruction(
  mnemonic: string,
  tokens: readonly Token[],
  operands: readonly Token[][],
  senses: Senses,
): InputError {
  const [keyword, first, second] = tokens;
  if (operands.length === 1 && second?.spaced && isRegister(first.text.toLowerCase())) {
    const fixed = `${keyword.text} ${first.text},${spell(tokens.slice(2))}`;
    return errorAt(second, 'a comma is missing between the operands', `write \`${fixed}\``);
  }
  const stray = operands.find(
    ([word, next]) => isRegister(word.text.toLowerCase()) && next?.kind === 'word',
  )?.[1];
  if (stray)
    return errorAt(stray, `unexpected \`${stray.text}\` after a register`, 'a comment starts with `;`');
  const text = `${keyword.text} ${operands.map(spell).join(',')}`;
  const message =
    operands.length === 0 ? `\`${keyword.text}\` is missing its operands` : `the Z80 has no \`${text}\``;
  const shapes = senses.map(([likeliest]) => likeliest.shape);
  return errorAt(placeOf(tokens), message, suggestInstead(mnemonic, shapes));
}

function spell(tokens: readonly Token[]): string {
  return tokens.map(({ text, spaced }, index) => (spaced && index > 0 ? ` ${text}` : text)).join('');
}

/** Rewrites the usual liberties: `add b`, `sub a,b`, `jp hl`, `in (c)` and `ex af,af`. */
function inZilogForm(mnemonic: string, senses: Senses): Senses {
  const first = senses[0]?.[0].shape;
  if (senses.length === 1) {
    if (NAMES_ACCUMULATOR.has(mnemonic)) return [[{ shape: 'a' }], senses[0]];
    if (mnemonic === 'jp' && ['hl', 'ix', 'iy'].includes(first)) return [[{ shape: `(${first})` }]];
    if (mnemonic === 'in' && first === '(c)') return [[{ shape: 'f' }], senses[0]];
  }
  if (senses.length === 2) {
    if (IMPLIES_ACCUMULATOR.has(mnemonic) && first === 'a') return [senses[1]];
    if (mnemonic === 'ex' && senses[1][0].shape === 'af') return [senses[0], [{ shape: "af'" }]];
  }
  return senses;
}

/** A sense for each operand from `index` on, such that the Z80 has the instruction. */
function match(node: ShapeNode | undefined, senses: Senses, index: number): OperandSense[] | undefined {
  if (!node) return undefined;
  if (index === senses.length) return node.patterns.length > 0 ? [] : undefined;
  for (const sense of senses[index]) {
    const rest = match(node.next.get(sense.shape), senses, index + 1);
    if (rest) return [sense, ...rest];
  }
  return undefined;
}
