// Tidies the jumps of finished code.

import type { InstructionLine, Line } from '../../../z80/listing.js';
import { fallsThrough, instructionsIn, isJump, sizeOf, targetOf } from './facts.js';
import { dropUnusedLabels, indexLabels } from './labels.js';

/** The index of the first line from `start` on that takes up memory. */
function firstBytes(lines: readonly Line[], start: number): number {
  let index = start;
  while (lines[index]?.kind === 'label' || lines[index]?.kind === 'comment') index++;
  return index;
}

/** The way from an index to a return, if it is no longer than the jump that would lead there. */
function shortEnding(lines: readonly Line[], start: number, room: number): InstructionLine[] | undefined {
  const ending: InstructionLine[] = [];
  for (let index = firstBytes(lines, start); ; index = firstBytes(lines, index + 1)) {
    const line = lines[index];
    if (line?.kind !== 'instruction' || isJump(line)) return undefined;
    ending.push({ ...line, comment: undefined });
    if (sizeOf(ending) > room) return undefined;
    if (!fallsThrough(line)) return ending;
  }
}

/** A jump to a return becomes the return, and a jump to the next instruction goes. */
function shortenJumps(lines: readonly Line[]): Line[] {
  const labels = indexLabels(lines);
  return lines.flatMap((line, index): Line[] => {
    const target = isJump(line) && line.mnemonic !== 'djnz' ? labels.get(targetOf(line) ?? '') : undefined;
    if (!isJump(line) || target === undefined) return [line];
    if (firstBytes(lines, target) === firstBytes(lines, index + 1)) return [];
    const condition = line.operands.slice(0, -1);
    const ending = shortEnding(lines, target, condition.length > 0 ? 1 : sizeOf([line]));
    if (!ending) return [line];
    const [first, ...rest] = ending;
    return [{ ...first, operands: [...condition, ...first.operands], comment: line.comment }, ...rest];
  });
}

function dropUnreachable(lines: readonly Line[]): Line[] {
  let reachable = true;
  return lines.filter((line) => {
    if (line.kind !== 'instruction') {
      reachable ||= line.kind !== 'comment';
      return true;
    }
    const keep = reachable;
    reachable &&= fallsThrough(line);
    return keep;
  });
}

/** Turns each relative jump that cannot reach into an absolute one. Flags must be dead after a long `djnz`. */
function lengthenJumps(lines: readonly Line[]): Line[] {
  const labels = indexLabels(lines);
  const addresses = [0];
  for (const line of lines) addresses.push(addresses[addresses.length - 1] + sizeOf([line]));
  let changed = false;
  const longer = lines.flatMap((line, index): Line[] => {
    if (!isJump(line) || line.mnemonic === 'jp') return [line];
    const distance = addresses[labels.get(targetOf(line) ?? '') ?? index] - addresses[index + 1];
    if (distance >= -128 && distance <= 127) return [line];
    changed = true;
    if (line.mnemonic === 'jr') return [{ ...line, mnemonic: 'jp' }];
    return [
      { ...line, mnemonic: 'dec', operands: ['b'] },
      { kind: 'instruction', mnemonic: 'jp', operands: ['nz', ...line.operands] },
    ];
  });
  return changed ? lengthenJumps(longer) : longer;
}

/** `push hl` and then `ret` is a jump. */
function returnThroughHl(lines: readonly Line[]): Line[] {
  const is = (line: Line | undefined, mnemonic: string, operands: string): boolean =>
    line?.kind === 'instruction' && line.mnemonic === mnemonic && line.operands.join() === operands;
  return lines.flatMap((line, index): Line[] => {
    if (is(line, 'ret', '') && is(lines[index - 1], 'push', 'hl')) return [];
    const isJumpInDisguise = is(line, 'push', 'hl') && is(lines[index + 1], 'ret', '');
    return [isJumpInDisguise ? { kind: 'instruction', mnemonic: 'jp', operands: ['(hl)'] } : line];
  });
}

/** A call before a return is a jump, unless some code counts on how deep the stack is. */
function jumpInsteadOfCalling(lines: readonly Line[]): readonly Line[] {
  const readsStack = instructionsIn(lines).some(
    ({ operands }) => operands.includes('sp') || operands.includes('(sp)'),
  );
  if (readsStack) return lines;
  return lines.map((line, index) => {
    const next = lines[firstBytes(lines, index + 1)];
    const isReturn = next?.kind === 'instruction' && next.mnemonic === 'ret' && next.operands.length === 0;
    const isCall = line.kind === 'instruction' && line.mnemonic === 'call' && line.operands.length === 1;
    return isCall && isReturn ? { ...line, mnemonic: 'jr' } : line;
  });
}

export function tidyJumps(lines: readonly Line[]): Line[] {
  const tidyOnce = (own: readonly Line[]): Line[] => dropUnreachable(dropUnusedLabels(shortenJumps(own)));
  const direct = tidyOnce(tidyOnce(jumpInsteadOfCalling(lines)));
  return lengthenJumps(returnThroughHl(dropUnusedLabels(direct)));
}
