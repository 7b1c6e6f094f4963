// Expressions made at random, left unsimplified, and their plain meaning.

import { cell, compute, constant, mask, Op, type Value, withArgs } from '../../src/machine/value.js';
import type { Random } from '../../src/numbers/random.js';

/** The widths of the cells that the expressions read. */
export const CELL_BITS = [1, 1, 4, 8, 8, 16, 32];

export function awkwardBits(random: Random, bits: number): number {
  return random.pick([0, -1, 1, 1 << random.below(bits), random.word(), random.word()]) & mask(bits);
}

/** Parts are reused, since most of the simplifier's rules are about operands that are alike. */
export function randomValue(random: Random, bits: number, depth: number, made: Value[] = []): Value {
  const alike = made.filter((value) => value.bits === bits);
  if (alike.length > 0 && random.below(4) === 0) return random.pick(alike);
  const value = depth === 0 ? leaf(random, bits, made) : operation(random, bits, depth - 1, made);
  made.push(value);
  return value;
}

function leaf(random: Random, bits: number, made: Value[]): Value {
  if (random.below(4) === 0) return constant(awkwardBits(random, bits), bits);
  const index = random.pick([...CELL_BITS.keys()].filter((at) => CELL_BITS[at] >= bits));
  const whole = made.find(({ op, n }) => op === Op.Cell && n === index) ?? cell(index, CELL_BITS[index]);
  made.push(whole);
  return { op: Op.Slice, bits, args: [whole], n: random.below(whole.bits - bits + 1) };
}

function operation(random: Random, bits: number, depth: number, made: Value[]): Value {
  const part = (width: number) => randomValue(random, width, random.below(4) ? depth : 0, made);
  const raw = (op: Op, args: Value[], n = 0): Value => ({ op, bits, args, n });
  const narrowing = bits === 1 ? [Op.Equal, Op.Below, Op.Parity] : [Op.Concat, Op.Concat, Op.Concat];
  const op = random.pick([Op.Add, Op.Sub, Op.And, Op.Or, Op.Xor, Op.Slice, Op.Select, ...narrowing]);
  const width = random.pick(CELL_BITS);
  switch (op) {
    case Op.Equal:
    case Op.Below:
      return raw(op, [part(width), part(width)]);
    case Op.Parity:
      return raw(op, [part(width)]);
    case Op.Select:
      return raw(op, [part(1), part(bits), part(bits)]);
    case Op.Slice: {
      const wider = Math.max(width, bits);
      return raw(op, [part(wider)], random.below(wider - bits + 1));
    }
    case Op.Concat: {
      const low = 1 + random.below(bits - 1);
      return raw(op, [part(bits - low), part(low)], low);
    }
    default:
      return raw(op, [part(bits), part(bits)]);
  }
}

export function simplified(value: Value, done = new Map<Value, Value>()): Value {
  if (!done.has(value)) {
    const args = value.args.map((arg) => simplified(arg, done));
    done.set(value, withArgs(value, args));
  }
  return done.get(value);
}

export function evaluate(value: Value, cells: ArrayLike<number>, done = new Map<Value, number>()): number {
  if (value.op === Op.Const) return value.n;
  if (value.op === Op.Cell) return cells[value.n];
  if (!done.has(value)) {
    const [a, b, c] = value.args.map((arg) => evaluate(arg, cells, done));
    done.set(value, compute(value.op, value.n, a, b, c) & mask(value.bits));
  }
  return done.get(value);
}
