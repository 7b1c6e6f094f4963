// MSX T-states and CPC NOPs for each pattern of bus cycles. docs/platforms.md names the published tables.

import { expect, test } from 'vitest';
import { z80 } from '../../src/z80/cpu.js';
import { assembleZ80 } from '../../src/z80/syntax/assemble.js';

/** A conditional instruction has its longer time first. */
const TIMES: [string[], string, string][] = [
  [['nop', 'ld a,b', 'adc a,c', 'daa', 'exx', 'di', 'jp (hl)'], '5', '1'],
  [['ld a,1', 'ld a,(hl)', 'ld (de),a', 'cp (hl)', 'xor 1'], '8', '2'],
  [['inc bc', 'dec hl', 'ld sp,hl'], '7', '2'],
  [['rl c', 'bit 1,a', 'neg', 'im 1', 'inc ixh', 'jp (ix)'], '10', '2'],
  [['ld bc,1', 'ld (hl),1', 'pop de', 'jp 0', 'ret'], '11', '3'],
  [['ld a,i', 'ld r,a'], '11', '3'],
  [['add hl,de', 'inc (hl)', 'in a,(1)'], '12', '3'],
  [['inc ix', 'ld sp,ix'], '12', '3'],
  [['push bc', 'rst 8'], '12', '4'],
  [['jr $'], '13', '3'],
  [['ld a,(1)', 'ld (1),a', 'out (c),b', 'in b,(c)'], '14', '4'],
  [['bit 0,(hl)'], '14', '3'],
  [['ld ix,1', 'pop ix', 'reti'], '16', '4'],
  [['adc hl,bc', 'sbc hl,de', 'add ix,bc', 'rl (hl)', 'set 0,(hl)'], '17', '4'],
  [['ld hl,(1)', 'ld (1),hl', 'push ix'], '17', '5'],
  [['call 0', 'ldi', 'ldd', 'ini', 'outi'], '18', '5'],
  [['cpi'], '18', '4'],
  [['ex (sp),hl'], '20', '6'],
  [['rld'], '20', '5'],
  [['ld a,(ix+1)', 'ld (ix+1),a', 'add a,(ix+1)'], '21', '5'],
  [['ld (ix+1),2'], '21', '6'],
  [['ld bc,(1)', 'ld (1),ix', 'bit 0,(ix+1)'], '22', '6'],
  [['inc (ix+1)'], '25', '6'],
  [['rl (ix+1)', 'res 0,(ix+1)', 'ex (sp),ix'], '25', '7'],
  [['jp c,0'], '11/11', '3/3'],
  [['jr c,$'], '13/8', '3/2'],
  [['djnz $'], '14/9', '4/3'],
  [['ret z'], '12/6', '4/2'],
  [['call z,0'], '18/11', '5/3'],
  [['ldir', 'lddr', 'inir', 'otir'], '23/18', '6/5'],
  [['cpir'], '23/18', '6/4'],
];

function timeOf(text: string, platform, unit: number): string {
  const [{ bytes }] = assembleZ80([{ name: 'one', content: ` ${text}` }], { origin: 0 }).segments;
  const { effect } = z80(platform).decode({ byte: (at) => bytes[at], isPatched: () => false }, 0);
  return effect.paths
    .map(({ cycles }) => cycles / unit)
    .reverse()
    .join('/');
}

test.each(TIMES)('%s take %s T-states on the MSX and %s NOPs on the CPC', (texts, msx, cpc) => {
  const times = texts.map((text) => [text, timeOf(text, 'msx', 1), timeOf(text, 'cpc', 4)]);
  expect(times).toEqual(texts.map((text) => [text, msx, cpc]));
});
