const LONGEST_COMPARED = 40;

/** The name that `typed` is most likely a slip for, if any is close. Letter case is ignored. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_COMPARED) return undefined;
  const lower = typed.toLowerCase();
  const allowed = Math.min(Math.max(1, Math.floor(typed.length / 3)), typed.length - 1, 3);
  let best: string | undefined;
  let bestDistance = allowed + 0.5;
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > allowed) continue;
    const candidate = name.toLowerCase();
    // Between equally close names, one that was left unfinished is the likelier.
    const distance = editDistance(lower, candidate) - (candidate.startsWith(lower) ? 0.5 : 0);
    if (distance < bestDistance) {
      best = name;
      bestDistance = distance;
    }
  }
  return best;
}

/** Counts insertions, deletions, replacements, and swaps of two neighbours. */
function editDistance(from: string, to: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replaced = above[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      let cost = Math.min(replaced, above[column] + 1, current[column - 1] + 1);
      if (row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1]) {
        cost = Math.min(cost, twoAbove[column - 2] + 1);
      }
      current.push(cost);
    }
    twoAbove = above;
    above = current;
  }
  return above[to.length];
}

export function didYouMean(typed: string, names: Iterable<string>): string | undefined {
  const meant = nearestName(typed, names);
  return meant && `did you mean \`${meant}\`?`;
}
