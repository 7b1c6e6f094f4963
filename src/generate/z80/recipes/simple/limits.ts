// The values that a result saturates to.

import type { Range } from '../../../../contract/model.js';
import { bytesOf } from '../../../../numbers/integer.js';
import { asPair } from '../../code/registers.js';
import type { Code } from '../../code/writer.js';
import { type Byte, copy } from '../vectors.js';

/** When the lower limit is meant: by CF, or by a sign that is both in SF and in the top bit of A. */
export type Low = 'c' | 'nc' | 'm';

export function loadConstant(code: Code, bytes: readonly Byte[], value: bigint): void {
  copy(code, bytes, bytesOf(value, bytes.length));
}

/** Loads one end or the other of a whole type's range. Only a number of one byte may be in A. */
export function loadLimit(code: Code, bytes: readonly Byte[], limits: Range, low: Low): void {
  const isSigned = limits.min < 0n;
  const pair = bytes.length === 2 ? asPair(bytes[0], bytes[1]) : undefined;
  if (pair) {
    const loaded = code.newLabel('saturated');
    loadConstant(code.note('the largest value'), bytes, limits.max);
    code.op(low === 'm' ? 'jp' : 'jr', { c: 'nc', nc: 'c', m: 'p' }[low], loaded);
    code.note('one more is the smallest').op('inc', pair).label(loaded);
    return;
  }

  if (low === 'm') code.op('rla');
  if (isSigned && bytes.length === 1) {
    code.note('the largest value or the smallest').op('sbc', 'a', 'a');
    copy(code.op('xor', low === 'nc' ? 0x80 : 0x7f), bytes, ['a']);
    return;
  }
  if (low !== 'nc') code.op('ccf');
  code.note('all ones for the largest value, zeros for the smallest').op('sbc', 'a', 'a');
  bytes.forEach((byte, at) => {
    if (isSigned && at === bytes.length - 1) code.note('but for the sign bit').op('xor', 0x80);
    copy(code, [byte], ['a']);
  });
}
