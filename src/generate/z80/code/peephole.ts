// Removes the waste at the seams, where one piece of code undoes or repeats the end of another.

import type { InstructionLine, Line } from '../../../z80/listing.js';
import { factsOf } from './facts.js';
import { cellsIn, HALVES, isMain, type MainRegister } from './registers.js';

const spelling = ({ mnemonic, operands }: InstructionLine): string => `${mnemonic} ${operands}`;

function undoes(first: InstructionLine, second: InstructionLine): boolean {
  if (first.mnemonic === 'push') return spelling(second) === `pop ${first.operands}`;
  return (first.mnemonic === 'exx' || first.mnemonic === 'ex') && spelling(first) === spelling(second);
}

function cancelPairs(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  for (const line of lines) {
    const at = kept.findLastIndex(({ kind }) => kind !== 'comment');
    const previous = kept[at];
    if (line.kind === 'instruction' && previous?.kind === 'instruction' && undoes(previous, line))
      kept.splice(at, 1);
    else kept.push(line);
  }
  return kept;
}

/** A copy of a copy is made from the original, which may leave the first copy dead. */
function shortenCopies(lines: readonly Line[]): Line[] {
  const originals = new Map<MainRegister, MainRegister>();
  return lines.flatMap((line): Line[] => {
    if (line.kind === 'comment') return [line];
    if (line.kind !== 'instruction' || line.mnemonic === 'call') {
      originals.clear();
      return [line];
    }
    const [target, source] = line.operands;
    const isCopy = line.mnemonic === 'ld' && isMain(target) && isMain(source);
    const original = isCopy ? (originals.get(source) ?? source) : undefined;
    if (isCopy && (originals.get(target) ?? target) === original) return [];

    const { writes } = factsOf(line);
    for (const [copy, from] of originals) {
      if (writes & cellsIn(copy, from)) originals.delete(copy);
    }
    if (!isCopy || !original) return [line];
    originals.set(target, original);
    return [{ ...line, operands: [target, original] }];
  });
}

/** The numbers that an instruction puts straight into main registers. */
function constantsLoadedBy({
  mnemonic,
  operands: [target, value],
}: InstructionLine): [MainRegister, number][] {
  if (mnemonic === 'xor' && target === 'a') return [['a', 0]];
  if (mnemonic !== 'ld' || typeof value !== 'number') return [];
  if (isMain(target)) return [[target, value & 0xff]];
  const halves = target === 'bc' || target === 'de' || target === 'hl' ? HALVES[target] : [];
  return halves.map((half, index) => [half as MainRegister, (value >> (8 * index)) & 0xff]);
}

/** A number that some register already holds is shorter and quicker to copy than to load. */
function reuseConstants(lines: readonly Line[]): Line[] {
  const held = new Map<MainRegister, number>();
  return lines.map((line) => {
    if (line.kind === 'comment') return line;
    if (line.kind !== 'instruction' || line.mnemonic === 'call') {
      held.clear();
      return line;
    }
    const loaded = constantsLoadedBy(line);
    const isByteLoad = line.mnemonic === 'ld' && loaded.length === 1;
    const source = isByteLoad ? [...held].find(([, value]) => value === loaded[0][1]) : undefined;
    const { writes } = factsOf(line);
    for (const register of held.keys()) {
      if (writes & cellsIn(register)) held.delete(register);
    }
    for (const [register, value] of loaded) held.set(register, value);
    return source ? { ...line, operands: [line.operands[0], source[0]] } : line;
  });
}

export function smoothSeams(lines: readonly Line[]): Line[] {
  return shortenCopies(cancelPairs(lines));
}

/** Run it once dead code is gone, so that it does not bring a dead load back to life. */
export function shareConstants(lines: readonly Line[]): Line[] {
  return shortenCopies(reuseConstants(lines));
}
