import { describe, expect, test } from 'vitest';
import { constantOffset, divisorInputs } from '../../src/contract/analysis.js';
import type { Contract, Operand } from '../../src/contract/model.js';
import { parseContract } from '../../src/contract/parse.js';
import { scalarTypeName } from '../../src/contract/types.js';
import { parse, WORD_MACHINE } from './vocabularies.js';

function typedNames(operands: readonly Operand[]): string {
  return operands
    .map(({ name, type }) => `${name}:${type.kind === 'scalar' ? scalarTypeName(type) : type.kind}`)
    .join(' ');
}

function signature({ inputs, outputs }: Contract): string {
  return `${typedNames(inputs)} -> ${typedNames(outputs)}`;
}

describe('places and types', () => {
  test.each([
    ['hl=h×e', 'H:u8 E:u8 -> HL:u16'],
    ['signed: DE:HL = BC * DE', 'BC:s16 DE:s16 -> DEHL:s32'],
    ['unsigned:\u00A0HL’HL = HL − 1', "HL:u16 -> HL'HL:u32"],
    ['HL = B:s8 * C + B', 'B:s8 C:u8 -> HL:u16'],
    ['DEHL:s32 = DEHL:u32', 'DEHL:u32 -> DEHL:s32'],
    ['HL:s16 = HL / 3', 'HL:s16 -> HL:s16'],
    ['HL = HL:q8.8 * 2', 'HL:q8.8 -> HL:q8.8'],
    ['q8.8: CF = HL < DE', 'HL:q8.8 DE:q8.8 -> CF:u1'],
    ['u64: [HL] = [HL] + [DE]', 'HL:u16 [HL]:u64 [DE]:u64 DE:u16 -> [HL]:u64'],
    ['q8.8: HL = [HL] * 2', '[HL]:q8.8 HL:u16 -> HL:q8.8'],
    ['u8: [HL] = 0, HL = HL + 1', 'HL:u16 -> [HL]:u8 HL:u16'],
    ['HL:s16 = [HL]:s8', '[HL]:s8 HL:u16 -> HL:s16'],
    ['u32be: DEHL = [ix + 1]', '[IX+1]:u32be IX:u16 -> DEHL:u32'],
    ['[HL]:sbytesbe(2 * 2) = A', 'HL:u16 A:u8 -> [HL]:s32be'],
    ['bytes(B): [HL] = -[HL]', 'B:u8 HL:u16 [HL]:bytes -> [HL]:bytes'],
    ['q:u8 = n:u8 / m:u8, r:u8 = N % m', 'n:u8 m:u8 -> q:u8 r:u8'],
    ['u16: hi = x * f >> 16', 'x:u16 f:u16 -> hi:u16'],
    ['A = [p:u16]:u32 + [p+4]:u8', '[p]:u32 p:u16 [p+4]:u8 -> A:u8'],
    ['A = [IX+B-1]:u8 + [IX-1+B]', '[IX+B-1]:u8 IX:u16 B:u8 -> A:u8'],
    ['[HL]:bytes(B) = 1, [HL+B]:u8 = 2', 'HL:u16 B:u8 -> [HL]:bytes [HL+B]:u8'],
    ['[DE]:text = decimal(A), [DE+4]:u8 = A', 'DE:u16 A:u8 -> [DE]:text [DE+4]:u8'],
  ])('%s', (text, expected) => {
    expect(signature(parse(text))).toBe(expected);
  });

  test.each([
    ['AHL', 'A H L'],
    ['HLIX', 'H L IXH IXL'],
    ['HLIXH', 'H L IXH'],
    ['IXHL', 'IXH IXL H L'],
    ["DE'DE", "D' E' D E"],
    ['CF', 'CF'],
  ])('%s is made of %s', (name, cells) => {
    expect(parse(`${name} = 0`).outputs[0].place).toEqual({ kind: 'registers', cells: cells.split(' ') });
  });

  test('another CPU needs only another vocabulary', () => {
    expect(signature(parseContract('signed: R4R3 = R3 * R14', WORD_MACHINE))).toBe(
      'R3:s32 R14:s32 -> R4R3:s64',
    );
    expect(parseContract('R3 = [R2-4]:u32', WORD_MACHINE).inputs[0].place).toMatchObject({
      base: { kind: 'stack' },
    });
  });
});

describe('addresses', () => {
  test.each([
    ['[IX-3]', { kind: 'pointer', input: 1 }, -3],
    ['[2+sp]', { kind: 'stack' }, 2],
    ['[Label + 2*4]', { kind: 'label', label: 'Label', column: 6 }, 8],
    ['[head]', { kind: 'label', label: 'head', column: 6 }, 0],
    ['[table + HL]', { kind: 'label', label: 'table', column: 6 }, undefined],
    ['[A + DE]', { kind: 'pointer', input: 2 }, undefined],
    ['[$8000]', { kind: 'absolute' }, 0x8000],
  ])('%s', (address, base, offset) => {
    const { place } = parse(`A = ${address}:u8`).inputs[0];
    expect(place).toMatchObject({ kind: 'memory', base });
    expect(constantOffset(place)).toBe(offset);
  });

  test('a length is never the base', () => {
    const { inputs } = parse('D = [BC+IX-1]:bytes(BC) % E');
    expect(inputs.map(({ name, role }) => `${name} ${role}`)).toEqual([
      '[BC+IX-1] value',
      'BC length',
      'IX pointer',
      'E value',
    ]);
  });
});

test.each([
  ['A = H + DEHL', 8],
  ['A = [HL+1]:u8 + [HL]:u32', 8],
  ['A = [HL+1]:u8 + [HL]:u32be', 16],
])('%s reads a field from bit %i', (text, lowBit) => {
  expect(parse(text).outputs[0].value).toMatchObject({
    left: { kind: 'field', input: 0, lowBit },
    right: { kind: 'input', input: 0 },
  });
});

test.each([
  ['A = HL where HL < 800', 0n, 799n],
  ['A = HL where 10 <= HL && (HL ≤ 1 << 8 && B > 0)', 10n, 256n],
  ['A = B where B != 1 && B != 0 && B != 7', 2n, 255n],
  ['A = B where B', 1n, 255n],
  ['A = B where B == 7 / 2', 3n, 3n],
  ['A = B where B < 3.5', 0n, 3n],
  ['q8.8: HL = HL where HL > -0.1 && HL < 7 / 2', -25n, 895n],
  ['A = B where B < 10 || B > 20', 0n, 255n],
  ['A = HL where H < 4', 0n, 65535n],
  ['A = 100 / B', 0n, 255n],
])('%s has the range %s to %s', (text, min, max) => {
  expect(parse(text).inputs[0].range).toEqual({ min, max });
});

test('clauses come in any order, with or without commas', () => {
  expect(parse(' HL = B * 40\nkeep BC, de CF, pop 4 within 2 saturate ROUND zero ')).toMatchObject({
    text: 'HL = B * 40 keep BC, de CF, pop 4 within 2 saturate ROUND zero',
    keep: ['B', 'C', 'D', 'E', 'CF'],
    pop: 4,
    within: 2n,
    saturate: true,
    rounding: 'zero',
  });
});

test('a contract can be sent to another thread', () => {
  const contract = parse('[IX]:bytes(B) = [label]:u8 * H + HL where B > 0');
  expect(structuredClone(contract)).toEqual(contract);
});

test('divisorInputs lists what variable divisors read', () => {
  expect(divisorInputs(parse('HL = HL / (D + E), A = B % D'))).toEqual([1, 2]);
  expect(divisorInputs(parse('A = HL / 10'))).toEqual([]);
});
