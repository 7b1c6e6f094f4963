import type { Contract, Vocabulary } from '../../src/contract/model.js';
import { parseContract } from '../../src/contract/parse.js';
import { Z80_VOCABULARY } from '../../src/z80/vocabulary.js';

function withBits(cells: readonly string[], bits: number): [string, number][] {
  return cells.map((cell) => [cell, bits]);
}

function ownNames(cellBits: ReadonlyMap<string, number>): [string, string[]][] {
  return [...cellBits.keys()].map((cell) => [cell, [cell]]);
}

export const Z80: Vocabulary = Z80_VOCABULARY;

const WORDS = Array.from({ length: 15 }, (_, index) => `R${index + 1}`);
const WORD_CELLS = new Map([...withBits(WORDS, 32), ...withBits(['NF', 'ZF', 'VF', 'CF'], 1)]);

/** A 32-bit CPU with numbered registers, to show that nothing depends on the Z80. */
export const WORD_MACHINE: Vocabulary = {
  registers: new Map(ownNames(WORD_CELLS)),
  cellBits: WORD_CELLS,
  stackPointer: 'R2',
  specialCells: [],
  addressBits: 32,
};

export function parse(text: string): Contract {
  return parseContract(text, Z80);
}
