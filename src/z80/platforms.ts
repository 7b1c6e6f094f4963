// The computers that a Z80 routine may have to live in. docs/platforms.md gives the sources.

import type { Platform, Reservation } from '../machine/cpu.js';
import { cpcTiming, msxTiming, plainTiming, type Timing } from './timing.js';

export const PLATFORM_NAMES = [
  'portable',
  'bare',
  'ti83p',
  'spectrum',
  'zx81',
  'msx',
  'cpc',
  'sms',
  'cpm',
] as const;

export type PlatformName = (typeof PLATFORM_NAMES)[number];

export interface Z80Platform extends Platform {
  readonly timing: Timing;
}

const SHADOW_SET = ["AF'", "BC'", "DE'", "HL'"];

function never(registers: readonly string[], reason: string): Reservation {
  return { registers, reason, freeWithInterruptsOff: false, mustSurvive: true };
}

function withInterruptsOff(registers: readonly string[], reason: string, mustSurvive = true): Reservation {
  return { registers, reason, freeWithInterruptsOff: true, mustSurvive };
}

const DEFAULTS: Omit<Z80Platform, 'name' | 'description'> = {
  reservations: [],
  forbids: ['below-stack'],
  hasUnmaskableInterrupt: false,
  avoids: { registers: [], undocumented: false },
  timing: plainTiming,
};

const PLATFORMS: Record<PlatformName, Partial<Z80Platform> & { description: string }> = {
  portable: {
    description: 'any Z80 computer',
    reservations: [
      never(['IY', ...SHADOW_SET], 'portable code leaves IY and the shadow registers to the system'),
    ],
    forbids: ['below-stack', 'self-modifying', 'undocumented-opcode'],
    hasUnmaskableInterrupt: true,
  },
  bare: { description: 'a Z80 with no restrictions', forbids: [] },
  ti83p: {
    description: 'the TI-83 Plus',
    reservations: [
      withInterruptsOff(['IY'], "the system's interrupt reaches its flags through IY"),
      withInterruptsOff(SHADOW_SET, "the system's interrupt overwrites the shadow registers", false),
    ],
    // The Nspire's 84 Plus mode lacks the undocumented opcodes.
    avoids: { registers: [], undocumented: true },
  },
  spectrum: {
    description: 'the ZX Spectrum',
    reservations: [withInterruptsOff(['IY'], "the ROM's interrupt reaches the system variables through IY")],
    // BASIC needs HL' back.
    avoids: { registers: ["HL'"], undocumented: false },
  },
  zx81: {
    description: 'the ZX81',
    reservations: [never(['IX', 'IY', "AF'", 'I'], "the display's interrupts rely on IX, IY, AF' and I")],
    hasUnmaskableInterrupt: true,
  },
  msx: { description: 'an MSX cartridge', forbids: ['below-stack', 'self-modifying'], timing: msxTiming },
  cpc: {
    description: 'the Amstrad CPC',
    reservations: [
      withInterruptsOff(
        ["BC'", "CF'"],
        "the firmware's interrupt keeps its state in BC' and the carry of AF'",
      ),
    ],
    timing: cpcTiming,
    timeUnit: { name: 'NOPs', cycles: 4 },
  },
  sms: {
    description: 'a Master System cartridge',
    forbids: ['below-stack', 'self-modifying'],
    hasUnmaskableInterrupt: true,
    // Many games give the shadow registers to their interrupt.
    avoids: { registers: SHADOW_SET, undocumented: false },
  },
  cpm: {
    description: 'CP/M, which may run on a Z180',
    forbids: ['below-stack', 'undocumented-opcode'],
    // Some BIOSes use the shadow registers in their interrupts.
    avoids: { registers: SHADOW_SET, undocumented: true },
  },
};

export function platformNamed(name: PlatformName): Z80Platform {
  return { ...DEFAULTS, ...PLATFORMS[name], name };
}
