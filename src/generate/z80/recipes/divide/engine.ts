// The registers that a division works in, for each width of divisor.

import { isMain, type MainRegister } from '../../code/registers.js';
import type { Byte } from '../vectors.js';
import { names, type Places, type Placing, placing } from './places.js';

export interface Engine {
  /** The remainder and the divisor each have a high word, in the same pair of the shadow set. */
  readonly banked?: boolean;
  readonly remainder: readonly Byte[];
  readonly divisor: readonly Byte[];
  /** Where one digit goes to be divided, or two together, and so on. */
  readonly digits: readonly (readonly Byte[])[];
  readonly counter: Byte;
  readonly scratch: readonly Byte[];
  /** Subtracts and adds back if that was wrong, since a comparison would cost as much as a subtraction. */
  readonly restores: boolean;
}

export const WORD_ENGINE: Engine = {
  remainder: ['l', 'h'],
  divisor: ['e', 'd'],
  digits: [['a'], ['c', 'a'], ['ixl', 'ixh', 'a'], ['ixl', 'ixh', 'c', 'a']],
  counter: 'b',
  scratch: [],
  restores: true,
};

export function engineFor(width: number, places: Places, banked: boolean): Engine {
  if (width === 1) return byteEngine(places);
  if (width === 2 || banked) return { ...WORD_ENGINE, banked: width > 2 };
  return width === 3 ? tripleEngine(places) : frameEngine(width, places);
}

function byteEngine(places: Places): Engine {
  const source = places.of('divisor 0');
  const divisor = isMain(source) ? source : 'c';
  const others = (['e', 'd', 'c'] as const).filter((register) => register !== divisor);
  const all: MainRegister[] = ['l', 'h', ...others];
  const digits = [[divisor === 'd' ? 'e' : 'd'] as const, all.slice(0, 2), all.slice(0, 3), all];
  return { remainder: ['a'], divisor: [divisor], digits, counter: 'b', scratch: [], restores: false };
}

/** Takes all seven registers, and counts in the frame, where the divisor was. */
function tripleEngine(places: Places): Engine {
  const [counter] = places.inFrame(['divisor 0']);
  const remainder = ['l', 'h', 'a'] as const;
  return { remainder, divisor: ['e', 'd', 'c'], digits: [['b']], counter, scratch: [], restores: true };
}

/** The divisor stays in the frame, and so does any of the remainder beyond four bytes. */
function frameEngine(width: number, places: Places): Engine {
  const remainder = ['l', 'h', 'e', 'd', ...places.inFrame(names('remainder', width - 4, 4))] as const;
  const divisor = places.inFrame(names('divisor', width));
  return { remainder, divisor, digits: [['c']], counter: 'b', scratch: ['a'], restores: false };
}

export function widthOf({ remainder, banked }: Engine): number {
  return banked ? 4 : remainder.length;
}

export function operandPlacing(engine: Engine): Placing {
  const width = widthOf(engine);
  return [
    ...placing(names('remainder', width), [...engine.remainder, "l'", "h'"]),
    ...placing(names('divisor', width), [...engine.divisor, "e'", "d'"]),
  ];
}
