// How the compiled loop hands a case to the routine: rig/stage.ts as WebAssembly text. Variable n is
// the local $vn. Whatever is the same in every case is taken from a stage that is already set.

import { mask } from '../../machine/value.js';
import type { Layout } from '../rig/layouts.js';
import type { Rig } from '../rig/rig.js';
import { byteAddress, spotAddress, staleMask } from '../rig/stage.js';
import { holds } from '../subject.js';
import { i32 } from './judge-code.js';
import { i64 } from './oracle-code.js';

export interface Feed {
  /** Code for a cell's value on entry. */
  cell(index: number): string;
  /** Code that puts the case's values into memory. */
  readonly stores: string;
}

function bitsOf(variable: number, lowBit: number, bits: number): string {
  const shifted = `(i64.shr_s (local.get $v${variable}) ${i64(Math.min(lowBit, 63))})`;
  return `(i32.and (i32.wrap_i64 ${shifted}) ${i32(mask(bits))})`;
}

export function feedFor({ cpu, stage, subject, knowledge }: Rig, layout: Layout): Feed {
  const { inputs } = subject.contract;
  const cells = new Map<number, string>();
  const stores: string[] = [];
  const storeByte = (address: number, value: string): void => {
    stores.push(`(i32.store8 ${i32(stage.state.map.words + 4 * address)} ${value})`);
  };

  inputs.forEach((input, variable) => {
    if (input.role === 'pointer') return;
    let lowBit = 0;
    for (const cell of stage.inputCells[variable]) {
      cells.set(cell, bitsOf(variable, lowBit, cpu.cells[cell].bits));
      lowBit += cpu.cells[cell].bits;
    }
    const area = layout.inputs[variable];
    for (let at = 0; area && at < area.size; at++)
      storeByte(byteAddress(input, area, at), bitsOf(variable, 8 * at, 8));
  });

  knowledge.stale.forEach((stale, index) => {
    const { spot } = stale;
    const bits = `(i32.shl ${bitsOf(inputs.length + index, 0, stale.bits)} ${i32(stale.lowBit)})`;
    const over = (background: number): string => `(i32.or ${i32(background & ~staleMask(stale))} ${bits})`;
    if (spot.kind === 'cell') cells.set(spot.cell, over(stage.entry[spot.cell]));
    else if (!layout.inputs.some((area) => area && holds(area, spotAddress(spot, layout))))
      storeByte(spotAddress(spot, layout), over(stage.state.byte(spotAddress(spot, layout))));
  });

  const entry = stage.entry.slice();
  return { cell: (index) => cells.get(index) ?? i32(entry[index]), stores: stores.join('\n') };
}
