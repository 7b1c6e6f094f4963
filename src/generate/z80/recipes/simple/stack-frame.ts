// Bytes on the stack. A method addresses them as if an index register pointed there. Only when it has
// finished are the words put in order, with the result's deepest, and reached through HL and DE.

import type { Line, Operand } from '../../../../z80/listing.js';
import { Code } from '../../code/writer.js';
import type { Byte, Source } from '../vectors.js';
import { type Slot, walkPointers } from './pointers.js';

interface Word {
  readonly bytes: readonly [Byte, Byte];
  /** Words of one group share a pointer. */
  readonly group: number;
}

export interface ClosedFrame {
  /** With the stack opened before it and tidied after it. */
  readonly lines: Line[];
  readonly offsetOnEntry: (byte: Source) => number;
  readonly offsetOnExit: (byte: Source) => number;
}

export class StackFrame {
  private readonly inputs: Word[] = [];
  private readonly temporaries: Word[] = [];
  private readonly unused: Byte[] = [];
  private groups = 0;

  get hasTemporaries(): boolean {
    return this.temporaries.length > 0;
  }

  addOperand(length: number): Byte[] {
    if (length === 0) return [];
    const group = this.groups++;
    const words = Array.from({ length: Math.ceil(length / 2) }, () => newWord(group));
    this.inputs.push(...words);
    const bytes = words.flatMap((word) => word.bytes);
    if (group === 0) this.unused.push(...bytes.slice(length));
    return bytes.slice(0, length);
  }

  addTemporary(): Byte {
    if (this.unused.length === 0) {
      const word = newWord(0);
      this.temporaries.push(word);
      this.unused.push(...word.bytes);
    }
    return this.unused.shift() as Byte;
  }

  /** Leaves only the words that hold `results`. May add to `body`, and use A if there are temporaries. */
  close(body: Code, results: readonly Source[]): ClosedFrame {
    const holdsResult = (word: Word): boolean => word.bytes.some((byte) => results.includes(byte));
    const keptInputs = this.inputs.filter(holdsResult);
    const onEntry = [...this.inputs.filter((word) => !holdsResult(word)), ...keptInputs];
    const whole = [...this.temporaries, ...onEntry];
    const onExit = [...this.temporaries.filter(holdsResult), ...keptInputs];
    const dropped = whole.length - onExit.length;
    slideDown(body, onExit, whole.slice(dropped), results);

    const slotOf = (operand: Operand): Slot | undefined => {
      const offset = offsetIn(whole, operand);
      return offset < 0 ? undefined : { offset, group: whole[offset >> 1].group };
    };
    const code = new Code();
    if (this.temporaries.length > 0) code.note('make room on the stack');
    for (const _ of this.temporaries) code.op('push', 'hl');
    code.append(walkPointers(body.lines, slotOf));
    if (dropped > 0) code.note('drop what is no longer needed');
    for (let count = 0; count < dropped; count++) code.op('pop', 'hl');
    return {
      lines: code.lines,
      offsetOnEntry: (byte) => offsetIn(onEntry, byte),
      offsetOnExit: (byte) => offsetIn(onExit, byte),
    };
  }
}

/** A byte is known by its identity, as it has no displacement yet. */
function newWord(group: number): Word {
  const newByte = (): Byte => ({ index: 'ix', displacement: 0 });
  return { bytes: [newByte(), newByte()], group };
}

function offsetIn(words: readonly Word[], byte: Operand): number {
  const index = words.findIndex((word) => word.bytes.includes(byte as Byte));
  return index < 0 ? -1 : 2 * index + words[index].bytes.indexOf(byte as Byte);
}

/** Moves results that lie above unwanted words into their place, deepest first. */
function slideDown(code: Code, from: readonly Word[], to: readonly Word[], results: readonly Source[]): void {
  const targets = to.flatMap((word) => word.bytes);
  const moves = from
    .flatMap((word) => word.bytes)
    .map((source, at) => ({ source, target: targets[at] }))
    .filter(({ source, target }) => source !== target && results.includes(source));
  if (moves.length > 0) code.note('move the result to the bottom of the frame');
  for (const { source, target } of moves.toReversed()) code.op('ld', 'a', source).op('ld', target, 'a');
}
