// The byte registers that generated code keeps numbers in.

import { cellSet } from '../../../machine/effect.js';
import { cellsNamed } from '../../../z80/registers.js';

export type MainRegister = 'a' | 'b' | 'c' | 'd' | 'e' | 'h' | 'l';
export type IndexHalf = 'ixh' | 'ixl' | 'iyh' | 'iyl';
/** `f` holds a truth value in one of its flags, and nothing useful in the others. */
export type Register = MainRegister | IndexHalf | 'f' | `${MainRegister | 'f'}'`;

export type Pair = 'af' | 'bc' | 'de' | 'hl' | 'ix' | 'iy' | "af'" | "bc'" | "de'" | "hl'";

export const MAIN_REGISTERS: readonly MainRegister[] = ['a', 'b', 'c', 'd', 'e', 'h', 'l'];

/** Low half first, like every list of bytes in the generator. */
export const HALVES: Readonly<Record<Pair, readonly [Register, Register]>> = {
  af: ['f', 'a'],
  bc: ['c', 'b'],
  de: ['e', 'd'],
  hl: ['l', 'h'],
  ix: ['ixl', 'ixh'],
  iy: ['iyl', 'iyh'],
  "af'": ["f'", "a'"],
  "bc'": ["c'", "b'"],
  "de'": ["e'", "d'"],
  "hl'": ["l'", "h'"],
};

export const PAIRS = Object.keys(HALVES) as readonly Pair[];
export const ALL_REGISTERS: readonly Register[] = PAIRS.flatMap((pair) => HALVES[pair]);

const PAIR_OF = new Map(PAIRS.flatMap((pair) => HALVES[pair].map((half) => [half, pair])));

export function pairOf(register: Register): Pair {
  return PAIR_OF.get(register) as Pair;
}

/** The pair whose halves these are, if there is one. */
export function asPair(low: unknown, high: unknown): Pair | undefined {
  const pair = PAIR_OF.get(low as Register);
  return pair && HALVES[pair][0] === low && HALVES[pair][1] === high ? pair : undefined;
}

export function isMain(register: unknown): register is MainRegister {
  return MAIN_REGISTERS.includes(register as MainRegister);
}

const CELL_SETS = new Map<string, bigint>();

/** The machine's cells behind registers, pairs or flags, as a bit set. */
export function cellsIn(...names: readonly string[]): bigint {
  let cells = 0n;
  for (const name of names) {
    let own = CELL_SETS.get(name);
    own ??= cellsNamed(name.toUpperCase()).reduce((set, cell) => set | cellSet(cell), 0n);
    CELL_SETS.set(name, own);
    cells |= own;
  }
  return cells;
}

/** Bytes as pairs where they can be, most significant first and in upper case: `['DE', 'HL']`. */
export function piecesOf(registers: readonly Register[]): string[] {
  const pieces: string[] = [];
  for (let at = 0; at < registers.length; at++) {
    const pair = asPair(registers[at], registers[at + 1]);
    pieces.unshift((pair ?? registers[at]).toUpperCase());
    if (pair) at++;
  }
  return pieces;
}
