import { describe, expect, test } from 'vitest';
import { createOracle, type Expected, type Outside } from '../../src/contract/oracle.js';
import { parse } from './vocabularies.js';

type Values = Record<string, number | bigint>;

/** Inputs that are not given, such as pointers, are zero. */
function run(text: string, values: Values): Expected[] | Outside {
  const contract = parse(text);
  const raws = contract.inputs.map(({ name }) => BigInt(values[name] ?? 0));
  return createOracle(contract).expect(raws);
}

function expectRaws(text: string, values: Values, expected: (number | bigint)[] | Outside): void {
  const result = run(text, values);
  if (typeof result === 'string' || typeof expected === 'string') expect(result).toBe(expected);
  else expect(result.map(({ raw }) => raw)).toEqual(expected.map(BigInt));
}

type Row = [string, Values, (number | bigint)[] | Outside];

describe('integers', () => {
  test.each<Row>([
    ['HL = H * E', { H: 255, E: 255 }, [65025]],
    ['HL = HL / D, A = HL % D', { HL: 256, D: 129 }, [1, 127]],
    ['signed: A = A / 8', { A: -1 }, [0]],
    ['signed: A = A >> 3', { A: -1 }, [-1]],
    ['signed: A = A % 2', { A: -7 }, [-1]],
    ['DEHL = BC:s16 * DE:s16', { BC: 1, DE: -1 }, [0xffffffff]],
    ['signed: DEHL = BC * DE', { BC: -63, DE: -176 }, [11088]],
    ['signed: HL = B * C', { B: -128, C: -128 }, [16384]],
    ['signed: HL = HL / DE', { HL: -32768, DE: -1 }, [-32768]],
    ['signed: HL = HL / DE saturate', { HL: -32768, DE: -1 }, [32767]],
    ['HL = B:s8 * C', { B: -1, C: 255 }, [0xff01]],
    ['A = HL / 10 where HL < 800', { HL: 799 }, [79]],
    ['HL = B * 40 + C keep BC DE', { B: 24, C: 39 }, [999]],
    ['u64: [HL] = [HL] + [DE]', { '[HL]': 2n ** 64n - 1n, '[DE]': 2 }, [1]],
    ['CF = [DE]:s32 < [HL]:s32', { '[DE]': -1, '[HL]': 0 }, [1]],
    ['p:u32 = x:u16 * y:u16', { x: 65535, y: 65535 }, [0xfffe0001]],
    ['CF = A', { A: 2 }, [0]],
    ['signed: HL = HL * L', { HL: 0x01ff }, [-511]],
    ['A = 1 + 2 * 3 << 1 & 12 | 1', {}, [13]],
    ['A = $10 + #10 + 0x10 + 10h + %10 + 0b10 + 0FFh', {}, [67]],
    ['A = A %10 + %10', { A: 57 }, [9]],
    ['A = ~A', { A: 5 }, [250]],
    ['A = sqrt(HL)', { HL: 65535 }, [255]],
    ['HL = bcd(A)', { A: 255 }, [0x255]],
    ['A = max(B, C, D) - min(B, C) + abs(B - D)', { B: 3, C: 2, D: 9 }, [13]],
    ['HL = rol(A), DE = ror(A, 4)', { A: 0x81 }, [0x03, 0x18]],
    ['signed: HL = ror(A)', { A: 1 }, [-128]],
    ['A = B ? C:D', { B: 0, C: 1, D: 2 }, [2]],
    ['HL = CF ? D:E : B:C', { CF: 1, DE: 0x1234, BC: 5 }, [0x1234]],
    ['A = B?C:D?E:H', { B: 0, D: 1, E: 7 }, [7]],
  ])('%s', expectRaws);
});

