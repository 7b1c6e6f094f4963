// Times a whole routine on a few thousand inputs, which is enough to rank it.

import { type Routine, subjectOf } from '../check/check.js';
import type { Work } from '../check/sweep/job.js';
import { Sweeper } from '../check/sweeper.js';
import { cyclesOf } from '../check/timings.js';
import type { Cpu } from '../machine/cpu.js';
import type { Times } from './workload.js';

const SAMPLES = 1536;
/** Rivals must see the same lengths, so there must be time for all the samples even on the longest. */
const SAMPLES_OF_LONG_OPERANDS = 8;

export async function measure(cpu: Cpu, routine: Routine): Promise<Times> {
  const { inputs, outputs } = routine.contract;
  const isLong = [...inputs, ...outputs].some(
    ({ type }) => type.kind === 'bytes' || (type.kind === 'scalar' && type.bits > 256),
  );
  const count = isLong ? SAMPLES_OF_LONG_OPERANDS : SAMPLES;
  const sweeper = new Sweeper(cpu, subjectOf(cpu, routine), {});
  await sweeper.settle(() => [
    { kind: 'samples', stream: 'awkward', batch: 0, count: 2, interpret: true, cycleCap: 20_000 },
  ]);
  const streams = [
    'uniform',
    'corners',
    'awkward',
    ...(sweeper.bench.divisor === undefined ? [] : ['byLength' as const]),
  ] as const;
  const tally = await sweeper.settle(() =>
    streams.map((stream): Work => ({ kind: 'samples', stream, batch: 0, count })),
  );
  const { mean, meanByLength = mean, max } = cyclesOf({ main: tally, all: tally }, sweeper.bench);
  return tally.failures > 0
    ? { mean: Infinity, meanByLength: Infinity, max: Infinity }
    : { mean, meanByLength, max };
}
