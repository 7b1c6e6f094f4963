// Products of two bytes from tables. Quarter squares are an ancient method; the way with two pointers and
// the nibble tables follow Executioner's on CPCWiki, and the 512-byte table follows litwr's.

import type { Constant } from '../../../../z80/listing.js';
import type { MainRegister } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import type { Table } from '../../kernel.js';
import type { Target } from '../../target.js';
import { type Draft, isUnsigned, type Product } from './draft.js';
import * as tables from './tables.js';

export function byLookUp(product: Product, target: Target): Draft[] {
  const { multiplicand, multiplier } = product;
  if (!target.may.tables || multiplicand.bytes > 1 || multiplier.bytes > 1) return [];
  if (multiplicand.signed && multiplier.signed) return [byQuarterSquares(true)];
  if (!isUnsigned(product)) return [];
  return product.bytes === 1 ? [byTriangles()] : [bySquares(), byQuarterSquares(false), byNibbles()];
}

/** The square of a byte. */
export function squareByLookUp({ multiplicand, bytes }: Product, target: Target): Draft[] {
  if (!target.may.tables || multiplicand.bytes > 1) return [];
  const wordTable = multiplicand.signed ? tables.signedSquares : tables.squares;
  const table = bytes === 1 ? tables.lowSquares() : wordTable();
  const code = new Code().note('look the square up').op('ld', 'h', pageOf(table)).op('ld', 'a', '(hl)');
  if (bytes > 1) code.op('inc', 'h').op('ld', 'h', '(hl)').op('ld', 'l', 'a');
  const product: MainRegister[] = bytes > 1 ? ['l', 'h'] : ['a'];
  return [
    { method: 'a table of squares', multiplicand: ['l'], multiplier: [], product, code, tables: [table] },
  ];
}

function pageOf({ label }: Pick<Table, 'label'>, page = 0): Constant {
  return { label, offset: 256 * page, part: 'high' };
}

/** Subtracts from A, and leaves the size of the difference in L. */
function distanceToL(code: Code, register: MainRegister): void {
  const positive = code.newLabel('positive');
  code.op('sub', register).op('jr', 'nc', positive).note('its sign does not matter').op('neg');
  code.label(positive).op('ld', 'l', 'a');
}

/** Leaves the entry at DE less the entry at HL in A and C. */
function subtractEntries(code: Code): void {
  code.note('subtract the entries: low bytes').op('ld', 'a', '(de)').op('sub', '(hl)').op('ld', 'c', 'a');
  code.note('and high bytes').op('inc', 'd').op('inc', 'h').op('ld', 'a', '(de)').op('sbc', 'a', '(hl)');
}

function byQuarterSquares(signed: boolean): Draft {
  const table = signed ? tables.signedQuarterSquares() : tables.quarterSquares();
  const code = new Code().heading('x * y = (x + y)^2 / 4 - (x - y)^2 / 4');
  const found = code.newLabel('found');
  if (signed) {
    code.note('add 128 to both: the sum grows by 256').op('xor', 0x80).op('ld', 'l', 'a');
    code.op('ld', 'a', 'e').op('xor', 0x80);
  }
  code.op('ld', 'h', pageOf(table, signed ? 2 : 0)).op('ld', 'd', 'h');
  code.note("{de} points at the sum's entry").op('add', 'a', 'l').op('ld', 'e', 'a');
  const turnPage = signed ? 'dec' : 'inc';
  code.op('jr', signed ? 'c' : 'nc', found);
  code.op(turnPage, 'd').op(turnPage, 'd');
  code.label(found).note("and {hl} at the difference's").op('sub', 'l');
  distanceToL(code, 'l');
  subtractEntries(code);
  return {
    method: 'a table of quarter squares',
    multiplicand: [signed ? 'e' : 'l'],
    multiplier: ['a'],
    product: ['c', 'a'],
    code,
    tables: [table],
  };
}

function bySquares(): Draft {
  const table = tables.squares();
  const code = new Code().heading('with s = (x + y) / 2, x * y = s^2 - (s - y)^2, plus y if x + y is odd');
  const [odd, end] = [code.newLabel('odd'), code.newLabel('end')];
  const differenceOfSquares = (): void => {
    distanceToL(code.note('{hl} points at the square of s - y'), 'b');
    subtractEntries(code);
    code.op('ld', 'h', 'a').op('ld', 'a', 'c');
  };
  code.op('ld', 'h', pageOf(table)).op('ld', 'd', 'h');
  code.note('{de} points at the square of s').op('add', 'a', 'b').op('rra').op('ld', 'e', 'a');
  code.op('jr', 'c', odd);
  differenceOfSquares();
  code.op('jr', end).label(odd);
  differenceOfSquares();
  code.note('the sum was odd: add y').op('add', 'a', 'b').op('jr', 'nc', end).op('inc', 'h').label(end);
  const method = 'a table of squares, with half the sum and half the difference';
  return { method, multiplicand: ['b'], multiplier: ['a'], product: ['a', 'h'], code, tables: [table] };
}

function byTriangles(): Draft {
  const table = tables.triangles();
  const code = new Code().heading('with T(n) = n * (n + 1) / 2, x * y = T(x) - T(x - y) + T(y) - y');
  const positive = code.newLabel('positive');
  code.op('ld', 'h', pageOf(table)).op('ld', 'a', 'l').op('sub', 'e').op('jr', 'nc', positive);
  code.note('T(-n) = T(n - 1)').op('cpl');
  code.label(positive).op('ld', 'd', 'a');
  code.note('T(x)').op('ld', 'a', '(hl)');
  code.note('less T(x - y)').op('ld', 'l', 'd').op('sub', '(hl)');
  code.note('plus T(y) - y').op('ld', 'l', 'e').op('add', 'a', '(hl)').op('sub', 'e');
  const method = 'a table of triangular numbers';
  return { method, multiplicand: ['e'], multiplier: ['l'], product: ['a'], code, tables: [table] };
}

function byNibbles(): Draft {
  const table = tables.nibbleProducts();
  const code = new Code();
  const pagesFor = (mask: number): Constant[] =>
    Array.from({ length: 256 }, (_, value) => pageOf(table, 2 * tables.NIBBLE_VALUES.indexOf(value & mask)));
  const directory: Table = {
    label: 'nibble_pages',
    alignment: 256,
    description: "for each byte, the page of its low nibble's products; then of its high nibble's",
    bytes: [...pagesFor(0x0f), ...pagesFor(0xf0)],
  };
  code.note("find the pages for the multiplier's two nibbles").op('ld', 'h', pageOf(directory));
  code.op('ld', 'd', '(hl)').op('inc', 'h').op('ld', 'h', '(hl)').op('ld', 'l', 'e');
  code.note('add their products: low bytes').op('ld', 'a', '(de)').op('add', 'a', '(hl)').op('ld', 'c', 'a');
  code.note('and high bytes').op('inc', 'd').op('inc', 'h').op('ld', 'a', '(de)').op('adc', 'a', '(hl)');
  const method = 'tables of the products of a nibble and a byte';
  return {
    method,
    multiplicand: ['e'],
    multiplier: ['l'],
    product: ['c', 'a'],
    code,
    tables: [directory, table],
  };
}
