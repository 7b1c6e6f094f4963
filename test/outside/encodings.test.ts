import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { disassemble } from '../../src/z80/decode.js';
import type { Form } from '../../src/z80/instructions/form.js';
import { alignsTables } from '../../src/z80/syntax/dialects.js';
import { encodeLines } from '../../src/z80/syntax/encode-lines.js';
import { printLines } from '../../src/z80/syntax/print.js';
import { assemble, hex, hexOf, linesOfForms, tableRoutine, WRITABLE_FORMS } from '../z80/syntax/support.js';
import { assembleWith, type Tool } from './assemblers.js';
import { sharedFile } from './shared.js';

const ORIGIN = 0x8000;
const TOOLS: readonly Tool[] = ['pasmo', 'sdcc', 'gnu'];

function pasmoKnows({ mnemonic, operands, undocumented }: Form): boolean {
  return !undocumented || /i[xy][hl]/.test(operands.join()) || (mnemonic === 'sll' && operands.length === 1);
}

describe('every form', () => {
  test.each<[Tool, readonly Form[]]>([
    ['gnu', WRITABLE_FORMS],
    ['pasmo', WRITABLE_FORMS.filter(pasmoKnows)],
    ['sdcc', WRITABLE_FORMS.filter((form) => !form.undocumented)],
  ])('that %s knows has its encoding', (tool, forms) => {
    const lines = linesOfForms(forms);
    const source = printLines(lines, tool);
    // Bytes that we wrote ourselves would prove nothing.
    expect(source).not.toMatch(/^ +\.?db /m);
    const theirs = hex(assembleWith(tool, source, ORIGIN));
    expect(hex(encodeLines(lines, ORIGIN).bytes)).toBe(theirs);
    expect(hexOf(source)).toBe(theirs);
  });

  test.each([undefined, ...TOOLS])('can be printed for dialect %s, as bytes if need be', (dialect) => {
    const lines = linesOfForms(WRITABLE_FORMS);
    const theirs = assembleWith(dialect ?? 'pasmo', printLines(lines, dialect), ORIGIN);
    expect(hex(theirs)).toBe(hex(encodeLines(lines, ORIGIN).bytes));
  });

  test('assembles from its disassembly', () => {
    const { bytes } = encodeLines(linesOfForms(WRITABLE_FORMS), ORIGIN);
    let source = '';
    for (let offset = 0; offset < bytes.length; ) {
      const { text, length } = disassemble(bytes.subarray(offset), ORIGIN + offset);
      source += ` ${text}\n`;
      offset += length;
    }
    expect(hexOf(source)).toBe(hex(bytes));
  });
});

describe('printed routines with tables', () => {
  const lines = [...tableRoutine('first'), ...tableRoutine('second')];
  const both = (dialect?: Tool): string =>
    printLines(tableRoutine('first'), dialect) + printLines(tableRoutine('second'), dialect);

  test.each([undefined, 'pasmo'] as const)(
    'give our bytes in pasmo at any origin, in dialect %s',
    (dialect) => {
      for (const origin of [0x8000, 0x80d9, 0x9d95]) {
        expect(hex(assembleWith('pasmo', both(dialect), origin))).toBe(hex(encodeLines(lines, origin).bytes));
      }
    },
  );

  test.each([undefined, 'gnu'] as const)('give our bytes in GNU as, in dialect %s', (dialect) => {
    // Relocatable code cannot round its own address, so the default dialect's tables are left unaligned.
    const kept = dialect ? lines : lines.filter((line) => line.kind !== 'align');
    const ours = hex(encodeLines(kept, ORIGIN).bytes);
    expect(hex(assembleWith('gnu', printLines(kept, dialect), ORIGIN))).toMatch(new RegExp(`^${ours}(00)*$`));
  });

  test("stay aligned wherever GNU's linker is told to put them", () => {
    const theirs = assembleWith('gnu', both('gnu'), 0x8003);
    const ours = encodeLines(lines, 0x8100).bytes;
    expect(hex(theirs.subarray(0xfd, 0xfd + ours.length))).toBe(hex(ours));
    expect(alignsTables('gnu')).toBe(true);
  });

  test("give our bytes in sdasz80, but SDCC's linker does not keep them aligned", () => {
    const ours = encodeLines(lines, ORIGIN);
    expect(hex(assembleWith('sdcc', both('sdcc'), ORIGIN))).toBe(hex(ours.bytes));
    expect(assembleWith('sdcc', both('sdcc'), ORIGIN + 3)).toHaveLength(ours.bytes.length);
    expect(alignsTables('sdcc')).toBe(false);
  });
});

describe('expressions', () => {
  const everywhere = [
    '017',
    '1+2*3',
    '1<<2+1',
    '8-2<<1',
    '6 & 3+1',
    '6 | 1 & 3',
    '1<<2*3',
    '-1+2',
    '~1+1',
    "'a'",
  ];
  const comparing = ['1<2', '3<1+1', '3 & 1 = 1', '1 && 2', '!0+1', '1 || 0 && 0', '-7/2', '-7 % 4', '-1>>1'];

  test.each<[Tool, string, string[]]>([
    [
      'pasmo',
      'dw',
      [...everywhere, ...comparing, '(0-8)/2', 'high 256+256', '1 or 2 xor 3', '&h1F', '#1F', '1,$'],
    ],
    ['gnu', 'dw', [...everywhere, ...comparing, '1|2^3', '1==1', '1,$']],
    ['sdcc', '.dw', [...everywhere, '1|2^3', '6^3&1', '-7 % 4', '>512+1', '#10', '0h1F', '1,.']],
  ])('have the values that %s gives them', (tool, directive, expressions) => {
    const source = expressions.map((expression) => ` ${directive} ${expression}\n`).join('');
    expect(hexOf(source, tool)).toBe(hex(assembleWith(tool, source, ORIGIN)));
  });
});

describe("the tutorial's routines", () => {
  const folder = sharedFile('texts/tutorial');
  const read = (name: string): Buffer => readFileSync(join(folder, name));

  test.each([
    ['h-times-e.asm', 12],
    ['de-times-a.asm', 16],
    ['div-hl-d.asm', 15],
  ])('%s takes %i bytes', (name, size) => {
    expect(assemble(read(name)).segments.map((segment) => segment.bytes.length)).toEqual([size]);
  });

  test.each(readdirSync(folder))('%s has a contract, and the bytes that pasmo gives', (name) => {
    expect(assemble(read(name)).checks).toMatchObject([{ address: ORIGIN }]);
    expect(hexOf(read(name))).toBe(hex(assembleWith('pasmo', tasmToPasmo(read(name).toString()), ORIGIN)));
  });
});

function tasmToPasmo(source: string): string {
  const modules = source
    .split(/^\.module.*/m)
    .map((text, index) => text.replace(/\b_(?=\w)/g, `in${index}_`));
  return modules
    .join('')
    .replace(/\.DB/g, 'db')
    .replace(/^#define (\w+)/gm, '$1 equ');
}
