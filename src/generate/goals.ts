// What makes one routine better than another.

import type { Times } from './workload.js';

export const GOALS = ['balanced', 'fast', 'small', 'worst-case'] as const;

export type Goal = (typeof GOALS)[number];

export interface Cost extends Times {
  readonly bytes: number;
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
