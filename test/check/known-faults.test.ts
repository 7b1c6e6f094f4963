// Kinds of fault that users have reported in real libraries, each in a routine of our own.

import { expect, test } from 'vitest';
import { reportOn } from './harness.js';

const MULTIPLY = `ld hl,0 / ld a,16 / step: add hl,hl / rl e / rl d / jr nc,next / add hl,bc / jr nc,next /
  inc de / next: dec a / jr nz,step / ret`;

test.each([
  {
    fault: 'a remainder that needs a ninth bit',
    contract: 'HL = HL / C, A = HL % C where HL < 1024',
    routine:
      'xor a / ld b,16 / step: add hl,hl / rla / cp c / jr c,next / sub c / inc l / next: djnz step / ret',
    outcome: { inputs: { HL: '256', C: '129' }, expected: { HL: '1', A: '127' } },
    holdsWhere: 'C <= 128',
  },
  {
    fault: 'signed division done as a shift',
    contract: 'signed: A = A / 8',
    routine: 'sra a / sra a / sra a / ret',
    outcome: { inputs: { A: '-127' }, expected: { A: '-15' }, actual: { A: '-16' } },
    holdsWhere: 'A >= 0',
    failures: 112,
  },
  {
    fault: 'a signed remainder done with a mask',
    contract: 'signed: A = A % 2',
    routine: 'and 1 / ret',
    outcome: { inputs: { A: '-127' }, expected: { A: '-1' }, actual: { A: '1' } },
    holdsWhere: 'A >= 0',
    failures: 64,
  },
  {
    fault: 'a signed product with no correction',
    contract: 'signed: DEHL = BC * DE',
    routine: MULTIPLY,
    outcome: { inputs: { BC: '1', DE: '-32768' }, expected: { DEHL: '-32768' }, actual: { DEHL: '32768' } },
    holdsWhere: 'BC == 0',
  },
  {
    fault: 'the most negative value, made positive in its own width',
    contract: 'HL = abs(A:s8)',
    routine: 'or a / jp p,widen / neg / widen: ld l,a / rla / sbc a,a / ld h,a / ret',
    outcome: { inputs: { A: '-128' }, expected: { HL: '128' } },
    holdsWhere: 'A >= -127',
    failures: 1,
  },
  {
    fault: 'a routine for a small range, used beyond it',
    contract: 'H = A / 10',
    routine:
      'ld l,a / ld h,0 / ld d,h / ld e,l / add hl,hl / add hl,de / add hl,hl / add hl,hl / add hl,de / add hl,hl / ret',
    outcome: { inputs: { A: '69' }, expected: { H: '6' }, actual: { H: '7' } },
    holdsWhere: 'A <= 68',
  },
])('$fault', async ({ contract, routine, outcome, holdsWhere, failures }) => {
  const report = await reportOn(contract, routine);
  expect(report).toMatchObject({ verdict: 'failed', counterexample: { decimal: outcome } });
  expect(report.holdsWhere).toBe(holdsWhere);
  if (failures) expect(report.failures).toBe(failures);
});

test('an entry point that reads the wrong stack offset', async () => {
  const routine = (offset: number) => `push ix / ld ix,0 / add ix,sp / ld a,(ix+${offset}) / pop ix / ret`;
  expect((await reportOn('A = [SP+2]:u8', routine(4))).verdict).toBe('proved');
  expect((await reportOn('A = [SP+2]:u8', routine(2))).verdict).toBe('failed');
});

test('a signed product with the wrong correction is shrunk after sampling', async () => {
  const correction =
    'push bc / push de / call unsigned / pop bc / ex de,hl / pop af / rla / jr nc,done / or a / sbc hl,bc';
  const report = await reportOn(
    'signed: DEHL = BC * DE',
    `${correction} / done: ex de,hl / ret / unsigned: ${MULTIPLY}`,
  );
  expect(report).toMatchObject({ verdict: 'failed', method: 'sampling', holdsWhere: 'DE >= 0' });
  expect(report.counterexample.inputs).toEqual({ BC: '0x0001', DE: '0x8000' });
});
