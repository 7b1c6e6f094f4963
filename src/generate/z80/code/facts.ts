// What the instruction table says about a line of generated code.

import { cellSet, type Effect } from '../../../machine/effect.js';
import { concat, constant, load, type Value } from '../../../machine/value.js';
import { describe } from '../../../z80/decode.js';
import type { Field, Form } from '../../../z80/instructions/form.js';
import type { InstructionLine, Line } from '../../../z80/listing.js';
import { requirePattern } from '../../../z80/syntax/encode-lines.js';
import { plainTiming, type Timing } from '../../../z80/timing.js';

export interface Facts {
  readonly length: number;
  readonly undocumented: boolean;
  /** With its operands unknown. */
  readonly effect: Effect;
  /** The cells that it may change, as a bit set. */
  readonly writes: bigint;
}

const UNKNOWN_BYTE = load(constant(0, 16));
const unknownField = (name: Field): Value =>
  name === 'nn' ? concat(UNKNOWN_BYTE, UNKNOWN_BYTE) : UNKNOWN_BYTE;

const known = new Map<Timing, Map<Form, Facts>>();

export function factsOf(line: InstructionLine, timing: Timing = plainTiming): Facts {
  const { form, length } = requirePattern(line);
  const forms = known.get(timing) ?? new Map<Form, Facts>();
  let facts = forms.get(form);
  if (!facts) {
    const effect = describe(form, timing, 0, unknownField);
    const written = effect.paths.flatMap((path) => [...path.sets.keys()]);
    const writes = written.reduce((cells, cell) => cells | cellSet(cell), 0n);
    facts = { length, undocumented: form.undocumented, effect, writes };
    known.set(timing, forms.set(form, facts));
  }
  return facts;
}

export function instructionsIn(lines: readonly Line[]): InstructionLine[] {
  return lines.filter((line) => line.kind === 'instruction');
}

/** Without padding. */
export function sizeOf(lines: readonly Line[]): number {
  let size = 0;
  for (const line of lines) {
    if (line.kind === 'instruction') size += requirePattern(line).length;
    if (line.kind === 'data') size += line.bytes.length;
  }
  return size;
}

/** The time to run straight through, with no branch taken. */
export function straightCycles(lines: readonly Line[], timing: Timing): number {
  return instructionsIn(lines).reduce(
    (total, line) => total + factsOf(line, timing).effect.paths[0].cycles,
    0,
  );
}

export function cellsWritten(lines: readonly Line[]): bigint {
  return instructionsIn(lines).reduce((cells, line) => cells | factsOf(line).writes, 0n);
}

export function isJump(line: Line | undefined): line is InstructionLine & { mnemonic: 'jp' | 'jr' | 'djnz' } {
  return line?.kind === 'instruction' && ['jp', 'jr', 'djnz'].includes(line.mnemonic);
}

/** The label that a jump or call goes straight to. */
export function targetOf(line: InstructionLine): string | undefined {
  const operand = line.operands.at(-1);
  const goes = isJump(line) || line.mnemonic === 'call';
  return goes && typeof operand === 'object' && 'label' in operand && !operand.offset
    ? operand.label
    : undefined;
}

/** Whether the next line can be reached from this one. */
export function fallsThrough(line: InstructionLine): boolean {
  const { paths } = factsOf(line).effect;
  return paths.some((path) => !path.transfer || path.transfer.kind === 'call');
}
