import { CELLS, REGISTERS } from './registers.js';

/** State that no program can name. */
const HIDDEN = ['IFF1', 'IFF2', 'IM', 'WZ', 'Q', 'AFTER_EI', 'AFTER_LD_A_IR'];

const names = [...REGISTERS].filter(([name]) => !HIDDEN.includes(name));

/** The Z80 as the contract language sees it. */
export const Z80_VOCABULARY = {
  registers: new Map(names.map(([name, cells]) => [name, cells.map((cell) => CELLS[cell].name)])),
  cellBits: new Map(CELLS.filter(({ name }) => !HIDDEN.includes(name)).map(({ name, bits }) => [name, bits])),
  stackPointer: 'SP',
  specialCells: ['I', 'R'],
  addressBits: 16,
};
