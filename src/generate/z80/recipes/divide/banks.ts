// Lets code name shadow registers as if they were in reach, as in `sbc hl',de'`, and adds the `exx` later.

import type { InstructionLine, Line, Operand } from '../../../../z80/listing.js';
import type { Byte } from '../vectors.js';

export type Place = Byte | "l'" | "h'" | "e'" | "d'";

export function isShadow(operand: Operand): operand is `${string}'` {
  return typeof operand === 'string' && operand.endsWith("'");
}

/** For the shared arithmetic, which writes whatever names it is given. */
export function asBytes(places: readonly Place[]): readonly Byte[] {
  return places as readonly Byte[];
}

const EXX: InstructionLine = { kind: 'instruction', mnemonic: 'exx', operands: [] };

function worksInEitherBank({ operands }: InstructionLine): boolean {
  return operands.length > 0 && operands.every((operand) => operand === 'a' || typeof operand === 'number');
}

/** The main registers are in reach at every label and jump. */
export function switchBanks(lines: readonly Line[]): Line[] {
  const switched: Line[] = [];
  let inShadow = false;
  for (const line of lines) {
    const isInstruction = line.kind === 'instruction';
    const needsShadow = isInstruction && line.operands.some(isShadow);
    if (needsShadow !== inShadow && !(isInstruction && worksInEitherBank(line))) {
      switched.push(EXX);
      inShadow = needsShadow;
    }
    const unprimed = (operand: Operand): Operand => (isShadow(operand) ? operand.slice(0, -1) : operand);
    switched.push(needsShadow ? { ...line, operands: line.operands.map(unprimed) } : line);
  }
  return inShadow ? [...switched, EXX] : switched;
}
