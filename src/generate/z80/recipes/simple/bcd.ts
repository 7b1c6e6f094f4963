// Packed decimal, by doubling the digits and adding the number's bits from the top down. `daa` keeps
// each doubling decimal. The digits grow as the bits come in, so the early steps have few to double.

import { packBcd } from '../../../../numbers/decimal.js';
import { bitLength } from '../../../../numbers/integer.js';
import type { Quantity } from '../../../operation.js';
import type { Kernel } from '../../kernel.js';
import { type Byte, countedLoop, type Source, shiftLeft, throughA } from '../vectors.js';
import { FROM_HL, UNARY_LAYOUTS } from './layouts.js';
import { kernelsFor, type Plan } from './plans.js';
import { isInMemory } from './values.js';
import { insist, type Workspace } from './workspace.js';

/** Beyond this, unrolled code would run to many hundreds of bytes. */
const MOST_UNROLLED_BITS = 32;

export function bcdKernels(operands: readonly Quantity[], bytes: number): Kernel[] {
  const range = { min: 0n, max: packBcd(operands[0].range.max) };
  const plans: Plan[] = [
    { method: 'decimal doubling, looped', layouts: UNARY_LAYOUTS, write: inOneLoop },
    { method: 'decimal doubling, a loop for each byte', layouts: UNARY_LAYOUTS, write: byteByByte },
    { method: 'decimal doubling, unrolled', layouts: [[FROM_HL]], write: unrolled },
  ];
  if (operands[0].range.max <= 9n) {
    const write: Plan['write'] = (space) => space.operands[0].bytes.slice(0, 1);
    return kernelsFor({ operands, bytes, range }, [{ method: 'copy', layouts: UNARY_LAYOUTS, write }]);
  }
  return plans.flatMap((plan) => kernelsFor({ operands, bytes, range }, [plan]));
}

/** The digits so far, two to a byte. */
class Digits {
  readonly bytes: Byte[] = [];
  /** Whether the lowest byte is in A for now, and its own place out of date. */
  private isLowInA = false;

  constructor(
    private readonly space: Workspace,
    private readonly wanted: number,
  ) {}

  /** Makes room for a value, in bytes that start as zero. */
  growTo(greatest: bigint): void {
    const known = this.bytes.length;
    const length = Math.min(this.wanted, Math.ceil(bitLength(packBcd(greatest)) / 8));
    while (this.bytes.length < length) this.bytes.push(this.space.spare(this.bytes));
    const added = this.bytes.slice(known);
    const staysInA = this.adjustedBytes(greatest) <= 1 && !this.bytes.some(isInMemory);
    if (known === 0 && staysInA) {
      this.space.code.op('xor', 'a');
      this.isLowInA = true;
      added.shift();
    } else if (!staysInA) {
      this.settle();
    }
    if (added.length > 2 && added.some(isInMemory) && !this.isLowInA) {
      this.space.code.op('xor', 'a');
      this.space.move(added, Array(added.length).fill('a'));
    } else {
      this.space.move(added, Array(added.length).fill(0));
    }
  }

  /** Doubles the digits and adds CF, giving at most `greatest`. */
  double(greatest: bigint): void {
    const { code } = this.space;
    const adjusted = this.adjustedBytes(greatest);
    this.bytes.forEach((place, at) => {
      const byte = at === 0 && this.isLowInA ? 'a' : place;
      if (at < adjusted) throughA(code, byte, () => code.op('adc', 'a', 'a').op('daa'));
      else shiftLeft(code, [byte], true);
    });
  }

  /** Puts every byte in its own place. */
  settle(): Source[] {
    if (this.isLowInA) this.space.code.op('ld', this.bytes[0], 'a');
    this.isLowInA = false;
    return this.bytes;
  }

  /** A top byte of one digit can simply be shifted. */
  private adjustedBytes(greatest: bigint): number {
    return Math.min(this.wanted, Math.floor(`${greatest}`.length / 2));
  }
}

/** The operand's bytes that can be other than zero. The rest become spare. */
function significantBytes(space: Workspace): Byte[] {
  const [{ bytes, range }] = space.operands;
  const length = Math.ceil(bitLength(range.max) / 8);
  space.release(...bytes.slice(length));
  return bytes.slice(0, length);
}

function inOneLoop(space: Workspace, length: number): Source[] {
  const { code } = space;
  const greatest = space.operands[0].range.max;
  const source = significantBytes(space);
  space.claim('b');
  const digits = new Digits(space, length);
  digits.growTo(greatest);
  countedLoop(code.op('ld', 'b', 8 * source.length), 'b', () => {
    shiftLeft(code.note('take the top bit'), source);
    code.note('double the digits and add it');
    digits.double(greatest);
  });
  return digits.settle();
}

/** A marker bit behind each byte stands in for a counter, and a spent byte makes room for more digits. */
function byteByByte(space: Workspace, length: number): Source[] {
  const { code } = space;
  const source = significantBytes(space);
  insist(source.length > 1);
  const digits = new Digits(space, length);
  for (const [at, byte] of [...source.entries()].toReversed()) {
    const greatest = space.operands[0].range.max >> BigInt(8 * at);
    const loop = code.newLabel('double');
    digits.growTo(greatest);
    code.note('take the top bit, and put a marker behind the others').op('scf').op('rl', byte).label(loop);
    code.note('double the digits and add the bit');
    digits.double(greatest);
    code.note('zero once the marker is out').op('sla', byte).op('jr', 'nz', loop);
    space.release(byte);
  }
  return digits.settle();
}

function unrolled(space: Workspace, length: number): Source[] {
  const { code } = space;
  const { max } = space.operands[0].range;
  const source = significantBytes(space);
  insist(bitLength(max) <= MOST_UNROLLED_BITS);
  const digits = new Digits(space, length);
  for (let bit = 8 * source.length - 1; bit >= 0; bit--) {
    const greatest = max >> BigInt(bit);
    const byte = source[bit >> 3];
    if (greatest > 0n) digits.growTo(greatest);
    code.note(`bit ${bit}`).op('sla', byte);
    if (bit % 8 === 0) space.release(byte);
    digits.double(greatest);
  }
  return digits.settle();
}
