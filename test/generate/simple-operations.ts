// Random simple operations, of every width, sign and narrowness.

import { awkwardValue } from '../../src/numbers/samples.js';
import { constant, signed, unsigned } from './kernel-harness.js';

const WIDTHS = [1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6, 7, 8, 9];
const UNARY = ['neg', 'not', 'abs'];
const WITH_SIGNS = ['clampedAdd', 'clampedSub', 'average', 'distance'];
const BY_FLAGS = [...WITH_SIGNS, 'addCarry', 'subCarry', 'addTopBit', 'rol', 'ror'];
export const OPS = [
  ...UNARY,
  ...BY_FLAGS,
  ...'add sub and or xor min max clamp shl shr select bcd compare'.split(' '),
];

function narrowed(whole, random) {
  const ends = [awkwardValue(whole.range, random), awkwardValue(whole.range, random)];
  if (random.below(2) === 0) ends[0] = random.pick([0n, whole.range.min, whole.range.max]);
  const [min, max] = ends.sort((a, b) => (a < b ? -1 : 1));
  return { bytes: whole.bytes, range: { min, max } };
}

function variable(random, kinds = [unsigned, signed], bytes = random.pick(WIDTHS)) {
  const whole = random.pick(kinds)(bytes);
  return random.below(3) === 0 ? narrowed(whole, random) : whole;
}

function someConstant(random) {
  return constant(awkwardValue(variable(random).range, random));
}

function twoOperands(random) {
  const first = variable(random);
  const alike = variable(random, undefined, first.bytes);
  const second = random.pick([someConstant(random), variable(random), alike]);
  return random.below(2) === 0 ? [first, second] : [second, first];
}

function operandsFor(op, random) {
  if (UNARY.includes(op)) return [variable(random)];
  if (op === 'bcd') return [variable(random, [unsigned])];
  const byte = random.pick([variable(random, [unsigned], 1), unsigned(1, 1n), unsigned(1, 15n)]);
  if (op === 'select') {
    const values = random.below(4) === 0 ? [someConstant(random), someConstant(random)] : twoOperands(random);
    return [random.below(8) === 0 ? variable(random, [signed], 1) : byte, ...values];
  }
  if (op !== 'shl' && op !== 'shr') return twoOperands(random);
  if (random.below(3) === 0) return [random.below(4) === 0 ? someConstant(random) : variable(random), byte];
  const value = variable(random);
  return [value, constant(BigInt(random.below(8 * value.bytes + 10)))];
}

/** Every operand is as long as the result. */
function flagOperation(op, random) {
  const bytes = random.pick([1, 1, 2, 2, 3, 4]);
  const type = random.pick(WITH_SIGNS.includes(op) ? [unsigned, signed] : [unsigned])(bytes);
  const pair = [type, random.below(3) === 0 ? constant(awkwardValue(type.range, random)) : type];
  const bit = constant(BigInt(random.below(2)));
  if (op.startsWith('clamped')) {
    const operands = bytes <= 2 && random.below(2) === 0 ? pair.toReversed() : pair;
    return { op, operands, limits: type.range, bytes };
  }
  if (op === 'rol' || op === 'ror') {
    const count = random.pick([unsigned(1, BigInt(8 * bytes)), constant(BigInt(1 + random.below(4)))]);
    return { op, operands: [type, count], bytes };
  }
  if (op === 'addTopBit') return { op, operands: [type, unsigned(1)], bytes };
  if (op === 'average') return { op, operands: [...pair, bit], bytes };
  if (op === 'distance') return { op, operands: pair, bytes };
  const carry = random.pick([bit, unsigned(1, 1n)]);
  return { op, operands: [...pair, carry], fromFlag: false, toFlag: random.below(2) === 0, bytes };
}

function clampOperation(random) {
  const wide = 1 + random.pick(WIDTHS.filter((width) => width < 9));
  const bytes = 1 + random.below(wide - 1);
  const limits = random.pick([unsigned, signed])(bytes).range;
  return { op: 'clamp', operands: [signed(wide)], limits, bytes };
}

export function randomOperation(op, random) {
  if (BY_FLAGS.includes(op)) return flagOperation(op, random);
  if (op === 'clamp') return clampOperation(random);
  const operands = operandsFor(op, random);
  if (op === 'compare') {
    const relation = random.pick(['eq', 'ne', 'lt', 'le']);
    return { op, operands, relation, into: random.pick(['byte', 'CF', 'ZF']) };
  }
  const widest = Math.max(1, ...operands.map((operand) => operand.bytes));
  return { op, operands, bytes: random.pick([widest, widest + 1, random.pick(WIDTHS)]) };
}
