// Divides a long number by a byte, a byte at a time.

import { bytesFor } from '../../../../numbers/integer.js';
import { asPair, type MainRegister } from '../../code/registers.js';
import type { Division } from './division.js';
import { move } from './moves.js';
import { join, linesOf, NOTHING, type Pen, type Piece, paretoFront, reaching } from './piece.js';
import { HOME, untouchedBy, type Way } from './way.js';

type Divide = (division: Division) => Way[];

/** Where the dividend waits, clear of the registers that a step starts and ends in. */
const WAITING: readonly MainRegister[] = ['c', 'b', 'e', 'd'];

/** Each step divides HL, which holds the remainder so far and the next byte. It leaves H and L likewise. */
export function longDivisionWays(pen: Pen, division: Division, divide: Divide): Way[] {
  const { range, divisor } = division;
  if (divisor > 255n || range.max < 256n * divisor) return [];
  const input = WAITING.slice(0, bytesFor(range.max));
  const wanted = { divisor, quotientBytes: Math.min(1, division.quotientBytes), wantsRemainder: true };
  const top = range.max >> BigInt(8 * (input.length - 1));
  const stepWays = divide({ ...wanted, range: { min: 0n, max: 256n * divisor - 1n } });
  const firstWays = divide({ ...wanted, range: { min: 0n, max: top } });

  const steps = asSteps(pen, stepWays, input, HOME[2]);
  const firsts = asSteps(pen, firstWays, input, input.slice(-1));
  const result = division.quotientBytes > 0 ? input : [];
  const way = (method: string, code: Piece): Way => ({ method, code, input, result, remainder: ['h'] });
  const store = (step: Step, place: MainRegister): Piece =>
    result.length > 0 ? move(pen, [place], step.quotient) : NOTHING;
  const digits = (step: Step, places: readonly MainRegister[], run: () => Piece): Piece[] =>
    places.toReversed().map((place) => {
      const fetch = reaching('bring down the next byte', move(pen, ['l'], [place]));
      return join(fetch, run(), store(step, place));
    });

  return steps.flatMap((step) => {
    const method = `long division by bytes, each by ${step.method}`;
    const ways: Way[] = [];
    const addWays = (head: Piece, places: readonly MainRegister[]): void => {
      ways.push(way(method, join(head, ...digits(step, places, () => pen.again(step.code)))));
      if (places.length === 1) return;
      const { call, body } = asSubroutine(pen, step.code);
      const code = join(head, ...digits(step, places, () => call), { ...NOTHING, bytes: body.bytes });
      ways.push({ ...way(method, code), appendix: linesOf(body) });
    };
    addWays(reaching('no remainder yet', pen.op('ld', 'h', 0)), input);
    for (const first of firsts)
      addWays(join(first.code, store(first, input[input.length - 1])), input.slice(0, -1));
    return ways;
  });
}

interface Step {
  readonly method: string;
  readonly code: Piece;
  readonly quotient: readonly MainRegister[];
}

/** Makes ways start from `source`, leave the remainder in H, and spare the dividend. */
function asSteps(
  pen: Pen,
  ways: readonly Way[],
  dividend: readonly MainRegister[],
  source: readonly MainRegister[],
): Step[] {
  const steps = ways.map((way): Step => {
    const quotient = way.result.slice(0, 1).map((place) => (place === 'a' ? 'a' : 'l'));
    const entering = move(pen, way.input, source, dividend);
    const leaving = move(pen, [...quotient, 'h'], [...way.result.slice(0, 1), ...way.remainder], dividend);
    const code = join(entering, way.code, leaving);
    const untouched = untouchedBy({ ...way, code });
    const changed = dividend.filter((register) => !untouched.includes(register));
    const saved = [HOME[4].slice(2), WAITING.slice(0, 2)]
      .filter((halves) => halves.some((half) => changed.includes(half)))
      .map(([low, high]) => asPair(low, high) as string);
    const pushes = saved.map((pair) => pen.op('push', pair));
    const pops = saved.toReversed().map((pair) => pen.op('pop', pair));
    return { method: way.method, code: join(...pushes, code, ...pops), quotient };
  });
  return paretoFront(steps, (step) => step.code);
}

/** The call is priced with the time that the body takes. */
function asSubroutine(pen: Pen, code: Piece): { call: Piece; body: Piece } {
  const entry = pen.newLabel('step');
  const opening = pen.write((writer) =>
    writer.heading('one step: x is {hl}, and its remainder goes to {h}').label(entry),
  );
  const body = join(opening, code, pen.op('ret'));
  const call = pen.op('call', entry);
  return { call: { ...call, cycles: call.cycles + body.cycles }, body };
}

/** Casts out 255s: if the divisor goes into 255, a number leaves the same remainder as the sum of its bytes. */
export function foldedRemainderWays(pen: Pen, division: Division, divide: Divide): Way[] {
  const { range, divisor, quotientBytes } = division;
  if (quotientBytes > 0 || range.max <= 255n || 255n % divisor !== 0n) return [];
  const input = HOME[4].slice(0, bytesFor(range.max));
  const folding = pen.write((code) => {
    code.note(`sum the bytes, as 256 leaves 1 when divided by ${divisor}`).op('ld', 'a', input[0]);
    for (const place of input.slice(1)) code.op(place === input[1] ? 'add' : 'adc', 'a', place);
    // Only 255 + 255 + 1 gives both 255 and a carry, and the first add has no carry in.
    code.op('adc', 'a', 0);
  });
  return divide({ ...division, range: { min: 0n, max: 255n } }).map((way) => ({
    ...way,
    method: `sum of the bytes, then ${way.method}`,
    code: join(folding, move(pen, way.input, ['a']), way.code),
    input,
  }));
}
