// The Z80's state, as cells. Each flag is a cell of its own, so that unused flags cost nothing.

import type { Cell } from '../machine/cpu.js';

/** From bit 7 of F down. YF and XF are the undocumented copies of a result's bits 5 and 3. */
export const FLAGS = ['SF', 'ZF', 'YF', 'HF', 'XF', 'PF', 'NF', 'CF'] as const;

export type Flag = (typeof FLAGS)[number];

const BYTES = ['A', 'B', 'C', 'D', 'E', 'H', 'L'];
const shadow = (name: string): string => `${name}'`;
const byte = (name: string): Cell => ({ name, bits: 8, reportedAs: name });

export const CELLS: readonly Cell[] = [
  ...BYTES.map(byte),
  ...FLAGS.map((name) => ({ name, bits: 1, reportedAs: 'F' })),
  ...['IXH', 'IXL', 'IYH', 'IYL'].map(byte),
  ...BYTES.map(shadow).map(byte),
  ...FLAGS.map((name) => ({ name: shadow(name), bits: 1, reportedAs: "F'" })),
  byte('I'),
  { name: 'R', bits: 8 },
  { name: 'SP', bits: 16 },
  { name: 'IFF1', bits: 1 },
  { name: 'IFF2', bits: 1 },
  { name: 'IM', bits: 2 },
  // The internal address latch, which leaks into the flags of `bit n,(hl)`.
  { name: 'WZ', bits: 16 },
  // F if the last instruction computed flags, else 0. It leaks into the flags of `scf` and `ccf`.
  { name: 'Q', bits: 8 },
  { name: 'AFTER_EI', bits: 1 },
  { name: 'AFTER_LD_A_IR', bits: 1 },
];

const JOINED: Record<string, readonly string[]> = {
  F: FLAGS,
  AF: ['A', ...FLAGS],
  BC: ['B', 'C'],
  DE: ['D', 'E'],
  HL: ['H', 'L'],
};

function nameRegisters(): Map<string, readonly number[]> {
  const indexOf = (name: string): number => CELLS.findIndex((cell) => cell.name === name);
  const registers = new Map(CELLS.map((cell, index) => [cell.name, [index]]));
  for (const [name, parts] of Object.entries(JOINED)) {
    registers.set(name, parts.map(indexOf));
    registers.set(shadow(name), parts.map(shadow).map(indexOf));
  }
  for (const name of ['IX', 'IY']) registers.set(name, [`${name}H`, `${name}L`].map(indexOf));
  return registers;
}

export const REGISTERS: ReadonlyMap<string, readonly number[]> = nameRegisters();

export function cellsNamed(register: string): readonly number[] {
  const cells = REGISTERS.get(register);
  if (!cells) throw new Error(`the Z80 has no register ${register}`);
  return cells;
}
