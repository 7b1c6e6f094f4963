// Small steps between the stages of a way: moving a number, widening it, adding a constant to it.

import { bytesOf, wrap } from '../../../../numbers/integer.js';
import { asPair, HALVES, type MainRegister } from '../../code/registers.js';
import { addInto, copy } from '../vectors.js';
import { cheapest, type Pen, type Piece, reaching, repeat } from './piece.js';
import { freePair, HOME, type Place, registersBesides } from './way.js';

/** The two may overlap, and a shorter source is zero-extended. Flags and `kept` registers survive. */
export function move(
  pen: Pen,
  targets: readonly Place[],
  sources: readonly Place[],
  kept: readonly Place[] = [],
): Piece {
  return pen.once(`move ${targets}/${sources}/${kept}`, () =>
    pen.write((code) => {
      let pending = sources.slice(0, targets.length).map((from, at) => ({ from, to: targets[at] }));
      pending = pending.filter(({ from, to }) => from !== to);
      while (pending.length > 0) {
        const ready = pending.find(({ to }) => pending.every(({ from }) => from !== to));
        if (ready) {
          code.op('ld', ready.to, ready.from);
          pending = pending.filter((other) => other !== ready);
        } else {
          const [spare] = registersBesides(targets, sources, kept);
          code.op('ld', spare, pending[0].from);
          pending[0].from = spare;
        }
      }
      copy(code, targets.slice(sources.length), []);
    }),
  );
}

export interface Placed {
  readonly code: Piece;
  readonly places: readonly Place[];
}

const PARTNER: Partial<Record<Place, MainRegister>> = { l: 'h', e: 'd', c: 'b' };

/** Registers for more bytes of a number, completing a pair where that is possible. */
function grown(places: readonly Place[], bytes: number, kept: readonly Place[]): Place[] {
  const all = [...places];
  while (all.length < bytes) {
    const free: Place[] = registersBesides(all, kept);
    const isLow = all.length % 2 === 0 && all.length + 1 < bytes;
    const startsPair = (low: Place): boolean => free.some((high) => high === PARTNER[low]);
    const partner = free.find((high) => high === PARTNER[all[all.length - 1]]);
    all.push((isLow ? free.find(startsPair) : partner) ?? free[0] ?? 'a');
  }
  return all;
}

/** Cuts an unsigned number to size, or extends it. */
export function resized(
  pen: Pen,
  places: readonly Place[],
  bytes: number,
  kept: readonly Place[] = [],
): Placed {
  const all = grown(places.slice(0, bytes), bytes, kept);
  return { code: move(pen, all, places), places: all };
}

/** Leaves A free, for arithmetic on the number a byte at a time. */
export function outOfA(pen: Pen, places: readonly Place[], kept: readonly Place[] = []): Placed {
  const free = registersBesides(places, kept);
  const spare = free.find((register) => register === PARTNER[places[0]]) ?? free[0];
  const isHighWord = places.join() === 'h,a' && free.includes('l');
  const moved = isHighWord ? HOME[2] : places.map((place) => (place === 'a' ? spare : place));
  return { code: move(pen, moved, places, kept), places: moved };
}

export function signExtended(pen: Pen, places: readonly Place[], bytes: number): Placed {
  if (bytes <= places.length) return resized(pen, places, bytes);
  const low = outOfA(pen, places);
  const all = grown(low.places, bytes, []);
  const extend = pen.write((code) => {
    if (places.at(-1) !== 'a') code.op('ld', 'a', places[places.length - 1]);
    code.op('rla').op('sbc', 'a', 'a');
    for (const place of all.slice(places.length)) code.op('ld', place, 'a');
  });
  return { code: reaching('extend the sign', low.code, extend), places: all };
}

/** Wraps, and leaves no useful carry. Uses BC or DE if `kept` allows, and A unless the number is in it. */
export function constantAdders(
  pen: Pen,
  places: readonly Place[],
  value: bigint,
  kept: readonly Place[] = [],
): Piece[] {
  const amount = Number(wrap(value, 8 * places.length, true));
  const whole = places.length === 1 ? places[0] : places.length === 2 && asPair(places[0], places[1]);
  const adders = carryingAdders(pen, places, value, kept);
  if (amount === 0 || (whole && Math.abs(amount) <= 4)) {
    const step = amount < 0 ? 'dec' : 'inc';
    adders.unshift(pen.write((code) => repeat(Math.abs(amount), () => code.op(step, whole as string))));
  }
  return cheapest(adders);
}

/** Gives the carry out in CF. A must be the whole number, lie above HL, or be free. */
export function carryingAdders(
  pen: Pen,
  places: readonly Place[],
  value: bigint,
  kept: readonly Place[] = [],
): Piece[] {
  const bytes = bytesOf(value, places.length);
  const adders: Piece[] = [];
  const spare = freePair(places, kept);
  const lowPair = asPair(places[0], places[1]);
  if (spare && spare !== 'hl' && (lowPair === 'hl' || lowPair === 'ix')) {
    const pair = HALVES[spare] as readonly MainRegister[];
    const upper = bytes.slice(2).map((byte) => (byte === bytes[1] ? pair[1] : byte));
    adders.push(
      pen.write((code) => {
        copy(code, pair, bytes);
        addInto(code, places, [...pair, ...upper]);
      }),
    );
  }
  if (places.length === 1 || (!places.includes('a') && lowPair !== 'ix')) {
    adders.push(pen.write((code) => addInto(code, places, bytes)));
  }
  return cheapest(adders);
}
