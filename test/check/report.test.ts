// Right routines of every shape, and what the report says of them.

import { describe, expect, test } from 'vitest';
import { reportOn } from './harness.js';

const ADD_LONG = 'or a / step: ld a,(de) / adc a,(hl) / ld (hl),a / inc hl / inc de / djnz step / ret';
const DIGIT = "add a,'0' / ld (de),a / inc de / xor a / ld (de),a / ret";

test.each([
  ['operands on the stack', 'A = [SP+2]:u8 - [SP+3]:u8 pop 2', 'pop hl / ex (sp),hl / ld a,l / sub h / ret'],
  ['a result on the stack', '[SP+2]:u8 = [SP+2] + 1', 'ld hl,2 / add hl,sp / inc (hl) / ret'],
  [
    'a frame',
    'A = B',
    'ld hl,-4 / add hl,sp / ld sp,hl / ld (hl),b / push hl / pop de / ld a,(de) / ld hl,4 / add hl,sp / ld sp,hl / ret',
  ],
  ['a saved stack pointer', 'A = B', 'ld ($C000),sp / push bc / push bc / pop af / ld sp,($C000) / ret'],
  [
    'flags in and out',
    'A = A + B + CF, CF = (A + B + CF) >> 8, ZF = (A + B + CF) % 256 == 0',
    'adc a,b / ret',
  ],
  ['big-endian memory', 'DE = [HL]:u16be', 'ld d,(hl) / inc hl / ld e,(hl) / ret'],
  ['operands at labels', '[y]:u8 = [x]:u8 + 1', 'ld a,(x) / inc a / ld (y),a / ret / x: db 0 / y: db 0'],
  ['text', '[DE]:text = decimal(A) where A < 10', DIGIT],
  ['a result within 1', 'A = (A + 1) / 2 within 1', 'srl a / ret'],
  [
    'a patched opcode',
    'A = C:u1 ? B - 1 : B + 1',
    'ld a,$3C / add a,c / ld (step),a / ld a,b / step: inc a / ret',
  ],
  ['a patched return', 'A = B', 'pop hl / ld (back+1),hl / ld a,b / back: jp 0'],
  ['an operand in code behind a jump', 'A = [load+1]:u8', 'ld hl,load / jp (hl) / load: ld a,0 / ret'],
  ['code that it writes', 'A = B + 1', 'ld hl,$C93C / ld ($C000),hl / ld a,b / jp $C000'],
  [
    'a jump table',
    'A = B << E:u2',
    'ld hl,end / ld d,0 / or a / sbc hl,de / ld a,b / jp (hl) / add a,a / add a,a / add a,a / end: ret',
  ],
  ['recursion', 'A = 2 * B', 'twice: xor a / cp b / ret z / dec b / call twice / add a,2 / ret'],
  [
    'a jump into a loop',
    'A = B',
    'xor a / srl b / inc b / jr c,odd / jr test / two: inc a / odd: inc a / test: djnz two / ret',
  ],
])('%s: proved', async (_, contract, routine) => {
  expect((await reportOn(contract, routine)).verdict).toBe('proved');
});

test.each([
  ['the byte order', 'DE = [HL]:u16be', 'ld e,(hl) / inc hl / ld d,(hl) / ret', { '[HL]': '1' }],
  ['a digit', '[DE]:text = decimal(A) where A < 12', DIGIT, { A: '10' }],
  ['the zero after a text', '[DE]:text = decimal(A:u3)', "add a,'0' / ld (de),a / ret", { A: '0' }],
  ['a result off by 2', 'A = (A + 3) / 2 within 1', 'srl a / ret', { A: '1' }],
  ['a result that the source holds already', '[y]:u8 = B * 0', 'ret / y: db 0', { B: '0' }],
  [
    'a lost carry',
    '[HL]:bytes(B) = [HL] + [DE]:bytes(B) where B > 0 && B < 5',
    ADD_LONG.replace('adc', 'add'),
    { B: '2' },
  ],
])('%s: failed', async (_, contract, routine, inputs) => {
  const report = await reportOn(contract, routine);
  expect(report).toMatchObject({ verdict: 'failed', counterexample: { decimal: { inputs } } });
});

test('lengths known at run time are sampled', async () => {
  const report = await reportOn('[HL]:bytes(B) = [HL] + [DE]:bytes(B) where B > 0 && B < 20', ADD_LONG);
  expect(report).toMatchObject({ verdict: 'tested', method: 'sampling', findings: [] });
});

describe('figures', () => {
  test('bytes count reached code and tables, and no padding or other routines', async () => {
    const routine =
      'ld h,squares >> 8 / ld a,(hl) / ret / other: nop / ret / align 256 / squares: db 0,1,4,9 / unused: db 7';
    expect(await reportOn('A = L:u2 * L', routine)).toMatchObject({ bytes: 8, tableBytes: 4, cases: 4 });
  });

  test('clobbers leave out results, and what is put back', async () => {
    const routine = 'push de / ld e,(hl) / inc (hl) / call copy / pop de / ret / copy: ld c,e / ld a,c / ret';
    expect(await reportOn('A = [HL]:u8', routine)).toMatchObject({
      clobbers: ['C', 'F', '[HL]'],
      stackBytes: 4,
    });
  });

  test('one rare input is enough for a clobber, a deep stack or the longest time', async () => {
    const routine = 'ld a,b / xor c / cp 173 / ld a,b / ret nz / cp 94 / ret nz / push bc / pop de / ret';
    const report = await reportOn('A = B + 0 * C', routine);
    expect(report).toMatchObject({ clobbers: ['D', 'E', 'F'], stackBytes: 2, cycles: { min: 30, max: 67 } });
  });

  test('a divisor has a mean by its length too', async () => {
    const report = await reportOn('A = 0 / C:u2', 'xor a / ld b,c / wait: djnz wait / ret');
    expect(report.cycles).toEqual({ min: 26, mean: 39, max: 52, meanByLength: 35.8 });
  });

  test('a failure has its count, its bound and its settings', async () => {
    expect(await reportOn('A = B', 'ld a,b / cp 100 / ret nz / xor a / ret')).toMatchObject({
      failures: 1,
      holdsWhere: 'B != 100',
      counterexample: { expected: { A: '0x64' }, actual: { A: '0x00' }, set: { B: '0x64' } },
    });
  });
});

test.each([
  ['A = [x]:u16 + [y]:u8', /\[y\] overlaps \[x\]/],
  ['A = [HL+DE]:u8 + [DE]:u8', /DE points to a buffer/],
  ['A = [SP+1]:u8', /the return address/],
  ['A = [z]:u8', /does not define `z`/],
  ['A = B where B * B == 2', /no input/],
])('%s is refused', async (contract, message) => {
  await expect(reportOn(contract, 'ret / x: db 0 / y: db 0')).rejects.toThrow(message);
});
