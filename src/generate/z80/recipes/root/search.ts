// Finds the leading bits of a root by a binary search of the squares, written out as a tree of jumps.

import { Code, type Label } from '../../code/writer.js';
import type { Radicand, Routine } from './routine.js';

/**
 * Finds the greatest multiple of `stride`, up to `topRoot`, whose square fits in A. `found` writes what to
 * do with each; A then holds what is over. A square that did not fit is never added back on its own: the
 * next test adds the difference.
 */
export function searchSquares(
  code: Code,
  topRoot: number,
  stride: number,
  found: (root: number) => void,
  end: Label,
): void {
  // The root is from `low` up to `high` strides, and A has had `taken` subtracted from it.
  const search = (low: number, high: number, taken: number): void => {
    const middle = Math.ceil((low + high) / 2);
    const square = (middle * stride) ** 2;
    const wasTooMuch = taken > square;
    if (wasTooMuch)
      code.note(low < high ? `is it ${square} or more?` : undefined).op('add', 'a', taken - square);
    if (low === high) {
      found(low * stride);
      code.op('jr', end);
      return;
    }
    if (!wasTooMuch) code.note(`is it ${square} or more?`).op('sub', square - taken);
    // The likelier half comes last, where it can run on without a jump.
    const upper = code.newLabel(`from_${square}`);
    code.op('jr', wasTooMuch ? 'c' : 'nc', upper);
    search(low, middle - 1, square);
    code.label(upper);
    search(middle, high, square);
  };
  search(0, Math.floor(topRoot / stride), 0);
}

export function bySearch({ bytes, topRoot }: Radicand): Routine[] {
  if (bytes > 1) return [];
  const code = new Code();
  const found = code.newLabel('found');
  searchSquares(code, topRoot, 1, (root) => code.op('ld', 'a', root), found);
  code.label(found);
  return [{ method: 'binary search of the squares', input: ['a'], root: ['a'], code }];
}

export function byTable({ bytes, max }: Radicand): Routine[] {
  if (bytes > 1) return [];
  const roots = Array.from({ length: Number(max) + 1 }, (_, value) => Math.floor(Math.sqrt(value)));
  const table = {
    label: `roots_to_${max}`,
    alignment: 256,
    description: `The roots of 0 to ${max}`,
    bytes: roots,
  };
  const code = new Code().note('look the root up').op('ld', 'h', { label: table.label, part: 'high' });
  return [
    {
      method: 'table of roots',
      input: ['l'],
      root: ['a'],
      code: code.op('ld', 'a', '(hl)'),
      tables: [table],
    },
  ];
}
