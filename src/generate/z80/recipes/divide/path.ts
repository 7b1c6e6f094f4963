// One way through a division's code, for the divisors that the tests so far have let through.

import type { Range } from '../../../../contract/model.js';
import { isMain } from '../../code/registers.js';
import type { Code, Label } from '../../code/writer.js';
import { testZero } from '../vectors.js';
import { asBytes, type Place } from './banks.js';
import { byteWeight, type Division, divisorWidth } from './division.js';
import { names, type Places } from './places.js';

/** What all the paths of one kernel have in common. */
export interface Workshop {
  /** Where every path ends, with the results in place. */
  readonly exit: Label;
  readonly undocumented: boolean;
  /** Long divisors are partly in the shadow registers. */
  readonly banked: boolean;
  /** The code that runs on into the exit. */
  readonly trunk: Code;
  /** The pieces of the appendix. */
  readonly asides: Code[];
  /** By what they do. */
  readonly subroutines: Map<string, Label>;
  /** What has been used for the present length of divisor, for the kernel's description. */
  readonly features: Set<string>;
}

export class Path {
  /** Just after a test: the byte that A is a copy of, and whether CF is 0. */
  private copyInA?: Place;
  carryIsClear = false;
  /** A jump for a divisor of 1, which has yet to be given somewhere to go. */
  private byOne?: { readonly label: Label; readonly places: Places };

  constructor(
    readonly workshop: Workshop,
    readonly code: Code,
    readonly places: Places,
    public division: Division,
  ) {}

  /** A new piece of the appendix. */
  aside(): Code {
    const code = this.code.branch();
    this.workshop.asides.push(code);
    return code;
  }

  /** Divisors shorter than `bytes` leave by the path returned. */
  splitShorterThan(bytes: number): Path {
    const upper = names('divisor', divisorWidth(this.division) - bytes + 1, bytes - 1);
    this.places.arrange(this.code, [], ['a']);
    const tested = upper.map((name) => this.places.of(name) as Place);
    testZero(this.code.note(`is the divisor under ${byteWeight(bytes - 1)}?`), asBytes(tested));
    const short = this.split('z', 'short', byteWeight(bytes - 1));
    this.copyInA = tested.length === 1 ? tested[0] : undefined;
    short.places.forget(upper);
    short.places.zeros.add('a');
    for (const byte of tested.filter(isMain)) short.places.zeros.add(byte);
    return short;
  }

  /** Divisors whose top byte is under `limit` leave by the path returned. */
  splitTopUnder(limit: number): Path {
    const top = divisorWidth(this.division) - 1;
    const least = BigInt(limit) * byteWeight(top);
    this.code.note(`is the divisor under ${least}?`);
    const byte = this.loadA(top);
    this.code.op('cp', limit);
    const small = this.split('c', 'small', least);
    this.copyInA = byte;
    small.copyInA = byte;
    return small;
  }

  /** A divisor of 1 leaves the digits as they are. The divisor must be one byte. */
  leaveIfOne(): void {
    this.code.note('dividing by 1 changes nothing');
    const divisor = this.places.of('divisor 0');
    // Either way A is 0 for a divisor of 1, and so can be its remainder.
    const testsInPlace = this.places.zeros.has('a') && isMain(divisor);
    if (!testsInPlace) this.loadA(0);
    this.code.op('dec', testsInPlace ? divisor : 'a');
    this.copyInA = undefined;
    const places = this.places.copy();
    places.set('remainder 0', 'a');
    this.byOne = places.isDelivered() ? undefined : { label: this.code.newLabel('by_one'), places };
    this.code.op('jr', 'z', this.byOne?.label ?? this.workshop.exit);
    if (testsInPlace) this.code.op('inc', divisor);
    this.workshop.features.add('an exit for 1');
  }

  /** Any results will do for a divisor of 0. The divisor must be one byte. */
  leaveIfZero(): void {
    this.code.note('0 could be subtracted for ever');
    this.copyInA = this.loadA(0);
    this.code.op('or', 'a').op('jr', 'z', this.workshop.exit);
    this.division = { ...this.division, divisor: { ...this.division.divisor, min: 1n } };
  }

  finish(): void {
    const { byOne, code, places } = this;
    // A divisor of 1 shares the last moves, if it has its results in the same places.
    if (byOne?.places.agreesWith(places)) {
      code.label(byOne.label);
      for (const byte of places.zeros) if (!byOne.places.zeros.has(byte)) places.zeros.delete(byte);
    } else if (byOne) {
      const aside = this.aside().label(byOne.label);
      byOne.places.deliver(aside);
      aside.op('jr', this.workshop.exit);
    }
    places.deliver(code);
    if (code !== this.workshop.trunk) code.op('jr', this.workshop.exit);
  }

  /** Goes on in another path, with everything where that one has it. */
  rejoin(main: Path): void {
    // A digit that is 0 on the main path needs a place now, since it may be anything on this one.
    const placed = new Set(main.places.snapshot().map(([name]) => name));
    const own = this.places.snapshot();
    if (own.some(([name]) => !placed.has(name))) main.places.arrange(main.code, own);
    this.places.arrange(this.code, main.places.snapshot());
    main.places.zeros.clear();
    main.byOne = this.byOne;
    const join = main.code.newLabel('rest');
    this.code.op('jr', join);
    main.code.label(join);
  }

  private loadA(divisorByte: number): Place {
    this.places.arrange(this.code, [], ['a']);
    const byte = this.places.of(`divisor ${divisorByte}`) as Place;
    if (this.copyInA !== byte) this.code.op('ld', 'a', byte);
    return byte;
  }

  private split(condition: string, stem: string, least: bigint): Path {
    const label = this.code.newLabel(stem);
    this.code.op('jr', condition, label);
    const { divisor } = this.division;
    const within = (range: Range): Division => ({ ...this.division, divisor: range });
    const below = within({ min: divisor.min, max: least - 1n });
    this.division = within({ min: least, max: divisor.max });
    this.carryIsClear = true;
    return new Path(this.workshop, this.aside().label(label), this.places.copy(), below);
  }
}
