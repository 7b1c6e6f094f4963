// What `check` says to set must make `run` give the values that `check` saw.

import { expect, test } from 'vitest';
import { asm, type Counterexample, check, type RunResult, run } from '../../src/index.js';

/** A contract, and a routine that breaks it. `/` parts the lines. */
const BROKEN = [
  ['A = (B + C) >> 1', 'ld a,b / add a,c / srl a / ret'],
  ['signed: HL = E', 'ld l,e / ld h,0 / ret'],
  ['DE:HL = BC:s16 * 2', 'ld h,b / ld l,c / add hl,hl / ld de,0 / ret'],
  ["HL'HL = HL'HL + 1", 'inc hl / ret'],
  ['q4.4: A = B * 1.5', 'ld a,b / srl a / add a,b / ret'],
  ['A = B:s4 + 1', 'ld a,b / and 15 / inc a / ret'],
  ['CF = B:s8 < C:s8', 'ld a,b / cp c / ret'],
  ['A = A + B', 'adc a,b / ret'],
  ['HL = HL + E', 'add hl,de / ret'],
  ['A = B', "ex af,af' / ld a,b / adc a,0 / ret"],
  ['A = 0', 'ld a,r / ret'],
  ['A = 0', 'ld a,i / ld a,0 / ret po / inc a / ret'],
  ['A = 0', 'ld hl,x / bit 0,(hl) / push af / pop bc / ld a,c / and 8 / ret / x: db 0'],
  ['A = B keep DE', 'ld a,b / inc e / ret'],
  ['A = B keep C', 'ld a,b / ld c,0 / ret'],
  ['A = B', 'ld a,(x) / add a,b / ret / x: ds 1'],
  ['A = B', 'ld a,($FE00) / add a,b / ret'],
  ['A = B', 'ld hl,2 / add hl,sp / ld a,(hl) / or b / ret'],
  ['u16: [x] = [x] + 1', 'ld hl,x / inc (hl) / ret / x: dw 7'],
  ['u16: [x] = HL', 'ld a,l / ld (x),a / ret / x: dw $5555'],
  ['u16be: [HL] = [DE]', 'ld a,(de) / inc hl / ld (hl),a / dec hl / ld (hl),a / ret'],
  ['u16: DE = [HL]', 'ld e,(hl) / inc l / ld d,(hl) / ret'],
  ['HL = [SP+2]:u16 + 1 pop 2', 'pop de / pop hl / inc l / ex de,hl / push hl / ex de,hl / ret'],
  ['u8: [SP+2] = [IX-3] + 1', 'ld a,(ix-3) / ld hl,2 / add hl,sp / ld (hl),a / ret'],
  ['[HL]:bytes(BC) = [HL]:bytes(BC) + 1 where BC >= 20 && BC < 40', 'dec (hl) / ret'],
  ['[DE]:text = decimal(A)', 'add a,48 / ld (de),a / inc de / xor a / ld (de),a / ret'],
  ['A = B', 'ld a,b / inc b / ret nz / halt'],
];

function registerDigits({ registers }: RunResult, place: string): string {
  const digits = new Map<string, string>();
  for (const [pair, value] of Object.entries(registers)) {
    digits.set(pair, value.slice(2));
    if (/^(AF|BC|DE|HL)$/.test(pair)) digits.set(pair[0], value.slice(2, 4)).set(pair[1], value.slice(4));
  }
  digits.set('CF', `${Number(registers.AF) & 1}`);
  const names = place.match(/CF|HL'|[A-Z]/g) ?? [];
  return names.map((name) => digits.get(name)).join('');
}

function memoryAfter(source: string, { set }: Counterexample, result: RunResult): Buffer {
  const memory = Buffer.alloc(0x10000);
  for (const { origin, hex } of asm(source).segments) memory.write(hex, Number(origin), 'hex');
  for (const [place, value] of Object.entries(set)) {
    const address = /^\[(\w+)\]/.exec(place)?.[1];
    if (address) memory.set(Buffer.from(value.slice(2), 'hex').reverse(), Number(address));
  }
  for (const { address, hex } of result.memory) memory.write(hex, Number(address), 'hex');
  return memory;
}

test.each(BROKEN)('%s: %s', async (contract, lines) => {
  const source = lines.replaceAll('/', '\n');
  const { routines } = await check(source, { contract });
  const counterexample = routines[0].counterexample as Counterexample;
  const { set, actual } = counterexample;
  const result = run(source, { set });
  expect(result.stop.reason === 'returned').toBe(Object.keys(actual).length > 0);

  const replayed = Object.entries(actual).map(([place, value]) => {
    const [, base, offset = 0] = /^\[(\w+)([-+]\d+)?\]$/.exec(place) ?? [];
    if (!base) return [place, `0x${registerDigits(result, place)}`];
    const address = Number(set[base] ?? asm(source).symbols[base]) + Number(offset);
    const bytes = memoryAfter(source, counterexample, result).subarray(address);
    if (contract.includes(':text')) return [place, bytes.toString('latin1').split('\0')[0]];
    const own = bytes.subarray(0, value.length / 2 - 1);
    return [place, `0x${(contract.includes('be:') ? own : own.reverse()).toString('hex').toUpperCase()}`];
  });
  expect(Object.fromEntries(replayed)).toEqual(actual);
});
