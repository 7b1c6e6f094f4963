// Removes the waste at the seams, where one piece of code undoes or repeats the end of another.

import type { InstructionLine, Line } from '../../../z80/listing.js';
import { factsOf } from './facts.js';
import { cellsIn, isMain, type MainRegister } from './registers.js';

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

export function smoothSeams(lines: readonly Line[]): Line[] {
  return shortenCopies(cancelPairs(lines));
}
