// Times a whole routine on a few thousand inputs, which is enough to rank it.

import { type Routine, subjectOf } from '../check/check.js';
import type { Work } from '../check/sweep/job.js';
import type { Stream } from '../check/sweep/sampler.js';
import { Sweeper } from '../check/sweeper.js';
import { cyclesOf } from '../check/timings.js';
import type { Contract } from '../contract/model.js';
import type { Cpu } from '../machine/cpu.js';
import type { Times } from './workload.js';

const SAMPLES = 1024;
const ROUGH_SAMPLES = 24;
/** Rivals must see the same lengths, so there must be time for all the samples even on the longest. */
const SAMPLES_OF_LONG_OPERANDS = 8;
/** Operands this short can be timed roughly on the interpreter, which saves compiling. */
const MOST_INTERPRETED_BITS = 32;
const MOST_SAMPLED_BITS = 256;

const NEVER: Times = { mean: Infinity, meanByLength: Infinity, max: Infinity };

function widestOperand({ inputs, outputs }: Contract): number {
  const widths = [...inputs, ...outputs].map(({ type }) => {
    if (type.kind === 'text') return 0;
    return type.kind === 'scalar' ? type.bits : Number.POSITIVE_INFINITY;
  });
  return Math.max(...widths);
}

/** Whether `measure` would do more with care than without. */
export function canBeRough(contract: Contract): boolean {
  return widestOperand(contract) <= MOST_INTERPRETED_BITS;
}

/** A routine that fails on the way takes for ever. */
export async function measure(cpu: Cpu, routine: Routine, interpret = false): Promise<Times> {
  const usual = widestOperand(routine.contract) > MOST_SAMPLED_BITS ? SAMPLES_OF_LONG_OPERANDS : SAMPLES;
  const count = interpret ? ROUGH_SAMPLES : usual;
  const sweeper = new Sweeper(cpu, subjectOf(cpu, routine), {});
  // No verdict is given here, so nothing need be followed but the values.
  sweeper.adopt({ clobbered: [...cpu.cells.keys()], untraceable: 'what is not tracked', isOnlyTimed: true });
  const streams: Stream[] = ['uniform', 'corners', 'awkward'];
  if (sweeper.bench.divisor !== undefined) streams.push('byLength');
  const tally = await sweeper.settle(() =>
    streams.map((stream): Work => ({ kind: 'samples', stream, batch: 0, count, interpret })),
  );
  const { mean, meanByLength = mean, max } = cyclesOf({ main: tally, all: tally }, sweeper.bench);
  return tally.failures > 0 ? NEVER : { mean, meanByLength, max };
}
