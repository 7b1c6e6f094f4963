// Counted loops over bytes in memory. Counting never disturbs the carry flag or A.

import type { Operand } from '../../../../z80/listing.js';
import type { Code } from '../../code/writer.js';

export type Step = 1 | -1;
export type Pointer = 'hl' | 'de' | 'bc' | 'ix';

/** A pointer that walks through a number. */
export interface Cursor {
  readonly pointer: Pointer;
  readonly step: Step;
}

/** How often a loop runs. A byte counter that cannot be zero counts 256 as 0. */
export type Count =
  | { readonly counter: 'b' | 'c' | 'bc'; readonly mayBeZero: boolean }
  | { readonly counter: 'none'; readonly times: number };

export const HL_UP: Cursor = { pointer: 'hl', step: 1 };
export const DE_UP: Cursor = { pointer: 'de', step: 1 };

export function byteAt({ pointer }: Cursor): Operand {
  return pointer === 'ix' ? { index: 'ix', displacement: 0 } : `(${pointer})`;
}

export function backwards({ pointer, step }: Cursor): Cursor {
  return { pointer, step: step === 1 ? -1 : 1 };
}

/** A pointer that is named twice moves once. */
export function advance(code: Code, ...cursors: readonly Cursor[]): void {
  const steps = new Map(cursors.map(({ pointer, step }) => [pointer, step]));
  for (const [pointer, step] of steps) code.op(step === 1 ? 'inc' : 'dec', pointer);
}

/** When the count runs out ZF is set, unless the last pass of a loop counted in B, or unrolled, cleared it. */
export function repeat(code: Code, count: Count, stem: string, body: () => void): void {
  if (count.counter === 'none') {
    for (let pass = 0; pass < count.times; pass++) body();
    return;
  }
  const loop = code.newLabel(stem);
  const after = code.newLabel(`${stem}_${count.counter === 'bc' ? 'count' : 'end'}`);
  if (count.counter === 'bc') {
    code.op('inc', 'c').op('inc', 'b').op('jr', after).label(loop);
    body();
    code.label(after).op('dec', 'c').op('jr', 'nz', loop).op('djnz', loop);
    return;
  }
  if (count.mayBeZero) code.op('inc', count.counter).op('dec', count.counter).op('jr', 'z', after);
  code.label(loop);
  body();
  if (count.counter === 'b') code.op('djnz', loop);
  else code.op('dec', 'c').op('jr', 'nz', loop);
  code.label(after);
}

/** Loads a constant count into B, or into BC if it must. */
export function loadCount(code: Code, times: number): Count {
  if (times === 1) return { counter: 'none', times };
  const counter = times > 256 ? 'bc' : 'b';
  code.op('ld', counter, counter === 'b' ? times % 256 : times);
  return { counter, mayBeZero: false };
}

/** Leaves the count in A if it is a byte, and zero in A if it is zero, with ZF set. Clears the carry. */
export function testCount(code: Code, counter: 'b' | 'c' | 'bc'): void {
  code.op('ld', 'a', counter[0]).op('or', counter === 'bc' ? 'c' : 'a');
}

/** Eight passes inside a loop that runs by `outer`. No flag changes between them. */
export function eachBit(code: Code, outer: Count, unrolled: boolean, body: () => void): void {
  if (unrolled) {
    repeat(code, { counter: 'none', times: 8 }, 'bit', body);
    return;
  }
  const needsB = outer.counter === 'b' || outer.counter === 'bc';
  saving(code, needsB ? ['bc'] : [], () => repeat(code, loadCount(code, 8), 'bit', body));
}

export function saving(code: Code, pairs: readonly string[], body: () => void): void {
  for (const pair of pairs) code.op('push', pair);
  body();
  for (const pair of pairs.toReversed()) code.op('pop', pair);
}

export interface Framed {
  /** Runs the outer loop, which HL walks. */
  readonly outer: Count;
  readonly step: Step;
  /** Where the words on top of the stack go for each pass, the topmost first. HL must come last. */
  readonly frame: readonly ('bc' | 'de' | 'hl')[];
}

/**
 * A loop whose body needs every register. The body calls `loadFrame`, saying how many words it has
 * pushed; that takes A. The frame is popped at the end.
 */
export function repeatWithFrame(
  code: Code,
  { outer, step, frame }: Framed,
  stem: string,
  body: (loadFrame: (pushed: number) => void) => void,
): void {
  const loadFrame = (pushed: number): void => {
    code.op('ld', 'hl', 4 + 2 * pushed).op('add', 'hl', 'sp');
    for (const pair of frame.slice(0, -1)) {
      code.op('ld', pair[1], '(hl)').op('inc', 'hl').op('ld', pair[0], '(hl)').op('inc', 'hl');
    }
    code.op('ld', 'a', '(hl)').op('inc', 'hl').op('ld', 'h', '(hl)').op('ld', 'l', 'a');
  };
  repeat(code, outer, stem, () => {
    saving(code, ['bc', 'hl'], () => body(loadFrame));
    advance(code, { pointer: 'hl', step });
  });
  for (const pair of frame) code.op('pop', pair);
}
