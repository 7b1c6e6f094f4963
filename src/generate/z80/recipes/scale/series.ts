// Writes the cheapest series of shifts and adds (horner.ts) for a goal's reciprocals.

import type { Range } from '../../../../contract/model.js';
import { bitLength, bytesFor, mask } from '../../../../numbers/integer.js';
import { addInto, shiftRight } from '../vectors.js';
import { Accumulator } from './accumulator.js';
import type { Multiplicand } from './chain.js';
import type { Reciprocal } from './goal.js';
import { afterTerm, biased, type Series, spellings, staysInRange, type Term } from './horner.js';
import { carryingAdders, constantAdders, move } from './moves.js';
import { chainSearch } from './openings.js';
import { type Cost, cheapest, join, NOTHING, type Pen, type Piece, reaching, repeat } from './piece.js';
import { type Shiftable, shiftsDown } from './shift-down.js';
import { HOME, named, type Way } from './way.js';

/** How many of the smallest series are written out and priced in full, and how many of the fastest. */
const SHORTLIST = 3;

interface Candidate extends Cost {
  readonly series: Series;
  readonly biases: Range;
}

export function seriesWays(pen: Pen, x: Multiplicand, reciprocals: readonly Reciprocal[]): Way[] {
  const bytes = bytesFor(x.range.max);
  if (bytes > 3 || reciprocals.length === 0) return [];
  const excess = Math.min(...reciprocals.map(({ multiplier, shift }) => bitLength(multiplier) - 1 - shift));
  if (excess > 0) return enlargedSeriesWays(pen, x, reciprocals, excess);

  const accumulator = new Accumulator(pen, bytes, 'h');
  const roughCost = roughCosts(accumulator);
  const candidates = reciprocals.flatMap(({ multiplier, shift, biases }) =>
    spellings(multiplier, shift, bytes < 3).map(
      (series): Candidate => ({ series, biases, ...roughCost(series) }),
    ),
  );
  const isSafe = (series: Series): boolean =>
    staysInRange(series, x.range.min, bytes) && staysInRange(series, x.range.max, bytes);

  const written = new Map<Candidate, Way[]>();
  for (const measure of ['cycles', 'bytes'] as const) {
    let count = 0;
    for (const candidate of candidates.toSorted((a, b) => a[measure] - b[measure])) {
      if (!written.has(candidate)) {
        const variants = biased(candidate.series, candidate.biases, bytes === 1).filter(isSafe);
        written.set(
          candidate,
          variants.slice(0, 2).flatMap((series) => writeSeries(accumulator, x, series)),
        );
      }
      if (written.get(candidate)?.length) count++;
      if (count === SHORTLIST) break;
    }
  }
  return [...written.values()].flat();
}

/** A series multiplies by less than 2, so for more than that x is first shifted left. */
function enlargedSeriesWays(
  pen: Pen,
  x: Multiplicand,
  reciprocals: readonly Reciprocal[],
  count: number,
): Way[] {
  const bits = BigInt(count);
  const range = { min: x.range.min << bits, max: x.range.max << bits };
  const scaled = reciprocals.map(({ multiplier, shift, biases }) => ({
    multiplier,
    shift: shift + count,
    biases: { min: biases.min << bits, max: (biases.max << bits) + mask(count) },
  }));
  const input = HOME[bytesFor(x.range.max)];
  return seriesWays(pen, { name: `${1n << bits}${x.name}`, range }, scaled).flatMap((way) => {
    const shifts = chainSearch(pen, x, input, way.input.length).chains(1n << bits);
    return shifts.map((shift) => ({ ...way, input, code: join(shift, way.code) }));
  });
}

/** Prices a series without its bias, as if every sum were as large as can be. */
function roughCosts(accumulator: Accumulator): (series: Series) => Cost {
  const { pen, value, bytes } = accumulator;
  const sum = { places: value, largest: mask(8 * bytes + 1), hasCarry: true };
  const shifts = pen.once(`every shift ${bytes}`, () =>
    Array.from({ length: 8 * bytes + 1 }, (_, count) => (count ? shiftsAtHome(pen, sum, count)[0] : NOTHING)),
  );
  const [add, subtract] = [accumulator.add(), subtractFromOperand(accumulator)];
  const shiftBy = (count: number): Piece => shifts[Math.min(count, 8 * bytes)];
  return ({ terms, lastShift }) => {
    const steps = terms.map((term) => join(shiftBy(term.shift), term.subtracts ? subtract : add));
    const { bytes: size, cycles } = join(...steps, shiftBy(lastShift));
    return { bytes: size, cycles };
  };
}

