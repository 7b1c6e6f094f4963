// Methods load A and store it again without a thought. This removes the moves that prove needless.

import type { InstructionLine, Line, Operand } from '../../../../z80/listing.js';
import { dropDeadCode } from '../../code/dead-code.js';
import { dropUnusedLabels } from '../../code/labels.js';
import { shareConstants } from '../../code/peephole.js';
import { cellsIn, isMain } from '../../code/registers.js';
import { type Location, registersIn } from '../../kernel.js';
import type { Body } from './results.js';

function isLoad(line: Line | undefined): line is InstructionLine & { mnemonic: 'ld' } {
  return line?.kind === 'instruction' && line.mnemonic === 'ld';
}

function replaced(locations: readonly Location[], from: Operand, to: Location): Location[] {
  return locations.map((location) => (location === from ? to : location));
}

/** Drops a move from a register to itself, or straight back to where it came from. Its note moves on. */
function dropEchoes(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  let note: string | undefined;
  for (const line of lines) {
    if (isLoad(line) && isEcho(line, kept.at(-1))) {
      note ??= line.comment;
    } else if (line.kind === 'instruction') {
      kept.push({ ...line, comment: note ?? line.comment });
      note = undefined;
    } else {
      kept.push(line);
    }
  }
  return kept;
}

function isEcho({ operands: [to, from] }: InstructionLine, previous: Line | undefined): boolean {
  return to === from || (isLoad(previous) && previous.operands[0] === from && previous.operands[1] === to);
}

/** Leaves the last byte computed in A, since whoever takes the result may want it somewhere else. */
function endInA(body: Body): Body {
  const last = body.code.at(-1);
  if (!isLoad(last) || body.output.includes('a')) return body;
  const [to, from] = last.operands;
  if (from !== 'a' || !isMain(to) || !body.output.includes(to)) return body;
  return { ...body, code: body.code.slice(0, -1), output: replaced(body.output, to, 'a') };
}

/** If the code starts by loading a one-byte operand, the same code for that operand in A. */
function startInA(body: Body): Body | undefined {
  const [first, ...rest] = body.code;
  if (!isLoad(first) || body.inputs.flat().includes('a')) return undefined;
  const [to, from] = first.operands;
  if (to !== 'a' || !isMain(from)) return undefined;
  if (!body.inputs.some((input) => input.length === 1 && input[0] === from)) return undefined;
  const code = [{ ...first, operands: [from, 'a'] }, ...rest];
  return trimmed({ ...body, code, inputs: body.inputs.map((input) => replaced(input, from, 'a')) });
}

function trimmed(body: Body): Body {
  return { ...body, code: dropDeadCode(body.code, cellsIn(...registersIn([body.output]))) };
}

/** Gives the body, its variant for an operand in A, or both if each has its use. */
export function polish(rough: Body): Body[] {
  const lean = trimmed({ ...rough, code: dropEchoes(dropUnusedLabels(rough.code)) });
  const body = endInA({ ...lean, code: shareConstants(lean.code) });
  const inA = startInA(body);
  if (!inA) return [body];
  return inA.code.length < body.code.length ? [inA] : [inA, body];
}
