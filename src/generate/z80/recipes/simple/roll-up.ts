// Turns a run of identical steps, such as a walk along a number on the stack, into a loop.

import type { Line } from '../../../../z80/listing.js';
import { cellsWritten, isJump, sizeOf } from '../../code/facts.js';
import { cellsIn } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Kernel } from '../../kernel.js';
import { countedLoop } from '../vectors.js';

/** `ld b,n` and `djnz`. */
export const LOOP_BYTES = 4;
const LONGEST_STEP = 8;
/** A smaller saving does not earn another kernel. */
const LEAST_SAVING = 4;

interface Run {
  readonly length: number;
  readonly count: number;
  readonly saving: number;
}

/** The same kernel with loops, if B is free to count them and that makes it smaller. */
export function rolledUp(kernel: Kernel): Kernel | undefined {
  const { code: lines, inputs, outputs } = kernel;
  const usesB = [...inputs, ...outputs].flat().includes('b') || (cellsWritten(lines) & cellsIn('b')) !== 0n;
  if (usesB) return undefined;

  const keys = lines.map(keyOf);
  // Code that leaves B alone has no label with the stem `loop`, so the new ones cannot clash.
  const code = new Code();
  let hasLoop = false;
  for (let at = 0; at < lines.length; ) {
    const run = bestRunAt(lines, keys, at);
    const step = lines.slice(at, at + (run?.length ?? 1));
    if (run) countedLoop(code.op('ld', 'b', run.count), 'b', () => code.append(step));
    else code.append(step);
    hasLoop ||= run !== undefined;
    at += step.length * (run?.count ?? 1);
  }
  return hasLoop ? { ...kernel, code: code.lines } : undefined;
}

/** Equal for instructions that are the same. Labels and jumps equal nothing else. */
function keyOf(line: Line, at: number): string {
  const isPlain = line.kind === 'instruction' && !isJump(line as Line);
  return isPlain ? `${line.mnemonic} ${line.operands.join()}` : `${at}`;
}

function bestRunAt(lines: readonly Line[], keys: readonly string[], start: number): Run | undefined {
  let best: Run | undefined;
  for (let length = 1; length <= LONGEST_STEP; length++) {
    let end = start + length;
    while (end < keys.length && keys[end] === keys[end - length]) end++;
    const count = Math.floor((end - start) / length);
    if (count < 2) continue;
    const saving = sizeOf(lines.slice(start, start + length)) * (count - 1) - LOOP_BYTES;
    if (saving >= LEAST_SAVING && saving > (best?.saving ?? 0)) best = { length, count, saving };
  }
  return best;
}
