// Lays out a run of equal steps as a loop, a partly unrolled loop, or straight code.

/** As an amount of unrolling: no loop at all. */
export const STRAIGHT = Number.POSITIVE_INFINITY;

export interface Rounds {
  /** The copies of the step that are written out. */
  readonly slots: number;
  /** How often they run. Straight code has one round. */
  readonly count: number;
  /** The first round starts at this slot, so that the last one ends with the last step. */
  readonly entry: number;
}

export function roundsOf(steps: number, unroll: number): Rounds {
  if (unroll >= steps) return { slots: steps, count: 1, entry: 0 };
  const count = Math.ceil(steps / unroll);
  return { slots: unroll, count, entry: count * unroll - steps };
}

export function describeUnrolling(steps: number, unroll: number): string {
  if (unroll >= steps) return 'unrolled';
  return unroll === 1 ? 'in a loop' : `${unroll} bits a round`;
}
