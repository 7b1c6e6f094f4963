// How long an instruction takes, given its trips to the bus.

export interface BusCycle {
  readonly kind: 'fetch' | 'memory' | 'port';
  /** T-states, with the idle ones that follow. */
  states: number;
}

export type Timing = (bus: readonly BusCycle[]) => number;

export const plainTiming: Timing = (bus) => bus.reduce((total, cycle) => total + cycle.states, 0);

/** The MSX adds a wait state to every opcode fetch. */
export const msxTiming: Timing = (bus) =>
  plainTiming(bus) + bus.filter((cycle) => cycle.kind === 'fetch').length;

/**
 * The CPC lets the Z80 finish a bus access in one T-state out of four. A port access looks for that
 * state one later than a memory access does, so it can start one earlier.
 */
export const cpcTiming: Timing = (bus) => {
  const roundUp = (states: number): number => Math.ceil(states / 4) * 4;
  let time = 0;
  for (const cycle of bus) {
    const start = cycle.kind === 'port' ? roundUp(time + 1) - 1 : roundUp(time);
    time = start + cycle.states;
  }
  return roundUp(time);
};
