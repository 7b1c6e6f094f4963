// What generated code may use on a platform.

import { type Cpu, cellsOf } from '../../machine/cpu.js';
import { z80 } from '../../z80/cpu.js';
import { type PlatformName, platformNamed } from '../../z80/platforms.js';
import type { Timing } from '../../z80/timing.js';

export interface Target {
  readonly cpu: Cpu;
  readonly timing: Timing;
  /** Cells that must never change. */
  readonly reserved: ReadonlySet<number>;
  /** Recipes may ignore these and be filtered out, but a wide operation needs some way that fits. */
  readonly may: {
    readonly ix: boolean;
    readonly iy: boolean;
    readonly exx: boolean;
    readonly exAf: boolean;
    readonly undocumented: boolean;
    readonly tables: boolean;
  };
}

/** `named` are the cells that the contract itself uses: a platform's mere advice gives way to those. */
export function targetFor(name: PlatformName, tables = true, named: readonly string[] = []): Target {
  const cpu = z80(name);
  const { reservations, avoids, forbids, timing } = platformNamed(name);
  const avoided = named.some((cell) => cell.endsWith("'")) ? [] : avoids.registers;
  const registers = [...reservations.flatMap((reservation) => reservation.registers), ...avoided];
  const reserved = new Set(registers.flatMap((register) => cellsOf(cpu, register)));
  const free = (...names: string[]): boolean =>
    names.every((register) => cellsOf(cpu, register).every((cell) => !reserved.has(cell)));
  const undocumented = !avoids.undocumented && !forbids.includes('undocumented-opcode');
  const may = {
    ix: free('IX'),
    iy: free('IY'),
    exx: free("BC'", "DE'", "HL'"),
    exAf: free("AF'"),
    undocumented,
    tables,
  };
  return { cpu, timing, reserved, may };
}
