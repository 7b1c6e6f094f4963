import { describe, expect, test } from 'vitest';
import { decodeSource, encodeText } from '../../src/assembler/encoding.js';
import { plainText, splitLines } from '../../src/assembler/lines.js';

const TEXT = 'mul: ; H × E\n ret';
const decode = (content: Uint8Array | string): string => decodeSource({ name: 'a.asm', content }).text;

describe('decodeSource', () => {
  test.each<[string, Uint8Array | string]>([
    ['text with a mark', `\uFEFF${TEXT}`],
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['little-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
    ['little-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT, 'latin1')],
    ['^Z and what follows it', Buffer.from(`${TEXT}\x1A\x1A\0junk`)],
    ['UTF-8 with bytes after its ^Z that are not', Buffer.from([...Buffer.from(TEXT), 0x1a, 0xe5, 0xe5])],
    ['padding of zeros', Buffer.from(`${TEXT}\0\0\0`)],
  ])('reads %s', (_, content) => {
    expect(decode(content)).toBe(TEXT);
  });

  test('knows the characters that Windows-1252 adds to Latin-1', () => {
    expect(decode(Uint8Array.of(0x80, 0x92, 0x9f))).toBe('€’Ÿ');
    expect(encodeText('€é', 'windows-1252')).toEqual([0x80, 0xe9]);
    expect(encodeText('é', 'utf-8')).toEqual([0xc3, 0xa9]);
  });

  test.each([[[0x16, 0x00, 0x6a, 0x06, 0x08, 0x29, 0xc9]], [[0, 0, 0, 0]], [[0x1a, 0x00, 0xc9]]])(
    'refuses the binary file %j',
    (bytes) => {
      expect(() => decode(Uint8Array.from(bytes))).toThrow('binary file');
    },
  );
});

describe('lines', () => {
  test('end with LF, CRLF, CR or nothing', () => {
    const lines = splitLines('a.asm', 'a\nb\r\nc\rd');
    expect(lines.map(({ line, text }) => `${line}${text}`)).toEqual(['1a', '2b', '3c', '4d']);
  });

  test("lose a web page's typography, except in strings", () => {
    expect(plainText('\u00A0ex af,af’ \\ db “a”,−1,"it’s"')).toBe(` ex af,af' \\ db "a",-1,"it’s"`);
  });
});
