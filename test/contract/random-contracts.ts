// Contracts made at random, with narrow types so that ties, zeros and range ends come up often.

import fc from 'fast-check';
import type { Contract, Range } from '../../src/contract/model.js';
import { rangeOfWidth } from '../../src/contract/types.js';
import { InputError } from '../../src/errors/input-error.js';
import { parse } from './vocabularies.js';

const INTEGER_TYPES = ['u1', 's1', 'u3', 's3', 'u5', 's4', 'u8', 's8'];
const FIXED_TYPES = ['q2.2', 'uq2.3', 'q4.4', 'uq0.4'];
const ARITHMETIC = ['+', '-', '*', '/', '%'];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
const LOGIC = ['&&', '||'];
const BITWISE = ['&', '|', '^', '<<', '>>'];
const WHOLE_LITERALS = ['0', '1', '2', '3', '4', '6', '8', '10', '255', '256', '-1', '-2', '-7'];
const FRACTIONAL_LITERALS = ['0.5', '1.5', '0.25', '2.0', '0.7071', '-0.75'];

function pick(choices: readonly string[]): fc.Arbitrary<string> {
  return fc.constantFrom(...choices);
}

function joined(...parts: (string | fc.Arbitrary<string>)[]): fc.Arbitrary<string> {
  const arbitraries = parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part));
  return fc.tuple(...arbitraries).map((texts) => texts.join(''));
}

function expression(depth: number, exact: boolean): fc.Arbitrary<string> {
  const place = pick(['B', 'C', 'B', 'C', 'HL', 'H', 'L']);
  const leaf = fc.oneof(
    place,
    place,
    pick(exact ? [...WHOLE_LITERALS, ...FRACTIONAL_LITERALS] : WHOLE_LITERALS),
  );
  if (depth === 0) return leaf;
  const inner = expression(depth - 1, exact);
  const binary = (operators: readonly string[]) => joined('(', inner, ' ', pick(operators), ' ', inner, ')');
  const onBits = exact
    ? [joined('(', inner, pick([' << ', ' >> ']), pick(['1', '3', '(L & 3)', '(H % 4 - 1)']), ')')]
    : [
        binary(BITWISE),
        joined(pick(['~', 'bcd']), '(', inner, ')'),
        joined(pick(['rol(', 'ror(']), place, ', ', inner, ')'),
      ];
  return fc.oneof(
    leaf,
    { weight: 5, arbitrary: binary(ARITHMETIC) },
    binary([...COMPARISONS, ...LOGIC]),
    { weight: 2, arbitrary: joined(pick(['-', '!', 'abs', 'sqrt', 'sqrt']), '(', inner, ')') },
    joined(pick(['min(', 'max(']), inner, ', ', inner, ')'),
    joined('(', inner, ' ? ', inner, ' : ', inner, ')'),
    ...onBits,
  );
}

function contractText(exact: boolean): fc.Arbitrary<string> {
  const type = pick(exact ? [...INTEGER_TYPES, ...FIXED_TYPES, ...FIXED_TYPES] : INTEGER_TYPES);
  const comparison = joined(' ', pick(COMPARISONS), ' ');
  const bound = fc.oneof(
    joined(
      pick(['B', 'C']),
      comparison,
      pick([...WHOLE_LITERALS, ...(exact ? FRACTIONAL_LITERALS : []), '7 / 2']),
    ),
    joined(pick(WHOLE_LITERALS), comparison, pick(['B', 'C', 'HL'])),
    expression(2, exact),
  );
  const where = fc.oneof(fc.constant(''), joined(' where ', bound), joined(' where ', bound, ' && ', bound));
  const rounding = pick(exact ? ['', '', ' round floor', ' round zero', ' round nearest'] : ['']);
  return joined(
    ...['A:', type, ' = ', expression(3, exact)],
    ...[', x:s64 = ', expression(2, exact)],
    ...[
      ', y:s64 = B:',
      type,
      ' + C:',
      type,
      ' + HL:',
      pick(['u16', 's16', 'u10']),
      ' + H:',
      pick(['u8', 's8']),
    ],
    ...[where, rounding, pick(['', ' saturate'])],
  );
}

function parseOrSkip(text: string): Contract | undefined {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export const randomContract: fc.Arbitrary<Contract> = fc
  .oneof(contractText(false), contractText(true))
  .map(parseOrSkip)
  .filter((contract) => contract !== undefined);

function valueIn({ min, max }: Range): fc.Arbitrary<bigint> {
  const nearZero = fc.bigInt({ min: min < -4n ? -4n : min, max: max > 4n ? 4n : max });
  return fc.oneof(fc.bigInt({ min, max }), nearZero, fc.constantFrom(min, max));
}

/** From the inputs' types, not their narrowed ranges, so that the narrowing is put to the test. */
export function randomRaws(contract: Contract): fc.Arbitrary<bigint[]> {
  const values = contract.inputs.map(({ type }) => {
    if (type.kind !== 'scalar') throw new Error('random contracts have only scalars');
    return valueIn(rangeOfWidth(type.bits, type.signed));
  });
  return fc.tuple(...values);
}
