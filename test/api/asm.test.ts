import { expect, test } from 'vitest';
import { asm, InputError } from '../../src/index.js';

test('gives segments and symbols as hex', () => {
  const source = 'minus equ -2\nbig equ $12345\nstart: ld d,0\n org $9000\ntable: db 1,255';
  expect(asm(source, { org: 0x100 })).toEqual({
    segments: [
      { origin: '0x0100', hex: '1600' },
      { origin: '0x9000', hex: '01FF' },
    ],
    symbols: { minus: '0xFFFE', big: '0x00012345', start: '0x0100', table: '0x9000' },
  });
});

test('joins files, and lists them on request', () => {
  const files = [
    { name: 'a.asm', content: ' jp other' },
    { name: 'b.asm', content: new TextEncoder().encode('other: ret') },
  ];
  const { segments, listing } = asm(files, { listing: true });
  expect(segments).toEqual([{ origin: '0x8000', hex: 'C30380C9' }]);
  expect(listing).toMatch(/; b\.asm\n8003 {2}C9 +other: ret\n$/);
});

test('follows the dialect, and refuses one that it does not know', () => {
  expect(asm(' .db 1+2*3', { dialect: 'tasm' }).segments[0].hex).toBe('09');
  expect(() => asm(' ret', { dialect: 'masm' as 'tasm' })).toThrow(InputError);
});
