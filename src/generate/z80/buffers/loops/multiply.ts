// Long multiplication. Every product is made by adding and shifting right, so the carry from one byte
// is simply the value that the next byte's sum starts from.

import type { Code } from '../../code/writer.js';
import {
  advance,
  byteAt,
  type Count,
  type Cursor,
  eachBit,
  repeat,
  repeatWithFrame,
  type Step,
} from './repeat.js';

/** AD = A + D × E. The bit that the first rotation puts into D comes out again in CF. */
function addByteProduct(code: Code, outer: Count, unrolled: boolean): void {
  eachBit(code, outer, unrolled, () => {
    const skip = code.newLabel('skip');
    code.op('jr', 'nc', skip).op('add', 'a', 'e').label(skip).op('rra').op('rr', 'd');
  });
}

/** AD = A + (HL) × factor. */
function addConstantProduct(code: Code, factor: number): void {
  for (let bit = 0; bit < 8; bit++) {
    if ((factor >> bit) & 1) code.op('add', 'a', '(hl)').op('rra');
    else code.op('srl', 'a');
    code.op('rr', 'd');
  }
}

export interface Pass {
  readonly count: Count;
  /** From the least significant byte on. */
  readonly step: Step;
  readonly unrolled: boolean;
}

/** Multiplies the number at HL by E, or by a constant, and adds A. What overflows is left in A. Takes D. */
export function multiplyByByte(code: Code, { count, step, unrolled }: Pass, factor?: number): void {
  repeat(code, count, 'multiply', () => {
    code.note('{a,d} = this byte times the factor, plus the carry in {a}');
    if (factor === undefined) {
      code.op('ld', 'd', '(hl)').op('srl', 'd');
      addByteProduct(code, count, unrolled);
    } else {
      addConstantProduct(code, factor);
    }
    code.op('ld', '(hl)', 'd');
    advance(code, { pointer: 'hl', step });
  });
}

/** Multiplies the number at IX by DE, and adds HL. */
export function multiplyByWord(code: Code, { count, step, unrolled }: Pass): void {
  const cursor: Cursor = { pointer: 'ix', step };
  repeat(code, count, 'multiply', () => {
    code.note('{hl,a} = this byte times {de}, plus the carry in {hl}');
    code.op('ld', 'a', byteAt(cursor)).op('srl', 'a');
    eachBit(code, count, unrolled, () => {
      const skip = code.newLabel('skip');
      code.op('jr', 'nc', skip).op('add', 'hl', 'de').label(skip).op('rr', 'h').op('rr', 'l').op('rra');
    });
    code.op('ld', byteAt(cursor), 'a');
    advance(code, cursor);
  });
}

/** Adds the number at HL times A to the one at DE. Leaves HL past that, and what overflows in A. */
export function addRow(code: Code, { count, step, unrolled }: Pass, productStep: Step): void {
  code.op('push', 'de').op('ld', 'e', 'a').op('xor', 'a');
  repeat(code, count, 'column', () => {
    code.op('ld', 'd', '(hl)');
    advance(code, { pointer: 'hl', step });
    code.op('ex', '(sp)', 'hl');
    code.note("start from the carry plus the product's byte").op('add', 'a', '(hl)');
    code.note('their overflow rides through {d} while {d} times {e} is added').op('rr', 'd');
    addByteProduct(code, count, unrolled);
    code.op('adc', 'a', 0).op('ld', '(hl)', 'd');
    advance(code, { pointer: 'hl', step: productStep });
    code.op('ex', '(sp)', 'hl');
  });
  code.op('pop', 'hl');
}

/**
 * The whole product, at HL, whose low part must hold zeros and whose high part the multiplier: each
 * row's overflow takes the place of the byte that it was multiplied by. `rows` is the multiplier's
 * length. The multiplicand's address and then its length must be pushed, and are popped.
 */
export function multiplyLong(code: Code, rows: Count, productStep: Step, multiplicand: Pass): void {
  repeatWithFrame(code, { outer: rows, step: productStep, frame: ['bc', 'hl'] }, 'row', (loadFrame) => {
    const skip = code.newLabel('row_done');
    code.op('ex', 'de', 'hl').note("fetch the multiplicand's length and address");
    loadFrame(0);
    code.op('push', 'hl').op('ld', 'h', 'd').op('ld', 'l', 'e');
    if (productStep === 1) code.op('add', 'hl', 'bc');
    else code.op('or', 'a').op('sbc', 'hl', 'bc');
    code.note("the multiplier's next byte lies just above this row").op('ld', 'a', '(hl)').op('pop', 'hl');
    code.op('or', 'a').op('jr', 'z', skip);
    addRow(code, multiplicand, productStep);
    code.op('ld', '(hl)', 'a').label(skip);
  });
}
