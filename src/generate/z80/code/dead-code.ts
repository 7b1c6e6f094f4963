// Drops instructions whose results nobody reads, so that recipes need not know what is wanted.

import { liveBeforePath } from '../../../engine/optimise.js';
import { cellsRead } from '../../../machine/effect.js';
import type { InstructionLine, Line } from '../../../z80/listing.js';
import { CELLS } from '../../../z80/registers.js';
import { factsOf, targetOf } from './facts.js';
import { indexLabels } from './labels.js';
import { cellsIn } from './registers.js';

const EVERYTHING = cellsIn(...CELLS.filter((cell) => cell.reportedAs).map((cell) => cell.name));
const ALWAYS_LIVE = cellsIn('sp', 'iff1');

/**
 * The cells that are live before each line, and after the last. `exit` is the routine's own return;
 * any other return, and any call or computed jump, is taken to need everything.
 */
export function liveCells(lines: readonly Line[], liveAtExit: bigint, exit?: Line): bigint[] {
  const labels = indexLabels(lines);
  const live: bigint[] = [...lines.map(() => 0n), liveAtExit | ALWAYS_LIVE];

  const liveBefore = (line: InstructionLine, index: number): bigint => {
    if (line === exit) return liveAtExit | ALWAYS_LIVE;
    const { condition, paths } = factsOf(line).effect;
    const target = labels.get(targetOf(line) ?? '');
    let cells = ALWAYS_LIVE | (condition ? cellsRead(condition) : 0n);
    for (const path of paths) {
      let after = path.transfer ? EVERYTHING : live[index + 1];
      if (path.transfer?.kind === 'jump' && target !== undefined) after = live[target];
      cells |= liveBeforePath(path, after);
    }
    return cells;
  };

  for (let changed = true; changed; ) {
    changed = false;
    for (let index = lines.length - 1; index >= 0; index--) {
      const line = lines[index];
      let cells = line.kind === 'data' ? EVERYTHING : live[index + 1];
      if (line.kind === 'instruction') cells = liveBefore(line, index);
      changed ||= cells !== live[index];
      live[index] = cells;
    }
  }
  return live;
}

function isDead(line: Line, liveAfter: bigint): boolean {
  if (line.kind !== 'instruction') return false;
  const { effect, writes } = factsOf(line);
  const acts = effect.paths.some((path) => path.transfer || path.halts || path.stores.length > 0);
  return !acts && (writes & liveAfter) === 0n;
}

export function dropDeadCode(lines: readonly Line[], liveAtExit: bigint, exit?: Line): Line[] {
  const live = liveCells(lines, liveAtExit, exit);
  return lines.filter((line, index) => !isDead(line, live[index + 1]));
}
