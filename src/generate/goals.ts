// What makes one routine better than another.

import type { Times } from './workload.js';

export const GOALS = ['balanced', 'fast', 'small', 'worst-case'] as const;

export type Goal = (typeof GOALS)[number];

export interface Cost extends Times {
  readonly bytes: number;
}

/** What a search is for. Without a goal, it is for every size. */
export interface Focus {
  readonly goal?: Goal;
  readonly maxBytes?: number;
}

/** Lower is better; later figures break ties. Without a variable divisor the two means are the same. */
function ranking({ bytes, mean, meanByLength, max }: Cost, goal: Goal): number[] {
  switch (goal) {
    case 'balanced':
      return [bytes * meanByLength, bytes, max];
    case 'fast':
      return [meanByLength, bytes, mean];
    case 'small':
      return [bytes, meanByLength, max];
    case 'worst-case':
      return [max, meanByLength, bytes];
  }
}

export function sortByGoal<Item extends { readonly cost: Cost }>(items: readonly Item[], goal: Goal): Item[] {
  const ranked = items.map((item) => ({ item, figures: ranking(item.cost, goal) }));
  ranked.sort((a, b) => a.figures.map((figure, at) => figure - b.figures[at]).find((gap) => gap !== 0) ?? 0);
  return ranked.map(({ item }) => item);
}

/**
 * Those that no other beats on both size and one of the measures of time, smallest first. With some
 * `slack`, one that is only that share slower than a smaller one stays too.
 */
export function paretoFront<Item extends { readonly cost: Cost }>(
  items: readonly Item[],
  measures: readonly (keyof Times)[],
  slack = 0,
): Item[] {
  const winners = new Set<Item>();
  for (const measure of measures) {
    const tieBreak = (a: Cost, b: Cost): number => a.mean + a.meanByLength - b.mean - b.meanByLength;
    const sorted = items.toSorted(
      ({ cost: a }, { cost: b }) => a.bytes - b.bytes || a[measure] - b[measure] || tieBreak(a, b),
    );
    let best = Number.POSITIVE_INFINITY;
    for (const item of sorted) {
      if (item.cost[measure] < best * (1 + slack)) winners.add(item);
      best = Math.min(best, item.cost[measure]);
    }
  }
  return sortByGoal([...winners], 'small');
}

/** A size that is only estimated may shrink by this much once dead code is gone. */
const BYTES_OF_DOUBT = 6;

/** The few that are likeliest to win, and the smallest, in case none fits. */
export function shortlist<Item extends { readonly cost: Cost }>(
  items: readonly Item[],
  focus: Focus,
  count: number,
): Item[] {
  const { goal, maxBytes = Number.POSITIVE_INFINITY } = focus;
  const bestWithin = (limit: number): Item[] => {
    const fitting = items.filter(({ cost }) => cost.bytes <= limit);
    return goal ? sortByGoal(fitting, goal).slice(0, count) : fitting;
  };
  const smallest = focus.maxBytes === undefined ? [] : sortByGoal(items, 'small').slice(0, count);
  return [...new Set([...bestWithin(maxBytes), ...bestWithin(maxBytes + BYTES_OF_DOUBT), ...smallest])];
}

/** Whether the best whole is made of the best parts, so that a part can be judged alone. */
export function isAdditive({ goal, maxBytes }: Focus): boolean {
  return goal === 'small' || (goal !== undefined && goal !== 'balanced' && maxBytes === undefined);
}
