// Chooses registers for the places that a contract leaves to the generator.

import { cellSet } from '../../../machine/effect.js';
import type { Datum } from '../../lower/value.js';
import { ALL_REGISTERS, cellsIn, HALVES, type Pair, type Register } from '../code/registers.js';
import type { Binding } from '../plan/plan.js';
import type { Target } from '../target.js';

export type Places = ReadonlyMap<string, readonly Register[]>;

const PAIR_ORDER: readonly Pair[] = ['hl', 'de', 'bc', 'ix', 'iy', "hl'", "de'", "bc'"];
const BYTE_ORDER: readonly Register[] = ['a', ...PAIR_ORDER.flatMap((pair) => HALVES[pair]), "a'"];

export function usableRegisters(target: Target): Register[] {
  const reserved = [...target.reserved].reduce((cells, cell) => cells | cellSet(cell), 0n);
  const isUsable = (register: Register): boolean =>
    (cellsIn(register) & reserved) === 0n &&
    (!register.endsWith("'") || (register === "a'" ? target.may.exAf : target.may.exx));
  return ALL_REGISTERS.filter((register) => BYTE_ORDER.includes(register) && isUsable(register));
}

/**
 * Gives each byte the register that it is best in, if that is available, and the rest whole pairs where
 * they can have them. Undefined if there are too few registers.
 */
export function chooseRegisters(
  bindings: readonly Binding[],
  bestFor: (datum: Datum) => readonly Register[],
  available: readonly Register[],
  unwelcome: ReadonlySet<Register>,
): Map<string, Register[]> | undefined {
  const open = new Set(available);
  const take = (register: Register | undefined): Register | undefined =>
    register && open.delete(register) ? register : undefined;
  const chosen = bindings.map(({ bytes }) =>
    bytes.map((datum) => take(bestFor(datum).find((register) => open.has(register)))),
  );
  const byWelcome = (a: readonly Register[], b: readonly Register[]): number => {
    const rank = (registers: readonly Register[]): number =>
      registers[0].length > 1 ? 2 : Number(registers.some((register) => unwelcome.has(register)));
    return rank(a) - rank(b);
  };
  const pairs = PAIR_ORDER.map((pair) => HALVES[pair]).sort(byWelcome);
  const singles = BYTE_ORDER.map((register) => [register])
    .sort(byWelcome)
    .flat();

  for (const registers of chosen) {
    for (let at = 0; at < registers.length; at++) {
      if (registers[at]) continue;
      const needsTwo = at + 1 < registers.length && !registers[at + 1];
      const pair = needsTwo ? pairs.find((halves) => halves.every((half) => open.has(half))) : undefined;
      const partner = pairs.find(([low, high]) => low === registers[at - 1] && open.has(high))?.[1];
      if (pair) registers[at + 1] = take(pair[1]);
      registers[at] = take(pair?.[0] ?? partner ?? singles.find((register) => open.has(register)));
      if (!registers[at]) return undefined;
    }
  }
  return new Map(bindings.map(({ place }, index) => [place as string, chosen[index] as Register[]]));
}
