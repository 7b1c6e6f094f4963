// Picks the few ways that are worth measuring, and makes kernels of them.

import { dropDeadCode } from '../../code/dead-code.js';
import { sizeOf, straightCycles } from '../../code/facts.js';
import { cellsIn } from '../../code/registers.js';
import type { Kernel } from '../../kernel.js';
import { type Cost, linesOf, type Pen, paretoFront } from './piece.js';
import { bestWays, HOME, type Place, registersBesides, type Way } from './way.js';

const MOST_KERNELS = 12;
const MOST_ON_THE_FRONT = 9;

/** A table competes apart from the rest, as its price leaves out the padding that aligns it. */
export function chooseKernels(
  pen: Pen,
  ways: readonly Way[],
  tables: readonly Way[],
  inputBytes: number,
): Kernel[] {
  const trimmed = bestWays(ways).map((way) => withoutDeadCode(pen, way));
  const front = paretoFront(trimmed, (way) => way.code);
  const fasterTables = tables.filter((table) => front.every((way) => table.code.cycles < way.code.cycles));
  const chosen = new Set([...thinned(front, MOST_ON_THE_FRONT), ...fasterTables]);

  // A way that is a move behind may still win, if it starts and ends where numbers usually are.
  const moveCycles = pen.op('ld', 'a', 'b').cycles;
  for (const start of usualInputs(inputBytes)) {
    const withMoves = (way: Way): Cost => {
      const output = way.result.length > 0 ? way.result : way.remainder;
      const moves = misplaced(way.input, start) + misplaced(output, HOME[output.length] ?? []);
      return { bytes: way.code.bytes + moves, cycles: way.code.cycles + moves * moveCycles };
    };
    for (const way of paretoFront(trimmed, withMoves).toReversed()) {
      if (chosen.size < MOST_KERNELS) chosen.add(way);
    }
  }
  return [...chosen].sort((a, b) => a.code.bytes - b.code.bytes).map((way) => asKernel(way, inputBytes));
}

function usualInputs(bytes: number): (readonly Place[])[] {
  return [HOME[bytes], (['e', 'd', 'c', 'b'] as const).slice(0, bytes)];
}

function misplaced(places: readonly Place[], home: readonly Place[]): number {
  return places.filter((place, at) => place !== home[at]).length;
}

function withoutDeadCode(pen: Pen, way: Way): Way {
  const lines = linesOf(way.code);
  const parts = dropDeadCode(lines, cellsIn(...way.result, ...way.remainder));
  const dead = lines.filter((line) => !parts.includes(line));
  const bytes = way.code.bytes - sizeOf(dead);
  const cycles = way.code.cycles - straightCycles(dead, pen.target.timing);
  return { ...way, code: { bytes, cycles, parts } };
}

/** Drops the ways that gain least over their smaller neighbours. The smallest and the fastest stay. */
function thinned(front: readonly Way[], count: number): Way[] {
  const kept = [...front];
  while (kept.length > count) {
    const gains = kept.slice(1, -1).map(({ code }, before) => {
      const saving = Math.log(kept[before].code.cycles / code.cycles);
      return saving * Math.log(kept[before + 2].code.bytes / code.bytes);
    });
    kept.splice(1 + gains.indexOf(Math.min(...gains)), 1);
  }
  return kept;
}

function asKernel(way: Way, inputBytes: number): Kernel {
  // Bytes of x that make no difference still need somewhere to be.
  const unread = registersBesides(way.input).slice(0, inputBytes - way.input.length);
  return {
    method: way.method,
    inputs: [[...way.input, ...unread]],
    outputs: [way.result, way.remainder],
    code: linesOf(way.code),
    appendix: way.appendix,
    tables: way.table && [way.table],
  };
}
