// Threads load the built files, so this test takes the library from there too.

import { expect, test } from 'vitest';
import { createWorkers } from '../../dist/cli/node.js';
import { check, InputError } from '../../dist/index.js';
import { TIMES_THREE } from './sources.js';

/** Slow enough, over all its inputs, to make many jobs. */
const SLOW_SUM = '; @check HL = HL + E\n ld d,0\n add hl,de\n ld b,40\nwait: djnz wait\n ret';

test('threads do not start for a short check, and do not change a result', async () => {
  const workers = createWorkers(2);
  try {
    await check(TIMES_THREE, { workers });
    expect(workers.isWarm).toBe(false);
    const shared = await check(SLOW_SUM, { workers: { count: 2, run: workers.run, isWarm: true } });
    expect(workers.isWarm).toBe(true);
    expect(shared).toEqual(await check(SLOW_SUM));
  } finally {
    await workers.close();
  }
  expect(workers.isWarm).toBe(false);
});

test.each([0, 1.5, 1000])('%d is no number of threads', (count) => {
  expect(() => createWorkers(count)).toThrow(InputError);
});