function writeSeries(accumulator: Accumulator, { name, range }: Multiplicand, series: Series): Way[] {
  const { pen, value, operand } = accumulator;
  const { raise = 0n, seed = 0n, terms, lastShift } = series;
  const x = range.max + raise;
  let pieces = [NOTHING];
  const append = (steps: readonly Piece[], outcome: string): void => {
    pieces = cheapest(pieces.flatMap((head) => steps.map((step) => reaching(outcome, head, step))));
  };

  if (raise) append(constantAdders(pen, value, raise), `raise ${name} by ${raise}, to round correctly`);
  if (terms.length > 0) append([accumulator.save()], `${named(operand)} = ${name}`);
  if (seed) append(carryingAdders(pen, value, seed, operand), 'add the rounding bias');
  let sum: Shiftable = { places: value, largest: x + seed, hasCarry: seed !== 0n };
  let [numerator, denominator] = [1n, 1n];
  for (const term of terms) {
    denominator <<= BigInt(term.shift);
    numerator = term.subtracts ? denominator - numerator : denominator + numerator;
    append(termPieces(accumulator, sum, term), `${named(value)} = ${name} * ${numerator}/${denominator}`);
    const hasCarry = !term.subtracts || value.length > 1;
    sum = { places: value, largest: afterTerm(sum.largest, term, x), hasCarry };
  }

  const ratio = `${name} * ${numerator}/${denominator << BigInt(lastShift)}`;
  const method = terms.length > 0 ? 'reciprocal as a series of shifts and adds' : 'shift';
  return shiftsDown(pen, sum, lastShift).flatMap(({ code, places }) =>
    pieces.map((head) => {
      const whole = code.bytes > 0 ? reaching(`${named(places)} = ${ratio}`, head, code) : head;
      return { method, code: whole, input: value, result: places, remainder: [] };
    }),
  );
}

/** Shifts a sum that is in the accumulator, and leaves it there. */
export function shiftsAtHome(pen: Pen, sum: Shiftable, count: number): Piece[] {
  return pen.once(`home ${sum.places} ${bitLength(sum.largest)} ${sum.hasCarry} ${count}`, () => {
    const shifts = shiftsDown(pen, sum, count);
    return cheapest(
      shifts.map(({ code, places }) => join(code, move(pen, sum.places, places, ['e', 'd', 'c']))),
    );
  });
}

function termPieces(accumulator: Accumulator, sum: Shiftable, term: Term): Piece[] {
  const { pen, value, operand } = accumulator;
  if (term.rounds) {
    const rounding = pen.once(`round ${sum.hasCarry} ${term.shift}`, () =>
      pen.write((code) => {
        repeat(term.shift, (step) => shiftRight(code, value, step === 0 && sum.hasCarry ? 'carry' : 'zero'));
        addInto(code, value, operand, { carry: 'use' });
      }),
    );
    return [rounding];
  }
  const nudges = term.nudge
    ? constantAdders(pen, value, term.nudge, operand).map((adder) => reaching('add the rounding bias', adder))
    : [NOTHING];
  const combine = term.subtracts ? subtractFromOperand(accumulator) : accumulator.add();
  return shiftsAtHome(pen, sum, term.shift).flatMap((shift) =>
    nudges.map((nudge) => join(shift, nudge, combine)),
  );
}

/** Of a word, this leaves CF clear. */
function subtractFromOperand({ pen, bytes, operand }: Accumulator): Piece {
  return pen.once(`subtract from ${operand}`, () =>
    pen.write((code) => {
      if (bytes === 1) {
        code.op('neg').op('add', 'a', operand[0]);
        return;
      }
      code.op('ld', 'a', 'e').op('sub', 'l').op('ld', 'l', 'a');
      code.op('ld', 'a', 'd').op('sbc', 'a', 'h').op('ld', 'h', 'a');
    }),
  );
}
