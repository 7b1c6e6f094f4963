// The tables that byte products are looked up in. A table of words has a page of low bytes and then a
// page of high bytes, so that INC H goes from one to the other.

import type { Table } from '../../kernel.js';

const PAGE = 256;

/** The pages that hold the given bytes of f(0) to f(255). */
function pages(f: (index: number) => number, bytes: readonly number[] = [0, 1]): number[] {
  return bytes.flatMap((byte) => Array.from({ length: PAGE }, (_, index) => (f(index) >> (8 * byte)) & 0xff));
}

function pagedTable(label: string, description: string, build: () => number[]): () => Table {
  let table: Table | undefined;
  return () => {
    table ??= { label, alignment: PAGE, description, bytes: build() };
    return table;
  };
}

const quarterSquaresFrom = (first: number): number[] =>
  [first, first + PAGE].flatMap((start) => pages((index) => ((start + index) ** 2) >> 2));

export const squares = pagedTable('squares', 'n * n: low bytes, then high bytes', () => pages((n) => n * n));

export const lowSquares = pagedTable('low_squares', 'the low byte of n * n', () => pages((n) => n * n, [0]));

export const signedSquares = pagedTable(
  'signed_squares',
  'n * n for a signed byte n: low bytes, then high',
  () => pages((n) => Math.min(n, PAGE - n) ** 2),
);

export const triangles = pagedTable('triangles', 'the low byte of n * (n + 1) / 2', () =>
  pages((n) => (n * (n + 1)) / 2, [0]),
);

export const quarterSquares = pagedTable(
  'quarter_squares',
  'n * n / 4: low and high bytes for n from 0, then for n from 256',
  () => quarterSquaresFrom(0),
);

export const signedQuarterSquares = pagedTable(
  'signed_quarter_squares',
  'n * n / 4: low and high bytes for n from -256, then for n from 0',
  () => quarterSquaresFrom(-PAGE),
);

/** The values that a byte can have with one of its nibbles cleared. */
export const NIBBLE_VALUES: readonly number[] = Array.from({ length: PAGE }, (_, value) => value).filter(
  (value) => value < 16 || value % 16 === 0,
);

export const nibbleProducts = pagedTable(
  'nibble_products',
  'k * n: low and high bytes for each k of 0 to 15, then 16 to 240 in steps of 16',
  () => NIBBLE_VALUES.flatMap((value) => pages((n) => value * n)),
);
