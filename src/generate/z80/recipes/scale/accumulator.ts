// The steps that a chain of shifts and adds is made of, at each width.

import type { MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { addInto, copy, negate, rotateA, shiftLeft, shiftRight } from '../vectors.js';
import { cheapest, type Pen, type Piece, repeat } from './piece.js';
import { HOME, type Place } from './way.js';

/** A running product, and a copy of the number that is added to it. */
export class Accumulator {
  readonly value: readonly Place[];
  readonly operand: readonly MainRegister[];

  /** Four bytes need IX. */
  constructor(
    readonly pen: Pen,
    readonly bytes: number,
    byteOperand: MainRegister = 'e',
  ) {
    this.value = bytes === 4 ? ['ixl', 'ixh', 'l', 'h'] : HOME[bytes];
    this.operand = bytes === 1 ? [byteOperand] : (['e', 'd', 'c', 'b'] as const).slice(0, bytes);
  }

  /** Copies the value to the operand. */
  save(): Piece {
    return this.step('save', (code) => {
      const skipped = this.bytes === 4 ? 2 : 0;
      if (skipped) code.op('push', 'ix').op('pop', 'de');
      copy(code, this.operand.slice(skipped), this.value.slice(skipped));
    });
  }

  /** `fitsWord` promises a sum that leaves the bytes above the lowest two at zero. */
  add(fitsWord = false): Piece {
    return this.step(`add ${fitsWord}`, (code) => addInto(code, this.changing(fitsWord), this.operand));
  }

  subtract(isCarryClear: boolean): Piece {
    const options = { subtract: true, carry: isCarryClear ? 'clear' : 'unknown' } as const;
    return this.step(`subtract ${isCarryClear}`, (code) => {
      if (this.bytes < 4) return addInto(code, this.value, this.operand, options);
      // The Z80 cannot subtract from IX, so it visits HL.
      code.op('push', 'ix').op('ex', '(sp)', 'hl');
      addInto(code, HOME[2], this.operand, options);
      code.op('ex', '(sp)', 'hl').op('pop', 'ix').op('sbc', 'hl', 'bc');
    });
  }

  /** From three bytes up, the operand must equal the value. */
  negate(): Piece {
    return this.step('negate', (code) => {
      if (this.bytes < 3) return negate(code, this.value);
      const clearHl = (): Code => code.op('ld', 'h', 'a').op('ld', 'l', 'a');
      code.op('xor', 'a');
      clearHl().op('sbc', 'hl', 'de');
      if (this.bytes === 3) {
        code.op('sbc', 'a', 'c');
      } else {
        code.op('push', 'hl').op('pop', 'ix');
        clearHl().op('sbc', 'hl', 'bc');
      }
    });
  }

  /** Shifts left a bit at a time, so that CF is clear unless the value overflows. */
  double(count: number, fitsWord: boolean): Piece {
    return this.step(`double ${count} ${fitsWord}`, (code) =>
      repeat(count, () => shiftLeft(code, this.changing(fitsWord))),
    );
  }

  /** Other ways to shift left, which pay when the count is large. */
  leaps(count: number): Piece[] {
    return this.pen.once(`leaps ${this.bytes} ${count}`, () => {
      const draws: ((code: Code) => void)[] = [];
      if (this.bytes === 1 && count < 8) draws.push((code) => rotateAndMask(code, count));
      if (this.bytes === 2 && count > 8 && count < 16) {
        for (const shift of [rotateAndMask, doubleA]) {
          draws.push((code) => {
            shift(code.op('ld', 'a', 'l'), count - 8);
            code.op('ld', 'h', 'a').op('ld', 'l', 0);
          });
        }
      }
      if (this.bytes === 2 || this.bytes === 3) {
        if (count === 8) draws.push((code) => this.moveUp(code, 0));
        if (count > 4 && count < 8) draws.push((code) => this.overshoot(code, 8 - count));
      }
      if (this.bytes === 4 && count === 16) {
        draws.push((code) => code.op('push', 'ix').op('pop', 'hl').op('ld', 'ix', 0));
      }
      return cheapest(draws.map((draw) => this.pen.write(draw)));
    });
  }

  /** Shifts right into a spare byte, then moves up by a whole byte. */
  private overshoot(code: Code, excess: number): void {
    const spare = this.bytes === 2 ? 'a' : 'b';
    if (spare === 'a') code.op('xor', 'a');
    else code.op('ld', spare, 0);
    // What comes in at the top is lost in the move.
    repeat(excess, () => shiftRight(code, [spare, ...this.value], 'carry'));
    this.moveUp(code, spare);
  }

  private moveUp(code: Code, incoming: Place | number): void {
    for (let at = this.bytes - 1; at >= 0; at--)
      code.op('ld', this.value[at], this.value[at - 1] ?? incoming);
  }

  private changing(fitsWord: boolean): readonly Place[] {
    return fitsWord ? this.value.slice(0, 2) : this.value;
  }

  private step(name: string, draw: (code: Code) => void): Piece {
    return this.pen.once(`${name} ${this.operand}`, () => this.pen.write(draw));
  }
}

function rotateAndMask(code: Code, count: number): void {
  rotateA(code, count);
  code.op('and', (0xff << count) & 0xff);
}

function doubleA(code: Code, count: number): void {
  repeat(count, () => code.op('add', 'a', 'a'));
}
