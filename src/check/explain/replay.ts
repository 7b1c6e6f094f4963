// Runs one case on the interpreter and the slow oracle, noting which instructions did what.

import { LOADED } from '../../engine/state.js';
import type { Instruction, Path } from '../../machine/effect.js';
import type { Rig, Trial } from '../rig/rig.js';
import { type WriteKind, writeKind } from '../rig/writes.js';

export interface Step {
  readonly instruction: Instruction;
  readonly path: Path;
}

export interface Access {
  readonly address: number;
  readonly step: Step;
  /** The instruction that last changed each cell before this one. */
  readonly writers: ReadonlyMap<number, Instruction>;
}

export interface Replay {
  readonly faults: number;
  readonly last: Step | undefined;
  /** Where the last instruction sent control. */
  readonly next: number;
  /** The latest jump backward: in a run that hangs, it closes the loop. */
  readonly lastLoop: Instruction | undefined;
  /** Each path that was taken, in the order first taken. */
  readonly steps: readonly Step[];
  readonly lastWriters: ReadonlyMap<number, Instruction>;
  /** By address: the first load from it, and the last store to it. */
  readonly loads: ReadonlyMap<number, Instruction>;
  readonly stores: ReadonlyMap<number, Instruction>;
  /** Stores to the program's own bytes. */
  readonly patches: ReadonlyMap<number, Instruction>;
  readonly readBelowStack: Instruction | undefined;
  /** The first access that is to no operand, and not to the stack or the program. */
  readonly outsideAccess: Access | undefined;
  readonly strayWrite: { readonly instruction: Instruction; readonly write: WriteKind } | undefined;
}

export function replay(rig: Rig, trial: Trial): Replay {
  const { state, shadows } = rig.stage;
  const steps = new Map<Path, Map<number, Step>>();
  const ordered: Step[] = [];
  const [lastWriters, loads, stores, patches] = [0, 1, 2, 3].map(() => new Map<number, Instruction>());
  const touched: number[] = [];
  const seen: {
    -readonly [Key in
      | 'last'
      | 'next'
      | 'lastLoop'
      | 'readBelowStack'
      | 'outsideAccess'
      | 'strayWrite']: Replay[Key];
  } = {
    last: undefined,
    next: rig.call.entry,
    lastLoop: undefined,
    readBelowStack: undefined,
    outsideAccess: undefined,
    strayWrite: undefined,
  };
  let current: Instruction;

  const faults = rig.interpret(trial, {
    before(instruction) {
      current = instruction;
      return false;
    },
    load(address) {
      if (loads.has(address)) return;
      loads.set(address, current);
      touched.push(address);
    },
    store(address) {
      if (state.words[address] & LOADED) patches.set(address, current);
      if (!stores.has(address)) touched.push(address);
      stores.set(address, current);
    },
    after(instruction, path, next) {
      const byAddress = steps.get(path) ?? new Map<number, Step>();
      let step = byAddress.get(instruction.address);
      if (!step) {
        step = { instruction, path };
        steps.set(path, byAddress.set(instruction.address, step));
        ordered.push(step);
      }
      for (let address = touched.pop(); address !== undefined; address = touched.pop()) {
        const write = writeKind(rig, trial, address);
        if (write.kind === 'stray' && stores.has(address)) seen.strayWrite ??= { instruction, write };
        const isOutside =
          (write.kind === 'stray' || write.kind === 'scratch') && !(state.words[address] & LOADED);
        if (isOutside) seen.outsideAccess ??= { address, step, writers: new Map(lastWriters) };
      }
      for (const cell of changedCells(rig, path)) lastWriters.set(cell, instruction);
      if (state.cells[shadows.readBelowStack]) seen.readBelowStack ??= instruction;
      if (path.transfer?.kind === 'jump' && next <= instruction.address) seen.lastLoop = instruction;
      seen.last = step;
      seen.next = next;
      return false;
    },
  });
  return { faults, steps: ordered, lastWriters, loads, stores, patches, ...seen };
}

const changes = new WeakMap<Path, number[]>();

/** The registers and flags that a path sets, without shadows and hidden state. */
export function changedCells({ cpu }: Rig, path: Path): number[] {
  const cells = changes.get(path) ?? [...path.sets.keys()].filter((cell) => cpu.cells[cell]?.reportedAs);
  changes.set(path, cells);
  return cells;
}
