// How reports name variables and show their values.

import type { Operand } from '../../contract/model.js';
import { fractionBitsOf } from '../../contract/types.js';
import { formatDecimal } from '../../numbers/decimal.js';
import { hex } from '../../numbers/integer.js';
import type { Spot } from '../knowledge.js';
import type { Rig } from '../rig/rig.js';

export function spotName({ cpu }: Rig, spot: Spot): string {
  if (spot.kind === 'cell') return cpu.cells[spot.cell].name;
  if (spot.kind === 'memory') return `[${hex(spot.address, cpu.addressBits)}]`;
  return `[${cpu.cells[cpu.stackPointer].name}${spot.offset < 0 ? '' : '+'}${spot.offset}]`;
}

export function spotBits({ cpu }: Rig, spot: Spot): number {
  return spot.kind === 'cell' ? cpu.cells[spot.cell].bits : 8;
}

export function decimalOf({ type }: Operand, raw: bigint): string {
  return formatDecimal(raw, fractionBitsOf(type));
}

export function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
