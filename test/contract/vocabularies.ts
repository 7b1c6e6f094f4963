import type { Contract, Vocabulary } from '../../src/contract/model.js';
import { parseContract } from '../../src/contract/parse.js';

const BYTES = "A B C D E H L I R IXH IXL IYH IYL A' F' B' C' D' E' H' L'".split(' ');
const FLAGS = 'SF ZF YF HF XF PF NF CF'.split(' ');
const PAIRS = {
  F: FLAGS,
  AF: ['A', ...FLAGS],
  BC: ['B', 'C'],
  DE: ['D', 'E'],
  HL: ['H', 'L'],
  IX: ['IXH', 'IXL'],
  IY: ['IYH', 'IYL'],
  "AF'": ["A'", "F'"],
  "BC'": ["B'", "C'"],
  "DE'": ["D'", "E'"],
  "HL'": ["H'", "L'"],
};

function withBits(cells: readonly string[], bits: number): [string, number][] {
  return cells.map((cell) => [cell, bits]);
}

function ownNames(cellBits: ReadonlyMap<string, number>): [string, string[]][] {
  return [...cellBits.keys()].map((cell) => [cell, [cell]]);
}

const Z80_CELLS = new Map([...withBits(BYTES, 8), ...withBits(FLAGS, 1), ...withBits(['SP'], 16)]);

export const Z80: Vocabulary = {
  registers: new Map([...ownNames(Z80_CELLS), ...Object.entries(PAIRS)]),
  cellBits: Z80_CELLS,
  stackPointer: 'SP',
  specialCells: ['I', 'R'],
  addressBits: 16,
};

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
