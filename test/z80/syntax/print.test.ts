import { describe, expect, test } from 'vitest';
import type { Line } from '../../../src/z80/listing.js';
import { DIALECT_NAMES } from '../../../src/z80/syntax/dialects.js';
import { encodeLines } from '../../../src/z80/syntax/encode-lines.js';
import { printLines } from '../../../src/z80/syntax/print.js';
import { assemble, hex, hexOf, instruction, linesOfForms, tableRoutine, WRITABLE_FORMS } from './support.js';

const STYLES = [undefined, ...DIALECT_NAMES];
const bytesOf = (lines: readonly Line[]): string => hex(encodeLines(lines, 0x8000).bytes);

describe('printLines', () => {
  const lines: Line[] = [
    { kind: 'comment', text: 'Header', header: true },
    { kind: 'label', name: 'get', exported: true },
    { ...instruction('ld', 'b', 16), comment: 'count' },
    { ...instruction('and', 15), comment: 'mask' },
    instruction('ld', { index: 'ix', displacement: -1 }, 0xc3),
    instruction('ld', 'h', { label: 'get', part: 'high' }),
    { kind: 'align', boundary: 256 },
    { kind: 'data', bytes: [1, 255] },
  ];

  test('writes plain source by default', () => {
    expect(printLines(lines).split('\n')).toEqual([
      '; Header',
      'get:',
      '    ld   b,16           ; count',
      '    and  $0F            ; mask',
      '    ld   (ix-1),$C3',
      '    ld   h,get >> 8',
      '    ds   (256 - ($ & $FF)) & $FF',
      '    db   $01,$FF',
      '',
    ]);
  });

  test('writes a module for SDCC', () => {
    expect(printLines(lines, 'sdcc').split('\n')).toEqual([
      '; Header',
      '    .area _CODE',
      'get::',
      '    ld   b,#16          ; count',
      '    and  #0x0F          ; mask',
      '    ld   -1(ix),#0xC3',
      '    ld   h,#>get',
      '    .bndry 256',
      '    .db  0x01,0xFF',
      '',
    ]);
  });

  test('puts 16 bytes in a row', () => {
    const rows = printLines([{ kind: 'data', bytes: Array(33).fill(0) }])
      .trimEnd()
      .split('\n');
    expect(rows.map((row) => row.split(',').length)).toEqual([16, 16, 1]);
  });

  test('keeps comment text inside its comment', () => {
    const text = 'a \\ nop\r nop\x1A\n nop \\';
    const source = printLines([
      { kind: 'comment', text },
      { ...instruction('ret'), comment: text },
      instruction('scf'),
    ]);
    expect(source).not.toContain('\\');
    expect(hexOf(source)).toBe('c937');
  });

  test('writes an instruction that the assembler lacks as bytes, which are still code', () => {
    const source = printLines([{ ...instruction('ld', 'a', 'ixh'), comment: 'why' }], 'tasm');
    expect(source).toBe('    .db  $DD,$7C        ; opcode: ld a,ixh; why\n');
    expect(assemble(source).spans).toMatchObject([{ kind: 'code', length: 2 }]);
  });
});

describe.each(STYLES)('text printed for dialect %s', (dialect) => {
  test('reads back to the same bytes, for every form', () => {
    const lines = linesOfForms(WRITABLE_FORMS);
    const source = printLines(lines, dialect);
    expect(hexOf(source)).toBe(bytesOf(lines));
    expect(hexOf(source, dialect)).toBe(bytesOf(lines));
  });

  test('reads back with a routine in any dialect after it', () => {
    const [first, second] = [tableRoutine('first'), tableRoutine('second')];
    for (const other of STYLES) {
      const { segments, spans, checks } = assemble(printLines(first, dialect) + printLines(second, other));
      const ours = encodeLines([...first, ...second], 0x8000);
      const padding = spans.reduce((sum, span) => sum + (span.kind === 'padding' ? span.length : 0), 0);
      expect(segments.map((segment) => hex(segment.bytes))).toEqual([hex(ours.bytes)]);
      expect(padding).toBe(ours.padding);
      expect(checks.map((check) => check.label)).toEqual(['first', 'second']);
    }
  });
});
