// Pairs each return with the calls that it can go back to.

import type { Instruction, Transfer } from '../machine/effect.js';
import { isConstant } from '../machine/value.js';

export interface CodeSource {
  readonly addressMask: number;
  /** Undefined where there is no instruction that can be relied on. */
  instructionAt(address: number): Instruction | undefined;
  /** Where a computed jump has been seen to go. */
  targetsFrom(address: number): readonly number[];
}

export interface Returns {
  /** For each return's address: the addresses that follow the calls of its subroutine. */
  readonly sites: ReadonlyMap<number, ReadonlySet<number>>;
  /** How many instructions can be reached. */
  readonly size: number;
}

export function addressAfter({ address, length }: Instruction, code: CodeSource): number {
  return (address + length) & code.addressMask;
}

export function findReturns(code: CodeSource, entry: number): Returns {
  const reached = new Set<number>();
  const callers = new Map<number, Set<number>>([[entry, new Set()]]);
  const targetsOf = ({ target }: Transfer, address: number): readonly number[] =>
    isConstant(target) ? [target.n] : code.targetsFrom(address);

  /** Steps over calls, noting each. Gives the addresses of the returns. */
  const walk = (start: number): number[] => {
    const returns: number[] = [];
    const seen = new Set([start]);
    for (const address of seen) {
      const instruction = code.instructionAt(address);
      if (!instruction) continue;
      reached.add(address);
      const following = addressAfter(instruction, code);
      for (const { transfer, halts } of instruction.effect.paths) {
        if (!halts && (!transfer || transfer.kind === 'call')) seen.add(following);
        if (transfer?.kind === 'return') returns.push(address);
        for (const target of transfer ? targetsOf(transfer, address) : []) {
          if (transfer?.kind === 'call')
            callers.set(target, (callers.get(target) ?? new Set<number>()).add(following));
          else seen.add(target);
        }
      }
    }
    return returns;
  };

  const returnsOf = new Map<number, number[]>();
  for (const start of callers.keys()) returnsOf.set(start, walk(start));
  const sites = new Map<number, Set<number>>();
  for (const [start, returns] of returnsOf) {
    for (const address of returns)
      sites.set(address, new Set([...(sites.get(address) ?? []), ...(callers.get(start) ?? [])]));
  }
  return { sites, size: reached.size };
}
