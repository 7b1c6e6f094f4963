// Looks the results up, when x is a byte.

import { bytesOf } from '../../../../numbers/integer.js';
import { exactResults, type OperationOf } from '../../../operation.js';
import { join, NOTHING, type Pen } from './piece.js';
import type { Place, Way } from './way.js';

/** The last byte to be read may replace the pointer. */
const PLACES: readonly Place[] = ['a', 'h'];

/** A page for each byte of the results. */
export function tableWays(pen: Pen, operation: OperationOf<'scale'>): Way[] {
  const { operands, times, plus, over, rounding, quotientBytes, remainderBytes } = operation;
  const { range } = operands[0];
  const pages = quotientBytes + remainderBytes;
  const isByte = range.min < 0n ? range.min >= -128n && range.max <= 127n : range.max <= 255n;
  if (!pen.target.may.tables || !isByte || pages > PLACES.length) return [];

  const entries = range.min < 0n ? 256 : Number(range.max) + 1;
  const bytes = new Array<number>(256 * (pages - 1) + entries).fill(0);
  for (let index = 0; index < entries; index++) {
    const x = range.min < 0n ? BigInt.asIntN(8, BigInt(index)) : BigInt(index);
    const [quotient, remainder] = exactResults(operation, [x]) as bigint[];
    [...bytesOf(quotient, quotientBytes), ...bytesOf(remainder, remainderBytes)].forEach((byte, page) => {
      bytes[256 * page + index] = byte;
    });
  }

  const label = `scaled_${fingerprint(bytes)}`;
  const product = `x${times === 1n ? '' : ` * ${times}`}`;
  const dividend = plus === 0n ? product : `(${product} ${plus < 0n ? `- ${-plus}` : `+ ${plus}`})`;
  const contents = [
    ...(quotientBytes > 0 ? [over === 1n ? dividend : `${dividend} / ${over}`] : []),
    ...(remainderBytes > 0 ? [`${dividend} % ${over}`] : []),
  ];
  const roundsDown = rounding === 'floor' && over > 1n && (range.min < 0n || times < 0n || plus < 0n);
  const description = `${contents.join(', then ')} for each x${roundsDown ? ', rounded down' : ''}`;
  const lookUp = pen.write((code) => {
    code.op('ld', 'h', { label, part: 'high' }).note('look it up').op('ld', PLACES[0], '(hl)');
    if (pages > 1) code.op('inc', 'h').op('ld', PLACES[1], '(hl)');
  });
  return [
    {
      method: 'look-up table',
      code: join(lookUp, { ...NOTHING, bytes: bytes.length }),
      input: ['l'],
      result: PLACES.slice(0, quotientBytes),
      remainder: PLACES.slice(quotientBytes, pages),
      table: { label, alignment: 256, description, bytes },
    },
  ];
}

/** FNV-1a, so that equal tables share a label and different ones do not. */
function fingerprint(bytes: readonly number[]): string {
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
