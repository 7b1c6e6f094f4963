// The schoolbook square root in base 2. Each pair of bits joins the remainder, and gives a 1 in the root
// if 4 × root + 1 can be taken from that. The pair is left at the top of its byte until after the
// subtraction, which makes the trial number simply the root followed by the byte $40.
// That form is known from the Z80 routine of Ricardo Bittencourt.

import type { Register } from '../../code/registers.js';
import { Code } from '../../code/writer.js';
import { type Byte, countedLoop, shiftLeft } from '../vectors.js';
import { countDownByte } from './odd-numbers.js';
import type { Radicand, Routine } from './routine.js';

const QUARTER = 0x40;
const PAIRS_IN_BYTE = 4;

/** The registers of a step. */
interface Width {
  readonly root: readonly Byte[];
  /** The bits that are still to come, and above them the remainder. */
  readonly rest: readonly Byte[];
}

/** For a root that fits in D, with QUARTER in E. CF must be 0 at the start. */
const SHORT: Width = { root: ['d'], rest: ['l', 'h'] };
const LONG: Width = { root: ['e', 'd'], rest: ['a', 'l', 'h'] };

function findBit(code: Code, { root }: Width, explain: boolean): void {
  const fits = code.newLabel('fits');
  code.note(explain ? 'try 4 * root + 1' : undefined);
  if (root.length === 1) {
    code.op('sbc', 'hl', 'de').op('jr', 'nc', fits).op('add', 'hl', 'de');
  } else {
    code.op('sub', QUARTER).op('sbc', 'hl', 'de').op('jr', 'nc', fits);
    code.op('add', 'a', QUARTER).op('adc', 'hl', 'de');
  }
  code.label(fits).note(explain ? 'the root gets a 1 if it fitted' : undefined);
  shiftLeft(code.op('ccf'), root, true);
}

function nextPair(code: Code, { rest }: Width, explain: boolean): void {
  shiftLeft(code.note(explain ? 'bring up the next two bits' : undefined), rest);
  shiftLeft(code, rest);
}

function loopSteps(code: Code, width: Width, count = PAIRS_IN_BYTE): void {
  countedLoop(code.op('ld', 'b', count), 'b', () => {
    findBit(code, width, true);
    nextPair(code, width, true);
  });
}

/** Unrolled steps stop short of their last `nextPair`, which the last byte can do without. */
function byteSteps(code: Code, width: Width, unrolled: boolean): void {
  if (!unrolled) loopSteps(code, width);
  for (let step = 0; unrolled && step < PAIRS_IN_BYTE; step++) {
    if (step > 0) nextPair(code, width, step === 1);
    findBit(code, width, step === 0);
  }
}

export function byBitPairs(radicand: Radicand): Routine[] {
  const { bytes } = radicand;
  if (bytes === 1) return [oneByte()];
  const smallest = bytes === 2 ? twoBytes() : inOneLoop(bytes);
  const longForms = bytes === 2 ? [false] : [false, true];
  const counted = [false, true].flatMap((short) =>
    longForms.map((long) => afterCounting(radicand, short, long)),
  );
  return [smallest, ...counted];
}

function startShort(code: Code): void {
  code.note('the root and remainder start at 0').op('ld', 'de', QUARTER).op('ld', 'h', 'd').op('or', 'a');
}

function oneByte(): Routine {
  const code = new Code();
  startShort(code);
  loopSteps(code, SHORT);
  return { method: 'two bits at a time, looped', input: ['l'], root: ['d'], code };
}

function twoBytes(): Routine {
  const code = new Code();
  startShort(code);
  countedLoop(code.op('ld', 'c', 2), 'c', () => {
    loopSteps(code, SHORT);
    code.note('on to the low byte').op('ld', 'l', 'a');
  });
  return { method: 'two bits at a time, looped', input: ['a', 'l'], root: ['d'], code };
}

function inOneLoop(bytes: number): Routine {
  const code = new Code();
  code.note('the root and remainder start at 0').op('ld', 'hl', 0).op('ld', 'd', 'h').op('ld', 'e', 'l');
  const lower: Byte[] = bytes === 4 ? ['ixl', 'ixh', 'c'] : ['ixl', 'ixh'];
  loopSteps(code, { ...LONG, rest: [...lower, ...LONG.rest] }, PAIRS_IN_BYTE * bytes);
  const input = [...lower, 'a'] as Register[];
  return { method: 'two bits at a time, looped', input, root: ['e', 'd'], code };
}

/** Counts out the root of the top byte, and widens the steps as the root grows. */
function afterCounting({ bytes, topRoot }: Radicand, unrollsShort: boolean, unrollsLong: boolean): Routine {
  const code = new Code();
  const appendix = code.branch();
  const formOf = (unrolled: boolean): string => (unrolled ? 'unrolled' : 'looped');
  const start = `counting down the squares for the top byte, then two bits at a time, ${formOf(unrollsShort)}`;

  countDownByte(code, topRoot, QUARTER);
  code.heading('The next byte').op('ld', 'h', 'a');
  if (bytes > 2) code.op('ld', 'a', 'b');
  byteSteps(code.op('or', 'a'), SHORT, unrollsShort);
  if (bytes === 2) return { method: start, input: ['l', 'a'], root: ['d'], code };

  if (unrollsShort) nextPair(code, SHORT, false);
  code.heading('The rest needs a word for the root and a word for the remainder');
  code.op('ld', 'e', 'd').op('ld', 'd', 'l').op('ld', 'l', 'h').op('ld', 'h', 'd').op('rl', 'h');
  const body = bytes === 3 ? code : appendix;
  if (bytes === 4) {
    const entry = code.newLabel('root_byte');
    code.op('call', entry);
    if (unrollsLong) nextPair(code, LONG, false);
    code.note('on to the low byte').op('ld', 'a', 'c').op('call', entry);
    appendix.label(entry);
  }
  byteSteps(body, LONG, unrollsLong);
  if (bytes === 4) appendix.op('ret');
  return {
    method: `${start} for a byte and ${formOf(unrollsLong)} after`,
    input: (['c', 'b', 'l', 'a'] as const).slice(-bytes),
    root: ['e', 'd'],
    code,
    appendix: appendix.lines,
  };
}
