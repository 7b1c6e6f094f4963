// Decides which cases to try: all of them if there are few enough, and samples otherwise.

import { divisorInputs } from '../contract/analysis.js';
import { InputError } from '../errors/input-error.js';
import { Fault } from './rig/faults.js';
import type { Work } from './sweep/job.js';
import { INTERPRETER_COST } from './sweep/recorder.js';
import type { Stream } from './sweep/sampler.js';
import { addTally, emptyTally, type Tally } from './sweep/tally.js';
import type { Sweeper } from './sweeper.js';
import { countCases, type Ranges } from './variables.js';

export const ENUMERATED_BY_DEFAULT = 2n ** 24n;
export const ENUMERATED_ON_REQUEST = 2n ** 32n;

export interface Effort {
  readonly prove?: boolean;
  /** Samples instead of an enumeration that would take more than a few seconds. */
  readonly hurry?: boolean;
}

export interface Evidence {
  readonly method: 'enumeration' | 'sampling';
  /** What the counts and means come from. */
  readonly main: Tally;
  /** Every case that was run. */
  readonly all: Tally;
  /** The few cases that ran first, with no cap on their time. */
  readonly pilot: Tally;
  /** Once a routine is known to hang, other cases get less time to return. */
  readonly cycleCap?: number;
  readonly unprovedBecause?: string;
}

const BATCH = 4096;
const BATCHES: Readonly<Record<Stream, number>> = {
  corners: 1,
  awkward: 8,
  long: 2,
  uniform: 12,
  byLength: 6,
};
/** About a twentieth of a second of compiled code. */
const CYCLES_PER_JOB = 2 ** 30;
/** What a case costs besides its routine, in cycles of compiled code: in the compiled loop, and outside it. */
const LOOP_OVERHEAD = 100;
const GENERAL_OVERHEAD = 40_000;
const JOBS_IN_A_HURRY = 64;
const WARM_UP_CYCLES = 50_000;

export function samplePlan(sweeper: Sweeper, options: { cycleCap?: number; ranges?: Ranges } = {}): Work[] {
  const hasDivisor = divisorInputs(sweeper.rig.subject.contract).length > 0;
  return (Object.keys(BATCHES) as Stream[])
    .filter((stream) => stream !== 'byLength' || hasDivisor)
    .flatMap((stream) =>
      Array.from(
        { length: BATCHES[stream] },
        (_, batch): Work => ({ kind: 'samples', stream, batch, count: BATCH, ...options }),
      ),
    );
}

export async function gatherEvidence(sweeper: Sweeper, effort: Effort): Promise<Evidence> {
  // A few short runs on the interpreter learn most of what there is to learn before anything is compiled.
  const first = { kind: 'samples', stream: 'awkward', batch: -1 } as const;
  await sweeper.settle(() => [{ ...first, count: 6, interpret: true, cycleCap: WARM_UP_CYCLES }]);
  for (;;) {
    const pilot = await sweeper.settle(() => [
      { kind: 'samples', stream: 'corners', batch: -1, count: 256 },
      { ...first, count: 256 },
    ]);
    const evidence = await sweepOnce(sweeper, pilot, effort);
    if (evidence.all.learned) {
      sweeper.adopt(evidence.all.learned);
    } else if (evidence.all.cases > 0) {
      return evidence;
    } else {
      throw new InputError('no input that was tried lies inside the contract', {
        hint: 'check the `where` clause, and that the operands fit in memory; plain bounds such as `HL < 800` work best',
      });
    }
  }
}

async function sweepOnce(sweeper: Sweeper, pilot: Tally, effort: Effort): Promise<Evidence> {
  const { rig, ranges } = sweeper.bench;
  const { contract } = rig.subject;
  const cycleCap = pilot.examples.has(Fault.Hang) ? Math.max(2 ** 14, 16 * pilot.maxCycles) : undefined;
  const all = emptyTally();
  addTally(all, pilot);
  const sweep = async (works: readonly Work[], reportsProgress: boolean): Promise<Tally> => {
    const tally = all.learned ? emptyTally() : await sweeper.sweep(works, reportsProgress);
    addTally(all, tally);
    return tally;
  };

  const count = countCases(contract, ranges);
  const plan = planEnumeration(sweeper, pilot, count, effort);
  const hasBuffers = contract.inputs.some(({ role }) => role === 'pointer');
  const needsSamples = typeof plan === 'string' || hasBuffers || rig.survey.handlesStackPointer;
  const samples = await sweep(
    needsSamples ? samplePlan(sweeper, { cycleCap }) : [],
    typeof plan === 'string',
  );
  const sampled = (): Tally => (samples.failures === 0 && pilot.failures > 0 ? all : samples);
  if (typeof plan === 'string') {
    return { method: 'sampling', main: sampled(), all, pilot, cycleCap, unprovedBecause: plan };
  }

  const tallies: Tally[] = [];
  for (const layout of hasBuffers ? [0, 1] : [0]) {
    if (tallies.some(({ failures }) => failures > 0)) break;
    tallies.push(
      await sweep(
        plan.map((part) => ({ kind: 'range', layout, cycleCap, ...part })),
        true,
      ),
    );
  }
  const failing = tallies.find(({ failures }) => failures > 0);
  if (!failing && all.failures > 0) {
    return { method: 'sampling', main: sampled(), all, pilot, cycleCap };
  }
  const unprovedBecause = all.examples.has(Fault.Placement)
    ? 'what it does depends on where the stack lies, and only some places were tried'
    : undefined;
  return { method: 'enumeration', main: failing ?? tallies[0], all, pilot, cycleCap, unprovedBecause };
}

/** The pieces of an enumeration, or the reason that there will be none. */
function planEnumeration(
  sweeper: Sweeper,
  pilot: Tally,
  count: bigint | undefined,
  effort: Effort,
): { start: number; count: number }[] | string {
  const { untraceable, stale } = sweeper.rig.knowledge;
  if (untraceable) return `it depends on ${untraceable}`;
  if (count === undefined) return 'its lengths or addresses cannot all be tried';
  const many = `2^${(count - 1n).toString(2).length} cases${stale.length > 0 ? ', counting the undeclared bits that it uses' : ''}`;
  if (count > ENUMERATED_ON_REQUEST) return `there are ${many}`;
  if (count > ENUMERATED_BY_DEFAULT && !effort.prove) return `there are ${many}; --prove tries them all`;

  const total = Number(count);
  const typical =
    Math.min(pilot.maxCycles, 2 * pilot.minCycles + 0.25 * pilot.maxCycles) *
    (pilot.isSlow ? INTERPRETER_COST : 1);
  const overhead = sweeper.bench.loopFor(0) && !pilot.isSlow ? LOOP_OVERHEAD : GENERAL_OVERHEAD;
  const size = Math.ceil(CYCLES_PER_JOB / (typical + overhead));
  const jobs = Math.ceil(total / size);
  if (effort.hurry && !effort.prove && jobs > JOBS_IN_A_HURRY)
    return `there are ${many}, and each is slow; --prove tries them all`;
  return Array.from({ length: jobs }, (_, job) => ({
    start: job * size,
    count: Math.min(size, total - job * size),
  }));
}
