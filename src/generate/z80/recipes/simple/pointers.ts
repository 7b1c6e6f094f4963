// Rewrites code that names stack bytes so that HL, and DE for a second operand, walk to each in turn.
// Stepping a pair changes no flag, so the code's carries and conditions survive.

import type { InstructionLine, Line, Operand } from '../../../../z80/listing.js';
import { liveCells } from '../../code/dead-code.js';
import { instructionsIn, targetOf } from '../../code/facts.js';
import { indexLabels } from '../../code/labels.js';
import { cellsIn } from '../../code/registers.js';
import { Code } from '../../code/writer.js';

export interface Slot {
  /** From SP. */
  readonly offset: number;
  /** 0 or 1. */
  readonly group: number;
}

type SlotFinder = (operand: Operand) => Slot | undefined;
type Pointer = 'hl' | 'de';
type Positions = Partial<Record<Pointer, number>>;

/** Beyond this, it is cheaper to start again from SP. */
const LONGEST_WALK = 3;

export function walkPointers(lines: readonly Line[], slotOf: SlotFinder): Line[] {
  const slotIn = (line: Line): Slot | undefined =>
    line.kind === 'instruction' ? line.operands.map(slotOf).find((slot) => slot) : undefined;
  const groupOfHl = groupNeedingHl(lines, slotIn);
  const pointerTo = (slot: Slot): Pointer => (slot.group === groupOfHl ? 'hl' : 'de');

  const walker = new Walker();
  const slots = lines.flatMap((line) => slotIn(line) ?? []);
  for (const pointer of ['de', 'hl'] as const) {
    const first = slots.find((slot) => pointerTo(slot) === pointer);
    if (first) walker.start(pointer, first.offset);
  }

  const labels = indexLabels(lines);
  const destinationOf = (line: Line): number | undefined =>
    line.kind === 'instruction' ? labels.get(targetOf(line) ?? '') : undefined;
  const lastNeed = lines.findLastIndex((line, at) => slotIn(line) || (destinationOf(line) ?? at) < at);
  const live = liveCells(lines, cellsIn('f'));
  lines.forEach((line, at) => {
    const keepCarry = (live[at] & cellsIn('CF')) !== 0n;
    const label = line.kind === 'label' ? at : destinationOf(line);
    if (label !== undefined && label < lastNeed) walker.meetAt(label, keepCarry);
    const slot = slotIn(line);
    if (!slot || line.kind !== 'instruction') {
      walker.code.append([line]);
      return;
    }
    walker.walk(pointerTo(slot), slot.offset, keepCarry);
    access(walker.code, line, pointerTo(slot), slotOf);
  });
  return walker.code.lines;
}

/** All that DE can do as a pointer. */
function isMoveOfA(line: InstructionLine): boolean {
  return line.mnemonic === 'ld' && line.operands.includes('a');
}

function groupNeedingHl(lines: readonly Line[], slotIn: (line: Line) => Slot | undefined): number {
  const [first, second] = [0, 1].map((group) =>
    instructionsIn(lines).filter((line) => slotIn(line)?.group === group),
  );
  const need = (accesses: InstructionLine[]): number => accesses.filter((line) => !isMoveOfA(line)).length;
  return first.length === 0 || need(second) > need(first) ? 1 : 0;
}

function access(code: Code, line: InstructionLine, pointer: Pointer, slotOf: SlotFinder): void {
  const swaps = pointer === 'de' && !isMoveOfA(line);
  const memory = swaps ? '(hl)' : `(${pointer})`;
  if (swaps) code.op('ex', 'de', 'hl');
  code.append([{ ...line, operands: line.operands.map((operand) => (slotOf(operand) ? memory : operand)) }]);
  if (swaps) code.op('ex', 'de', 'hl');
}

class Walker {
  readonly code = new Code();
  private readonly positions: Positions = {};
  private readonly atLabels = new Map<number, Positions>();

  /** DE must come first, as it is set by way of HL. */
  start(pointer: Pointer, offset: number): void {
    this.code.note(`point {${pointer}} into the stack`).op('ld', 'hl', offset).op('add', 'hl', 'sp');
    if (pointer === 'de') this.code.op('ex', 'de', 'hl');
    this.positions[pointer] = offset;
  }

  walk(pointer: Pointer, offset: number, keepCarry: boolean): void {
    const distance = offset - (this.positions[pointer] ?? offset);
    this.positions[pointer] = offset;
    if (pointer === 'hl' && !keepCarry && Math.abs(distance) > LONGEST_WALK) {
      this.code.op('ld', 'hl', offset).op('add', 'hl', 'sp');
      return;
    }
    for (let step = 0; step < Math.abs(distance); step++) this.code.op(distance > 0 ? 'inc' : 'dec', pointer);
  }

  /** The first way to a label settles where the pointers are there, and the others fall in with it. */
  meetAt(label: number, keepCarry: boolean): void {
    const agreed = this.atLabels.get(label) ?? { ...this.positions };
    this.atLabels.set(label, agreed);
    for (const pointer of ['hl', 'de'] as const) {
      const offset = agreed[pointer];
      if (offset !== undefined) this.walk(pointer, offset, keepCarry);
    }
  }
}
