// Moves several bytes at once, each from where it was before any of them moved.

import { asPair, HALVES, isMain, type MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { isShadow, type Place } from './banks.js';

export interface Move {
  readonly to: Place;
  from: Place | number;
}

/** A method needs more places than the layout has. */
export class NoRoom extends Error {}

const SPARES: readonly MainRegister[] = ['b', 'a', 'c', 'd', 'e', 'h', 'l'];
const EXCHANGED = new Map<Place | number, Place>([
  ['d', 'h'],
  ['e', 'l'],
  ['h', 'd'],
  ['l', 'e'],
]);

function canLoad(to: Place | number, from: Place | number): boolean {
  const isIndexHalf = (byte: Place | number): boolean => byte === 'ixh' || byte === 'ixl';
  if (isShadow(to) || isShadow(from)) return to === 'a' || from === 'a';
  if (isIndexHalf(to) || isIndexHalf(from)) return ![to, from].some((byte) => byte === 'h' || byte === 'l');
  return typeof to !== 'object' || typeof from !== 'object';
}

/**
 * Every byte that must survive needs a move, if only to where it is. `zeros` are the registers known to
 * hold 0, and is kept up to date. CF may be cleared but is never set.
 */
export function moveAll(code: Code, moves: readonly Move[], zeros = new Set<Place>()): void {
  if (new Set(moves.map(({ to }) => to)).size < moves.length) throw new Error('two bytes go to one place');
  const copies = moves.filter(({ from }) => typeof from !== 'number').map((move) => ({ ...move }));
  // The shadow registers are reached through A, which may be taken later.
  copies.sort((one, other) => Number(isShadow(other.to)) - Number(isShadow(one.to)));
  exchangeIfShorter(code, copies, zeros);
  copyWordToShadow(code, copies);
  copyAll(code, copies, zeros);
  const constants = moves.filter(({ from }) => typeof from === 'number');
  loadConstants(code, constants, zeros);
}

function exchangeIfShorter(code: Code, copies: readonly Move[], zeros: Set<Place>): void {
  const exchanged = ({ from }: Move): Place | number => EXCHANGED.get(from) ?? from;
  const inPlace = copies.filter((move) => move.to === move.from).length;
  if (copies.filter((move) => move.to === exchanged(move)).length < inPlace + 2) return;
  code.op('ex', 'de', 'hl');
  for (const move of copies) move.from = exchanged(move);
  for (const register of EXCHANGED.values()) zeros.delete(register);
}

function copyWordToShadow(code: Code, copies: readonly Move[]): void {
  const [low, high] = ["l'", "h'"].map((half) => copies.find(({ to }) => to === half));
  const pair = asPair(low?.from, high?.from);
  if (!low || !high || !pair || isShadow(pair)) return;
  code.op('push', pair).op('pop', "hl'");
  for (const move of [low, high]) move.from = move.to;
}

function copyAll(code: Code, copies: readonly Move[], zeros: Set<Place>): void {
  const pending = (): Move[] => copies.filter(({ to, from }) => to !== from);
  const holdsValue = (byte: Place): boolean => copies.some(({ from }) => from === byte);
  let borrowed: 'hl' | 'de' | 'bc' | undefined;

  const spareFor = ({ to, from }: Move): MainRegister => {
    const suits = (register: MainRegister): boolean => canLoad(register, from) && canLoad(to, register);
    const free = SPARES.find((register) => !holdsValue(register) && suits(register));
    if (free) return free;
    const atRest = (half: unknown): boolean =>
      pending().every((move) => move.to !== half && move.from !== half);
    const pair = borrowed ?? (['hl', 'de', 'bc'] as const).find((each) => HALVES[each].every(atRest));
    const half = pair && HALVES[pair].filter(isMain).find((each) => atRest(each) && suits(each));
    if (!pair || !half) throw new NoRoom();
    if (!borrowed) code.op('push', pair);
    borrowed = pair;
    return half;
  };
  const load = (move: Move, to: Place): void => {
    code.op('ld', to, move.from);
    zeros.delete(to);
    move.from = to;
  };

  for (let rest = pending(); rest.length > 0; rest = pending()) {
    const ready = rest.find(({ to }) => !holdsValue(to));
    const move = ready ?? rest[0];
    if (!ready || !canLoad(move.to, move.from)) load(move, spareFor(move));
    if (ready) load(move, move.to);
  }
  if (borrowed) code.op('pop', borrowed);
}

function loadConstants(code: Code, moves: readonly Move[], zeros: Set<Place>): void {
  const waiting = moves.filter(({ to, from }) => from !== 0 || !zeros.has(to));
  const loaded = ({ to, from }: Move): void => {
    if (from === 0 && isMain(to)) zeros.add(to);
    else zeros.delete(to);
  };
  // A goes first, as it is the cheapest source of a zero for the others.
  waiting.sort((one, other) => Number(other.to === 'a') - Number(one.to === 'a'));
  for (let move = waiting.shift(); move; move = waiting.shift()) {
    const { to, from } = move;
    const zero = from === 0 ? [...zeros].find((register) => canLoad(to, register)) : undefined;
    const mate = waiting.find((other) => asPair(to, other.to) ?? asPair(other.to, to));
    if (zero && isMain(to)) {
      code.op('ld', to, zero);
    } else if (mate) {
      const [low, high] = asPair(to, mate.to) ? [move, mate] : [mate, move];
      code.op('ld', asPair(low.to, high.to) as string, 256 * Number(high.from) + Number(low.from));
      waiting.splice(waiting.indexOf(mate), 1);
      loaded(mate);
    } else if (to === 'a' && from === 0) {
      code.op('xor', 'a');
    } else {
      code.op('ld', to, zero ?? from);
    }
    loaded(move);
  }
}
