// Adds the shadows' upkeep to an instruction's effect.

import type { Cpu } from '../../machine/cpu.js';
import {
  cellSet,
  cellsRead,
  type Effect,
  nodesOf,
  type Path,
  pathValues,
  type Transfer,
  type Write,
} from '../../machine/effect.js';
import {
  add,
  and,
  below,
  bit,
  cell,
  concat,
  equal,
  FALSE,
  isConstant,
  not,
  Op,
  or,
  sub,
  type Value,
} from '../../machine/value.js';
import { Shadows } from './shadows.js';
import { EXPOSED_SHIFT, RETURN_ORIGIN, ShadowCells, STACK_BELOW } from './tags.js';

/** How far a path moves the stack pointer; undefined if that is not a constant. */
function stackMove(path: Path, cpu: Cpu): number | undefined {
  const value = path.sets.get(cpu.stackPointer);
  if (!value) return 0;
  const [base, step] = value.args;
  if (value.op !== Op.Add || base.op !== Op.Cell || base.n !== cpu.stackPointer || !isConstant(step))
    return undefined;
  const unused = 32 - value.bits;
  return (step.n << unused) >> unused;
}

/** Whether an instruction does more with the stack pointer than push and pop. */
export function handlesStackPointer(effect: Effect, cpu: Cpu): boolean {
  const isDerived = (value: Value): boolean =>
    value.op !== Op.Load &&
    (cellsRead(value) & cellSet(cpu.stackPointer)) !== 0n &&
    (value.op === Op.Cell || value.args.some(isDerived));
  return effect.paths.some((path) => {
    const move = stackMove(path, cpu);
    if (move === undefined || (move < 0 && path.stores.length === 0)) return true;
    const copies = [...path.sets].flatMap(([index, value]) => (index === cpu.stackPointer ? [] : [value]));
    return [...copies, ...path.stores.map((store) => store.value)].some(isDerived);
  });
}

export interface Tracking {
  readonly returnAddress: number;
  /** Costs time, and is needed only if some instruction handles the stack pointer. */
  readonly watchStack: boolean;
}

const caches = new WeakMap<Effect, Map<string, Effect>>();

export function instrumenter(cpu: Cpu, tracking: Tracking): (effect: Effect) => Effect {
  const cells = new ShadowCells(cpu);
  const key = `${tracking.returnAddress}/${tracking.watchStack}`;
  return (effect) => {
    const cache = caches.get(effect) ?? new Map<string, Effect>();
    const tracked = cache.get(key) ?? new Instrumenter(cpu, cells, tracking).effect(effect);
    caches.set(effect, cache.set(key, tracked));
    return tracked;
  };
}

class Instrumenter {
  private readonly shadows: Shadows;
  private readonly stackPointer: Value;

  constructor(
    private readonly cpu: Cpu,
    private readonly cells: ShadowCells,
    private readonly tracking: Tracking,
  ) {
    this.shadows = new Shadows(cells);
    this.stackPointer = cell(cpu.stackPointer, cpu.addressBits);
  }

  effect({ condition, paths }: Effect): Effect {
    return { condition, paths: paths.map((path) => this.path(path, condition)) };
  }

  private path(path: Path, condition: Value = FALSE): Path {
    const { cells, shadows } = this;
    const { watchStack } = this.tracking;
    const sets = new Map(path.sets);
    for (const [index, value] of path.sets) {
      sets.set(cells.noise(index), shadows.noise(value));
      sets.set(cells.origin(index), shadows.origin(value));
      if (watchStack) sets.set(cells.placement(index), shadows.placement(value));
    }
    const raise = (signal: number, causes: readonly Value[]): void => {
      const cause = causes.reduce(or, FALSE);
      if (!isConstant(cause, 0)) sets.set(signal, or(cell(signal, 1), cause));
    };
    const addresses = path.stores.map((store) => store.address);
    const steering = [condition, ...addresses].map((value) => shadows.isNoisy(value));
    raise(cells.noiseSteered, [...steering, this.isJumpNoisy(path.transfer)]);

    const stores = path.stores.map((store) => this.tagged(store, path.sets.get(this.cpu.stackPointer)));
    if (!watchStack) return { ...path, sets, stores };

    const choices = [condition, path.transfer?.target ?? FALSE].map(shadows.placement);
    raise(cells.placementSteered, [...choices, ...addresses.map((address) => shadows.isMisplaced(address))]);
    const loads = [...nodesOf([condition, ...pathValues(path)])].filter((value) => value.op === Op.Load);
    raise(
      cells.readBelowStack,
      loads.map(({ args }) => this.isAtRisk(args[0])),
    );
    return { ...path, sets, stores: [...stores, ...this.exposures(path)] };
  }

  /** The return address is noise too, but a jump to an exact copy of it is a return wherever it lies. */
  private isJumpNoisy(transfer: Transfer | undefined): Value {
    if (!transfer || isConstant(transfer.target)) return FALSE;
    const { target } = transfer;
    const doubtful = or(this.shadows.isNoisy(target), equal(target, this.tracking.returnAddress));
    return and(doubtful, not(equal(this.shadows.origin(target), RETURN_ORIGIN)));
  }

  private tagged({ address, value }: Write, newStackPointer: Value = this.stackPointer): Write {
    const { shadows } = this;
    const stackTags = this.tracking.watchStack
      ? [this.isBelow(address, newStackPointer), shadows.placement(value)]
      : [];
    return { address, value: concat(...stackTags, shadows.origin(value), shadows.noise(value), value) };
  }

  private isBelow(address: Value, stackPointer: Value): Value {
    const depth = sub(sub(stackPointer, address), 1);
    return and(this.shadows.inStack(address), below(depth, STACK_BELOW));
  }

  private isAtRisk(address: Value): Value {
    return or(this.isBelow(address, this.stackPointer), bit(this.shadows.word(address), EXPOSED_SHIFT));
  }

  /** Marks the bytes that a rising stack pointer leaves behind. */
  private exposures(path: Path): Write[] {
    return Array.from({ length: Math.max(0, stackMove(path, this.cpu) ?? 0) }, (_, offset) => {
      const address = add(this.stackPointer, offset);
      return { address, value: or(this.shadows.word(address), 1 << EXPOSED_SHIFT) };
    });
  }
}
