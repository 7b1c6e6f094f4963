// The parts that work on a finished program.

import { expect, test } from 'vitest';
import { findSymbol } from '../../src/assembler/find-symbol.js';
import { formatListing } from '../../src/assembler/listing.js';
import { nearestName } from '../../src/errors/spelling.js';
import { assembleZ80 } from '../../src/z80/syntax/assemble.js';
import { assemble } from '../z80/syntax/support.js';

test.each([
  ['Mul', 0x8000],
  ['mul', 0x8002],
  ['MUL', undefined],
  ['DIVIDE', 0x8004],
  ['Mul.loop', 0x8001],
  ['.loop', undefined],
  ['.done', 0x8005],
  ['done', 0x8005],
  ['missing', undefined],
])('findSymbol takes %s for %s', (name, value) => {
  const program = assemble('Mul: nop\n.loop: nop\nmul: nop\n.loop: nop\ndivide: nop\n.done: ret');
  expect(findSymbol(program, name)?.value).toBe(value);
});

test('a listing shows addresses, bytes and lines', () => {
  const source = 'start:\n ld hl,text ; why\n rra \\ ret\n ds 3\ntext: db "hello"';
  expect(formatListing(assemble(source)).split('\n')).toEqual([
    '8000               start:',
    '8000  21 08 80      ld hl,text ; why',
    '8003  1F            rra \\ ret',
    '8004  C9',
    '8005  (3 bytes)     ds 3',
    '8008  68 65 6C 6C  text: db "hello"',
    '800C  6F',
    '',
  ]);
});

test('a listing of several files names each', () => {
  const program = assembleZ80([
    { name: 'a.asm', content: '\n\nnop' },
    { name: 'b.asm', content: 'ret' },
  ]);
  expect(formatListing(program)).toBe('; a.asm\n8000  00           nop\n; b.asm\n8001  C9           ret\n');
});

test.each([
  ['lopo', 'loop'],
  ['DIVDE', 'divide'],
  ['x', undefined],
  ['table', undefined],
])('the nearest name to %s is %s', (typed, meant) => {
  expect(nearestName(typed, ['y', 'loop', 'divide'])).toBe(meant);
});
