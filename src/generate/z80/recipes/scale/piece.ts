// Code with a price on it. The searches join pieces by the thousand, so joining copies no lines.

import type { Line, Operand } from '../../../../z80/listing.js';
import { factsOf, isJump, sizeOf, targetOf } from '../../code/facts.js';
import { labelsDefinedIn, renameLabels } from '../../code/labels.js';
import { Code, type Label } from '../../code/writer.js';
import type { Target } from '../../target.js';

export interface Cost {
  readonly bytes: number;
  /** The mean, estimated where the code branches. */
  readonly cycles: number;
}

export interface Piece extends Cost {
  readonly parts: readonly (Line | Piece)[];
  /** Goes beside the last instruction, and says what has been reached. */
  readonly outcome?: string;
}

export const NOTHING: Piece = { bytes: 0, cycles: 0, parts: [] };

export function join(...parts: readonly Piece[]): Piece {
  let bytes = 0;
  let cycles = 0;
  for (const part of parts) {
    bytes += part.bytes;
    cycles += part.cycles;
  }
  return { bytes, cycles, parts };
}

export function reaching(outcome: string, ...parts: readonly Piece[]): Piece {
  const { bytes, cycles } = join(...parts);
  return { bytes, cycles, parts, outcome };
}

export function linesOf(piece: Piece): Line[] {
  const lines = piece.parts.flatMap((part) => ('kind' in part ? part : linesOf(part)));
  const last = lines.at(-1);
  if (piece.outcome && last?.kind === 'instruction') {
    lines[lines.length - 1] = { ...last, comment: piece.outcome };
  }
  return lines;
}

/** Those that no other beats on both size and time, smallest first. Of equals, the earliest stays. */
export function paretoFront<Item>(items: readonly Item[], costOf: (item: Item) => Cost): Item[] {
  const priced = items.map((item) => ({ item, cost: costOf(item) }));
  priced.sort((a, b) => a.cost.bytes - b.cost.bytes || a.cost.cycles - b.cost.cycles);
  const front: Item[] = [];
  let fastest = Number.POSITIVE_INFINITY;
  for (const { item, cost } of priced) {
    if (cost.cycles < fastest) front.push(item);
    fastest = Math.min(fastest, cost.cycles);
  }
  return front;
}

export function cheapest<Item extends Cost>(items: readonly Item[]): Item[] {
  return paretoFront(items, (item) => item);
}

/** Writes and prices the pieces for one operation. Their labels never clash. */
export class Pen {
  private readonly labels = new Code();
  private readonly remembered = new Map<string, unknown>();

  constructor(readonly target: Target) {}

  write(draw: (code: Code) => void): Piece {
    const code = this.labels.branch();
    draw(code);
    return this.price(code.lines);
  }

  op(mnemonic: string, ...operands: readonly Operand[]): Piece {
    return this.write((code) => code.op(mnemonic, ...operands));
  }

  /** Takes each forward branch half of the time, and goes once through each loop. */
  price(lines: readonly Line[]): Piece {
    const arriving = new Map<string, number>();
    let chance = 1;
    let cycles = 0;
    for (const line of lines) {
      if (line.kind === 'label') {
        chance += arriving.get(line.name) ?? 0;
        arriving.set(line.name, Number.NaN);
      }
      if (line.kind !== 'instruction') continue;
      const { paths } = factsOf(line, this.target.timing).effect;
      const label = isJump(line) ? targetOf(line) : undefined;
      const earlier = arriving.get(label ?? '') ?? 0;
      if (label === undefined || Number.isNaN(earlier)) {
        cycles += chance * paths[0].cycles;
        continue;
      }
      const share = chance / paths.length;
      for (const path of paths) cycles += share * path.cycles;
      arriving.set(label, earlier + share);
      chance -= share;
    }
    return { bytes: sizeOf(lines), cycles, parts: lines };
  }

  /** A body closed by a jump back to its start. It runs `rounds` times on average. */
  loop(body: Piece, rounds: number, mnemonic: string, ...condition: readonly string[]): Piece {
    const start = this.newLabel('loop');
    const jump: Line = { kind: 'instruction', mnemonic, operands: [...condition, start] };
    const [leaving, repeating] = factsOf(jump, this.target.timing).effect.paths;
    return {
      bytes: body.bytes + sizeOf([jump]),
      cycles: rounds * body.cycles + (rounds - 1) * repeating.cycles + leaving.cycles,
      parts: [{ kind: 'label', name: start.label }, body, jump],
    };
  }

  /** A body that a jump passes over on some condition. */
  unless(condition: string, body: Piece): Piece {
    const skip = this.newLabel('skip');
    const mnemonic = ['z', 'nz', 'c', 'nc'].includes(condition) ? 'jr' : 'jp';
    return this.write((code) => code.op(mnemonic, condition, skip).append(linesOf(body)).label(skip));
  }

  /** The same code with labels of its own, so that a kernel can hold both. */
  again(piece: Piece): Piece {
    const lines = linesOf(piece);
    const fresh = (name: string): [string, string] => [name, this.newLabel(name.split('#')[0]).label];
    const parts = renameLabels(lines, new Map(labelsDefinedIn(lines).map(fresh)));
    return { bytes: piece.bytes, cycles: piece.cycles, parts };
  }

  newLabel(stem: string): Label {
    return this.labels.newLabel(stem);
  }

  /** Makes a thing only the first time that its key is seen. */
  once<Thing>(key: string, make: () => Thing): Thing {
    if (!this.remembered.has(key)) this.remembered.set(key, make());
    return this.remembered.get(key) as Thing;
  }
}

export function repeat(count: number, action: (index: number) => void): void {
  for (let index = 0; index < count; index++) action(index);
}