describe('exact expressions', () => {
  test.each<Row>([
    ['q8.8: HL = HL * DE', { HL: -1, DE: 0x80 }, [-1]],
    ['q8.8: HL = HL * DE round zero', { HL: -1, DE: 0x80 }, [0]],
    ['q8.8: HL = HL * DE round nearest saturate', { HL: 3, DE: 0x80 }, [2]],
    ['q8.8: HL = HL * DE round nearest saturate', { HL: -3, DE: 0x80 }, [-1]],
    ['q8.8: HL = HL * DE round nearest saturate', { HL: 0x7000, DE: -0x200 }, [-0x8000]],
    ['q8.8: HL = HL / DE', { HL: -0x100, DE: 0x300 }, [-85]],
    ['q8.8: HL = HL % DE', { HL: -0x580, DE: 0x200 }, [-0x180]],
    ['q8.8: HL = (HL >> 4) << 4', { HL: 0x123 }, [0x123]],
    ['HL:q8.8 = (A >> 1) + 0.5', { A: 3 }, [0x180]],
    ['uq8.8: HL = sqrt(HL)', { HL: 0x200 }, [362]],
    ['uq8.8: HL = sqrt(HL) + sqrt(DE)', { HL: 0x200, DE: 0x300 }, [805]],
    ['A = sqrt(B) * sqrt(B) round floor', { B: 2 }, [2]],
    ['A = B * 0.7071', { B: 100 }, [70]],
    ['A = B / 2.0 * 2, C = B / 2 * 2', { B: 7 }, [7, 6]],
    ['HL = HL / D, A = HL % D round nearest', { HL: 11, D: 4 }, [3, 3]],
    ['signed: A = A / 2 round floor', { A: -7 }, [-4]],
  ])('%s', expectRaws);
});

describe('inputs outside the contract', () => {
  test.each<Row>([
    ['A = HL / 10 where HL < 800', { HL: 800 }, 'where'],
    ['HL = HL / D', { D: 0 }, 'zero-divisor'],
    ['q8.8: HL = HL % DE', { DE: 0 }, 'zero-divisor'],
    ['HL = HL / D where D > 0', { D: 0 }, 'where'],
    ['A = C ? B / C : 9', { C: 0 }, [9]],
    ['A = B where C == 0 || B / C < 2', { B: 4, C: 0 }, [4]],
    ['A = B where B / 2 == 1 round floor', { B: 3 }, [3]],
    ['A = B where B / 2.0 == 1', { B: 3 }, 'where'],
    ['signed: A = sqrt(A)', { A: -1 }, 'undefined'],
    ['signed: A = bcd(A)', { A: -1 }, 'undefined'],
    ['signed: A = A << B', { B: -1 }, 'undefined'],
    ['A = [HL]:bytes(B-1)', { B: 0 }, 'undefined'],
    ['A = 1 where 1 << DEHL > 0 && DEHL < 8', { DEHL: 0xffffffff }, 'where'],
  ])('%s', expectRaws);
});

test('a run-time length sets the width', () => {
  const product = '[IX]:bytes(B+C) = [DE]:bytes(B) * [HL]:bytes(C) where B > 0 && C > 0';
  expect(run(product, { B: 2, C: 1, '[DE]': 0xffff, '[HL]': 0xff })).toEqual([{ raw: 0xfeff01n, bits: 24 }]);
  expect(run('bytes(B): [HL] = rol([HL])', { B: 3, '[HL]': 0x800001 })).toEqual([{ raw: 3n, bits: 24 }]);
  expect(run('[HL]:sbytes(B) = A saturate', { B: 1, A: 200 })).toEqual([{ raw: 127n, bits: 8 }]);
});

test.each<[string, Values, string]>([
  ['[DE]:text = decimal(HL)', { HL: 0 }, '0'],
  ['[DE]:text = decimal(B - C)', { B: 1, C: 200 }, '-199'],
  ['[DE]:text = decimal(HL:q8.8)', { HL: -0x40 }, '-0.25'],
])('%s gives its characters', (text, values, characters) => {
  expect(run(text, values)).toMatchObject([{ text: characters, bits: 8 * (characters.length + 1) }]);
});

test('`within` measures plain distance, without wrapping', () => {
  const loose = createOracle(parse('A = B / 3 within 1'));
  const verdicts = [0n, 1n, 2n, 255n].map((actual) => loose.accepts(0, { raw: 0n, bits: 8 }, actual));
  expect(verdicts).toEqual([true, true, false, false]);
  expect(createOracle(parse('A = B / 3')).accepts(0, { raw: 0n, bits: 8 }, 1n)).toBe(false);
});

test('offsets and lengths are worked out before memory is filled in', () => {
  const contract = parse('A = BC + [IX-BC+1]:bytes(BC)');
  const { place, type } = contract.inputs[1];
  if (place.kind !== 'memory' || type.kind !== 'bytes') throw new Error('the second input is a buffer');
  const oracle = createOracle(contract);
  expect([place.offset, type.length].map((whole) => oracle.evaluateWhole(whole, [5n]))).toEqual([-4n, 5n]);
});
