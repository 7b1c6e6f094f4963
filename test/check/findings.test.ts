import { describe, expect, test } from 'vitest';
import { findingsIn, reportOn } from './harness.js';

const BELOW_STACK = 'push bc / pop bc / dec sp / dec sp / pop af / ret';
const PATCHING = 'ld a,b / ld (copy+1),a / copy: ld a,0 / ret';
const USING_IY = 'push iy / ld iy,0 / pop iy / ld a,b / ret';
const BY_SUBTRACTION = 'ld a,b / ld b,-1 / again: inc b / sub c / jr nc,again / ret';

describe('each finding has its severity and line', () => {
  test.each([
    ['error wrong-result 2', 'A = B + 1', 'ld a,b / dec a / ld c,a / ret'],
    ['error undeclared-input 2', 'A = B + C', 'ld a,b / adc a,c / ret'],
    ['error no-return 3', 'A = B', 'ld a,b / again: or a / jr z,again / ret'],
    ['error no-return 2', 'A = B', 'ld a,b / halt / ret'],
    ['error no-return 2', 'A = B', 'ld a,b / nop'],
    ['error no-return 2', 'A = B', 'ld a,b / call $0010 / ret'],
    ['error stack-imbalance 3', 'A = B', 'push bc / ld a,b / ret'],
    ['error stack-imbalance 4', 'A = B', 'pop hl / pop de / ld a,b / jp (hl)'],
    ['error stack-imbalance 2', 'A = B pop 2', 'ld a,b / ret'],
    ['error page-crossing 2', 'DE = [HL]:u16', 'ld e,(hl) / inc l / ld d,(hl) / ret'],
    ['error kept-register 2', 'A = B keep DE', 'ld a,b / ld e,a / ret'],
    ['warning below-stack 5', 'A = B', BELOW_STACK],
    ['warning self-modifying 2', 'A = B', PATCHING],
    ['warning undocumented-opcode 1', 'A = B', 'ld ixh,b / ld a,ixh / ret'],
    ['warning hangs-on-zero 5', 'B = B / C', BY_SUBTRACTION],
    ['warning stray-write 3', '[HL]:u8 = 0', 'ld (hl),0 / inc hl / ld (hl),0 / ret'],
  ])('%s: %s by %s', async (finding, contract, routine) => {
    const report = await reportOn(contract, routine);
    expect(findingsIn(report).filter((found) => !found.includes('undeclared') || found === finding)).toEqual([
      finding,
    ]);
    expect(report.verdict).toBe(finding.startsWith('error') ? 'failed' : 'proved');
  });
});

describe('platforms', () => {
  test.each([
    ['spectrum', USING_IY, ['error reserved-register 2']],
    ['spectrum', `di / ${USING_IY.replace('ret', 'ei / ret')}`, []],
    ['spectrum', 'di / ld iy,0 / ld a,b / ei / ret', ['error reserved-register 2']],
    [
      'spectrum',
      'di / push iy / ld iy,0 / ei / ld a,b / di / pop iy / ei / ret',
      ['error reserved-register 4'],
    ],
    [
      'spectrum',
      'di / call on / push iy / pop iy / ld a,b / ret / on: ei / ret',
      ['error reserved-register 4'],
    ],
    ['spectrum', 'call off / push iy / pop iy / ld a,b / ei / ret / off: di / ret', []],
    ['spectrum', 'call copy / di / call copy / push iy / pop iy / ei / ret / copy: ld a,b / ret', []],
    ['zx81', 'di / push ix / ld ix,0 / pop ix / ld a,b / ei / ret', ['error reserved-register 3']],
    ['portable', 'ld a,b / exx / exx / ret', ['error reserved-register 2']],
    ['ti83p', 'ld a,b / exx / ld c,a / exx / ret', ['error reserved-register 2']],
    ['ti83p', 'di / ld a,b / exx / ld c,a / exx / ei / ret', []],
    ['cpc', 'di / ld a,b / exx / ld c,a / exx / ei / ret', ['error reserved-register 3']],
    ['cpc', 'di / ld a,b / exx / ld e,a / exx / ei / ret', []],
    ['cpm', 'ld ixh,b / ld a,ixh / ret', ['error undocumented-opcode 1']],
    ['msx', PATCHING, ['error self-modifying 2']],
    ['msx', 'ld hl,copy / ld (hl),b / ld a,(hl) / ret / copy: db 0', ['error self-modifying 2']],
    ['msx', 'ld hl,$C000 / ld (hl),b / ld a,(hl) / ret', []],
    ['msx', BELOW_STACK, ['error below-stack 5']],
    ['msx', `di / ${BELOW_STACK}`, []],
    ['msx', 'push bc / pop bc / di / dec sp / dec sp / pop af / ei / ret', ['error below-stack 6']],
    ['sms', `di / ${BELOW_STACK}`, ['error below-stack 6']],
    [
      'msx',
      'di / ld hl,0 / add hl,sp / ld sp,zero / pop af / ld sp,hl / add a,b / ei / ret / zero: dw 0',
      [],
    ],
  ])('%s: %s', async (platform, routine, findings) => {
    const report = await reportOn('A = B', routine, { platform });
    expect(findingsIn(report)).toEqual(findings);
    expect(report.verdict).toBe(findings.length > 0 ? 'failed' : 'proved');
  });

  test('time is counted as the platform counts it', async () => {
    const timeOn = (platform) => reportOn('A = A', 'nop / ret', { platform });
    expect((await timeOn('bare')).cycles.mean).toBe(14);
    expect((await timeOn('msx')).cycles.mean).toBe(16);
    expect((await timeOn('cpc')).platformTime).toEqual({ unit: 'NOPs', min: 4, mean: 4, max: 4 });
  });
});

describe('a routine that hangs is answered', () => {
  test.each([
    ['on every input', 'again: jr again', 'is still running after 16,777,216 cycles'],
    [
      'on inputs that the first samples miss',
      'ld a,b / cp 77 / again: jr z,again / add a,c / add a,d / ret',
      'still running',
    ],
    ['by calling itself', 'again: call again', 'pushes until the stack runs over its code'],
  ])('%s', async (_, routine, message) => {
    const report = await reportOn('A = B + C + D', routine);
    expect(report).toMatchObject({ verdict: 'failed', stoppedEarly: true });
    expect(report.findings).toMatchObject([{ kind: 'no-return', message: expect.stringContaining(message) }]);
  });

  test('and a slow one is not taken for it', async () => {
    const routine = 'ld hl,0 / again: dec hl / ld a,h / or l / jr nz,again / ld a,b / ret';
    expect((await reportOn('A = B:u2', routine)).verdict).toBe('proved');
    expect((await reportOn('A = B:u2', routine, { maxCycles: 1_000_000 })).verdict).toBe('failed');
  });
});
