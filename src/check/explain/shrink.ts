// Makes a sampled failing case smaller, one variable at a time.

import type { Range } from '../../contract/model.js';
import { bitLength } from '../../numbers/integer.js';
import { contains } from '../../numbers/interval.js';
import type { Rig } from '../rig/rig.js';
import { type Case, precedes, type Ranges } from '../variables.js';

const MOST_TRIES = 20_000;
const MOST_EFFORT = 2 ** 29;

/** Tries cases for a fault, until its allowance of time is spent. */
export class Prober {
  private tries = 0;
  private effort = 0;

  constructor(
    private readonly rig: Rig,
    private readonly faults: number,
    private readonly cycleCap?: number,
  ) {}

  get isSpent(): boolean {
    return this.tries > MOST_TRIES || this.effort > MOST_EFFORT;
  }

  fails(oneCase: Case): boolean {
    if (this.isSpent) return false;
    this.tries++;
    const trial = this.rig.prepare(oneCase, this.cycleCap);
    if (typeof trial === 'string') return false;
    const faults = this.rig.run(trial);
    this.effort += this.rig.effort;
    return (faults & this.faults) !== 0;
  }
}

/** The likeliest to help first: tiny values, then the value with its high bits gone, then near misses. */
function* nearby(value: bigint): Generator<bigint> {
  for (let tiny = 0n; tiny <= 4n; tiny++) yield tiny;
  const powers = Array.from({ length: bitLength(value) + 1 }, (_, bit) => 1n << BigInt(bit));
  const few = powers.filter((_, bit) => powers.length <= 80 || bit % 8 === 0);
  for (const power of few) yield* [value & (power - 1n), power - 1n, power];
  for (const power of few.toReversed()) yield* [value - power, value + power];
}

export type Order = (a: bigint, b: bigint) => boolean;

/** Moves one variable as early in an order as it can while the case still fails. */
export function push(
  prober: Prober,
  start: Case,
  variable: number,
  range: Range | undefined,
  isEarlier: Order,
): Case {
  let best = start;
  for (let improved = true; improved && !prober.isSpent; ) {
    improved = false;
    const value = best.values[variable];
    for (const candidate of nearby(value)) {
      if (!isEarlier(candidate, value) || !(range ? contains(range, candidate) : candidate >= 0n)) continue;
      const trial = { ...best, values: best.values.with(variable, candidate) };
      if (!prober.fails(trial)) continue;
      best = trial;
      improved = true;
      break;
    }
  }
  return best;
}

export function shrink(prober: Prober, start: Case, ranges: Ranges): Case {
  // Lengths and other short variables go first, since a short case is quicker to try.
  const order = [...ranges.keys()].sort((a, b) => Number(!ranges[a]) - Number(!ranges[b]));
  let best = start;
  for (let before: Case | undefined; before !== best; ) {
    before = best;
    for (const variable of order) best = push(prober, best, variable, ranges[variable], precedes);
  }
  const plain = { ...best, layout: 0 };
  return prober.fails(plain) ? plain : best;
}
