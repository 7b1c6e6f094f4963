import { describe, expect, test } from 'vitest';
import type { Line } from '../../../src/z80/listing.js';
import { encodeLines, formOf } from '../../../src/z80/syntax/encode-lines.js';
import { hex, instruction, linesOfForms, WRITABLE_FORMS } from './support.js';

describe('formOf', () => {
  test('finds every form', () => {
    const lost = WRITABLE_FORMS.filter((form) =>
      linesOfForms([form]).some((line) => line.kind === 'instruction' && formOf(line) !== form),
    );
    expect(lost).toEqual([]);
  });

  test.each([
    instruction('mul', 'a', 'b'),
    instruction('ld', 'a'),
    instruction('ld', 'hl', 'de'),
    instruction('ld', 'h', 'ixl'),
    instruction('ld', 'b', { memory: 5 }),
    instruction('ld', 'a', 256),
    instruction('ld', 'a', { index: 'ix', displacement: 128 }),
    instruction('bit', 8, 'a'),
    instruction('sub', 'a', 'b'),
  ])('finds none for %j', (line) => {
    expect(formOf(line)).toBeUndefined();
  });
});

describe('encodeLines', () => {
  const top: Line = { kind: 'label', name: 'top' };

  test('gives bytes, labels and padding', () => {
    const { bytes, labels, padding } = encodeLines(
      [
        top,
        instruction('ld', 'h', { label: 'table', offset: 256, part: 'high' }),
        { kind: 'comment', text: 'takes no room' },
        instruction('djnz', { label: 'top' }),
        { kind: 'align', boundary: 8 },
        { kind: 'label', name: 'table' },
        { kind: 'data', bytes: [-1, { label: 'table', part: 'low' }] },
      ],
      0x4001,
    );
    expect(hex(bytes)).toBe('264110fc000000ff08');
    expect(Object.fromEntries(labels)).toEqual({ top: 0x4001, table: 0x4008 });
    expect(padding).toBe(3);
  });

  test.each<[string, Line[]]>([
    ['no instruction ld hl,de', [instruction('ld', 'hl', 'de')]],
    ['top is not defined', [instruction('jp', { label: 'top' })]],
    ['top is defined twice', [top, top]],
    ['-129 is out of range', [top, instruction('jr', { label: 'top', offset: -127 })]],
  ])('throws "%s"', (message, lines) => {
    expect(() => encodeLines(lines, 0)).toThrow(message);
  });
});
