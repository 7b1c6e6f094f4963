// Square roots by counting: neighbouring squares differ by the odd numbers. Counting down from the
// largest square takes half as long on average as counting up, since most numbers have a large root.

import { Code } from '../../code/writer.js';
import type { Radicand, Routine } from './routine.js';

/** Leaves the root of A in D, and what is over in A. Loads E on the way, if it is given a value. */
export function countDownByte(code: Code, topRoot: number, valueForE?: number): void {
  const loop = code.newLabel('lower');
  const square = (topRoot + 1) ** 2;
  if (square < 256) code.note('start from a square that is too large').op('sub', square);
  const odd = 2 * topRoot + 3;
  code.note(`go down through the squares from ${square}`);
  if (valueForE === undefined) code.op('ld', 'd', odd);
  else code.op('ld', 'de', 256 * odd + valueForE);
  code.label(loop).note('they are the odd numbers apart').op('dec', 'd').op('dec', 'd').op('add', 'a', 'd');
  code.note('until one fits').op('jr', 'nc', loop);
  code.note('half the last odd number is the root').op('srl', 'd');
}

export function byCounting({ bytes, topRoot, max }: Radicand): Routine[] {
  if (bytes > 2) return [];
  if (bytes === 2) return [max >= 255n ** 2n ? countDownWord() : countUpWord()];
  const code = new Code();
  countDownByte(code, topRoot);
  return [{ method: 'counting down the squares', input: ['a'], root: ['d'], code }];
}

function countDownWord(): Routine {
  const code = new Code();
  const loop = code.newLabel('lower');
  code.note('go down through the squares from 65536').op('xor', 'a').op('ld', 'de', 513).label(loop);
  code.note('they are the odd numbers apart').op('dec', 'e').op('dec', 'de').op('dec', 'a');
  code.op('add', 'hl', 'de').note('until one fits').op('jr', 'nc', loop);
  return { method: 'counting down the squares', input: ['l', 'h'], root: ['a'], code };
}

function countUpWord(): Routine {
  const code = new Code();
  const loop = code.newLabel('higher');
  code.op('ld', 'a', 255).op('ld', 'd', 'a').op('ld', 'e', 'a').label(loop);
  code
    .note('take away 1, 3, 5 and so on')
    .op('add', 'hl', 'de')
    .op('inc', 'a')
    .op('dec', 'e')
    .op('dec', 'de');
  code.note('until nothing is left').op('jr', 'c', loop);
  return { method: 'counting up the squares', input: ['l', 'h'], root: ['a'], code };
}
