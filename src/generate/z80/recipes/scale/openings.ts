// How a chain begins: from the registers that the multiplicand comes in, to a full accumulator.

import { bytesForRange } from '../../../../numbers/interval.js';
import type { MainRegister } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { copy } from '../vectors.js';
import { Accumulator } from './accumulator.js';
import { productsFromTheRight } from './byte-product.js';
import { ChainSearch, type Multiplicand, type Opening } from './chain.js';
import { move } from './moves.js';
import { cheapest, join, NOTHING, type Pen, type Piece } from './piece.js';
import type { Place } from './way.js';

/** The search for products of `bytes` bytes, from a multiplicand in `input`. */
export function chainSearch(pen: Pen, x: Multiplicand, input: readonly Place[], bytes: number): ChainSearch {
  return pen.once(`chains ${x.name} ${x.range.min} ${x.range.max} ${input} ${bytes}`, () => {
    const accumulator = new Accumulator(pen, bytes, input[0] === 'a' ? 'e' : (input[0] as MainRegister));
    const loads = [false, true].map((withOperand) => load(accumulator, x, input, withOperand));
    const widensA = bytes === 2 && input.join() === 'a' && x.range.min >= 0n;
    const opening: Opening = (times, withOperand) => {
      if (times === 1n) return [loads[Number(withOperand)]];
      return widensA ? widenedProducts(pen, x, times, withOperand) : [];
    };
    return new ChainSearch(accumulator, x, opening);
  });
}

/** Code for A = the low byte of `times` × a register, which survives it. `isLoaded` says that A equals it. */
export function lowByteMultiples(
  pen: Pen,
  name: string,
  register: MainRegister,
  times: bigint,
  isLoaded = false,
): Piece[] {
  const low = times & 0xffn;
  if (low === 0n) return [pen.op('xor', 'a')];
  const search = pen.once(`low byte ${name} ${register} ${isLoaded}`, () => {
    const loading = isLoaded ? NOTHING : pen.op('ld', 'a', register);
    const opening: Opening = (multiple) => (multiple === 1n ? [loading] : []);
    return new ChainSearch(
      new Accumulator(pen, 1, register),
      { name, range: { min: 0n, max: 255n } },
      opening,
    );
  });
  return cheapest([...search.singlePass(low), ...search.singlePass(low - 256n)]);
}

/** Where a multiplicand is likely to be, or is best put. */
export function likelyInputs(x: Multiplicand, bytes: number): (readonly Place[])[] {
  const width = Math.min(bytes, bytesForRange(x.range));
  if (bytes === 4) return [(['e', 'd', 'l', 'h'] as const).slice(0, width)];
  if (width === 1) return bytes === 1 ? [['a'], ['e']] : [['a'], ['l']];
  return [(['l', 'h', 'a'] as const).slice(0, width), (['e', 'd', 'c'] as const).slice(0, width)];
}

function load(
  accumulator: Accumulator,
  x: Multiplicand,
  input: readonly Place[],
  withOperand: boolean,
): Piece {
  const { pen, value, operand, bytes } = accumulator;
  if (input.length === bytes && input.join() === operand.join()) return move(pen, value, input);
  const widened = bytes === 4 ? [...operand.slice(0, 2), ...value.slice(2)] : value;
  const staysInOperand = input.length > 1 && input[0] === operand[0];
  const filling = pen.write((code) => {
    const upper = widened.slice(input.length);
    if (upper.length > 0 && x.range.min < 0n) extendSign(code, input[input.length - 1], upper);
    else if (upper.join() === 'a') code.op('xor', 'a');
    else copy(code, upper, []);
    if (bytes === 4) code.op('push', 'de').op('pop', 'ix');
  });
  const kept = staysInOperand ? 2 : 0;
  const saving = withOperand ? move(pen, operand.slice(kept), widened.slice(kept)) : NOTHING;
  return join(move(pen, widened.slice(0, input.length), input), filling, saving);
}

function extendSign(code: Code, top: Place, upper: readonly Place[]): void {
  if (top !== 'a') code.op('ld', 'a', top);
  code.note('extend the sign').op('rla').op('sbc', 'a', 'a');
  for (const place of upper) if (place !== 'a') code.op('ld', place, 'a');
}

/** Code for HL = `times` × the unsigned byte in A, that does its work in A. */
function widenedProducts(pen: Pen, x: Multiplicand, times: bigint, withOperand: boolean): Piece[] {
  if (times < 0n || times > 255n) return [];
  const intoH = pen.op('ld', 'h', 'a');
  const found = productsFromTheRight(pen, times, withOperand).map((product) => join(product, intoH));
  if (times * x.range.max <= 255n) {
    const search = chainSearch(pen, x, ['a'], 1);
    const widening = pen.write((code) => {
      code.op('ld', 'l', 'a').op('ld', 'h', 0);
      if (withOperand) code.op('ld', 'd', 'h');
    });
    const chains = withOperand ? search.singlePass(times) : search.chains(times);
    found.push(...chains.map((chain) => join(chain, widening)));
  }
  return found;
}
