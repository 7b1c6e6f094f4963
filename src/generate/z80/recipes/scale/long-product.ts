// A word times a constant, to 32 bits. Two products of 24 bits take half as long as one chain of 32.

import { bytesForRange } from '../../../../numbers/interval.js';
import { type Multiplicand, multipleOf } from './chain.js';
import { chainSearch } from './openings.js';
import { cheapest, join, type Pen, reaching } from './piece.js';
import { HOME, type Way } from './way.js';

/** `times` is the multiplier's low 32 bits. */
export function longProductWays(pen: Pen, x: Multiplicand, times: bigint): Way[] {
  const low = times & 0xffn;
  const high = BigInt.asIntN(24, times >> 8n);
  const width = bytesForRange(x.range);
  if (high === 0n || width > (low === 0n ? 3 : 2)) return [];
  const input = HOME[3].slice(0, width);
  const search = chainSearch(pen, x, input, 3);
  if (low === 0n) {
    const moveUp = reaching('times 256', pen.op('ld', 'e', 0));
    return search.chains(high).map((chain) => {
      const code = join(chain, moveUp);
      return { method: 'chain of shifts and adds', code, input, result: ['e', ...HOME[3]], remainder: [] };
    });
  }

  // The first chain leaves x in DE, where the second finds it.
  const highs = search.singlePass(high);
  const lows = chainSearch(pen, x, (['e', 'd'] as const).slice(0, width), 3).chains(low);
  const park = pen.write((code) => code.op('push', 'af').op('push', 'hl'));
  const combine = pen.write((code) => {
    code
      .note('add the first product, a byte higher')
      .op('ld', 'c', 'l')
      .op('ld', 'l', 'h')
      .op('ld', 'h', 'a');
    if (x.range.min < 0n) code.op('rla').op('sbc', 'a', 'a');
    else code.op('xor', 'a');
    code.op('pop', 'de').op('add', 'hl', 'de').op('pop', 'de').op('adc', 'a', 'd');
  });
  const outcome = `{a,h,l,c} = ${multipleOf(x.name, 256n * high + low)}`;
  const pieces = highs.flatMap((first) =>
    lows.map((second) => reaching(outcome, first, park, second, combine)),
  );
  return cheapest(pieces).map((code) => ({
    method: 'two chains of shifts and adds, a byte apart',
    code,
    input,
    result: ['c', ...HOME[3]],
    remainder: [],
  }));
}
