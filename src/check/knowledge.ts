// What a check has found out about a routine so far. A sweep runs under these assumptions and stops
// when a case contradicts them; the check then adds what was learned and sweeps again. Only a sweep
// that learns nothing counts.

/** Somewhere that an undeclared value can lie. */
export type Spot =
  | { readonly kind: 'cell'; readonly cell: number }
  | { readonly kind: 'stack'; readonly offset: number }
  | { readonly kind: 'memory'; readonly address: number };

/** Undeclared bits that can reach a result or a branch, and so are tried like an input. */
export interface Stale {
  readonly spot: Spot;
  readonly lowBit: number;
  readonly bits: number;
}

export interface Knowledge {
  readonly stale: readonly Stale[];
  /** Something undeclared that matters but cannot be enumerated. With this, there is no proof. */
  readonly untraceable?: string;
  /** Leaves out the tracking of bits, which is most of the work of compiling. It needs `untraceable` too. */
  readonly isOnlyTimed?: boolean;
  /** Bytes of the program that the routine writes. */
  readonly patched: readonly number[];
  /** Those that it can leave changed, so that its next call cannot count on them. */
  readonly varying: readonly number[];
  /** Computed jumps, as pairs of where from and where to. */
  readonly jumps: readonly (readonly [number, number])[];
  /** Cells that the routine may leave changed. */
  readonly clobbered: readonly number[];
}

export const NOTHING_KNOWN: Knowledge = { stale: [], patched: [], varying: [], jumps: [], clobbered: [] };

function spotKey(spot: Spot): string {
  return Object.values(spot).join();
}

/** One entry for each spot, from its lowest stale bit to its highest. */
function joinStale(all: readonly Stale[]): Stale[] {
  const bySpot = new Map<string, Stale>();
  for (const stale of all) {
    const other = bySpot.get(spotKey(stale.spot)) ?? stale;
    const lowBit = Math.min(stale.lowBit, other.lowBit);
    const end = Math.max(stale.lowBit + stale.bits, other.lowBit + other.bits);
    bySpot.set(spotKey(stale.spot), { spot: stale.spot, lowBit, bits: end - lowBit });
  }
  return [...bySpot.values()];
}

export function combine(known: Knowledge, learned: Partial<Knowledge>): Knowledge {
  const union = (a: readonly number[], b: readonly number[] = []): number[] => [...new Set([...a, ...b])];
  const jumps = new Map([...known.jumps, ...(learned.jumps ?? [])].map((jump) => [jump.join(), jump]));
  return {
    stale: joinStale([...known.stale, ...(learned.stale ?? [])]),
    untraceable: known.untraceable ?? learned.untraceable,
    isOnlyTimed: known.isOnlyTimed ?? learned.isOnlyTimed,
    patched: union(known.patched, learned.patched),
    varying: union(known.varying, learned.varying),
    jumps: [...jumps.values()],
    clobbered: union(known.clobbered, learned.clobbered),
  };
}
