// The tutorial's routines, through the command, against results measured with pasmo and libz80ex.

import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runShell } from '../cli/command.js';
import { sharedFile } from './shared.js';

function proved(bytes: number, min: number, mean: number, max: number): object {
  return { verdict: 'proved', bytes, cycles: { min, mean: expect.closeTo(mean, 1), max }, findings: [] };
}

const HOLDS = { verdict: expect.stringMatching(/^(?:proved|tested)$/), findings: [] };

const EXPECTED: Readonly<Record<string, object>> = {
  'h-times-e.asm': proved(12, 311, 335, 359),
  'de-times-a.asm': proved(16, 382, 406, 430),
  'div-hl-d.asm': proved(15, 808, 838.8, 880),
  'sign-extend.asm': { verdict: 'proved', findings: [] },
  'add-32.asm': HOLDS,
  'xdiv.asm': HOLDS,
  'xmul.asm': { ...HOLDS, findings: [{ kind: 'undocumented-opcode', severity: 'warning' }] },
  'div-15.asm': {
    verdict: 'failed',
    failures: 17,
    holdsWhere: 'A <= 14',
    findings: [{ kind: 'wrong-result' }],
    counterexample: {
      inputs: { A: '0x0F' },
      expected: { C: '0x01', A: '0x00' },
      actual: { C: '0x00', A: '0x0F' },
    },
  },
  'sub-32.asm': {
    verdict: 'failed',
    findings: [{ kind: 'undeclared-input' }],
    counterexample: {
      inputs: { CF: '0x1' },
      expected: { '[result]': '0x00000000' },
      actual: { '[result]': '0xFFFFFFFF' },
    },
  },
  'negate.asm': {
    verdict: 'failed',
    findings: [{ kind: 'wrong-result' }],
    counterexample: { expected: { '[dword]': '0xFFFFFFFF' }, actual: { '[dword]': '0x00FFFFFF' } },
  },
};

const tutorial = sharedFile('texts/tutorial');

test('every file has an expected result', () => {
  expect(readdirSync(tutorial).sort()).toEqual(Object.keys(EXPECTED).sort());
});

test.each(Object.entries(EXPECTED))('%s', async (name, expected) => {
  const { status, stdout } = await runShell(`longhand check ${name} --json`, tutorial);
  const { routines } = JSON.parse(stdout);
  expect(routines).toMatchObject([expected]);
  expect(status).toBe('counterexample' in expected ? 1 : 0);
});
