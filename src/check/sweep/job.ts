// A piece of a sweep, which any thread can do.

import type { Range } from '../../contract/model.js';
import type { Cpu } from '../../machine/cpu.js';
import type { Knowledge } from '../knowledge.js';
import { Fault, REPORTED } from '../rig/faults.js';
import { Rig } from '../rig/rig.js';
import type { Subject } from '../subject.js';
import { divisorOf, type Ranges, valuesAt, variableRanges } from '../variables.js';
import { HotLoop } from './hot-loop.js';
import { Recorder, type RecorderOptions } from './recorder.js';
import { Sampler, type Stream } from './sampler.js';
import { isWorthFinishing, type Tally } from './tally.js';

export interface RangeWork {
  readonly kind: 'range';
  readonly layout: number;
  readonly start: number;
  readonly count: number;
}

export interface SampleWork {
  readonly kind: 'samples';
  readonly stream: Stream;
  readonly batch: number;
  readonly count: number;
  /** Narrower than the variables' own. */
  readonly ranges?: Ranges;
}

export type Work = (RangeWork | SampleWork) & RecorderOptions;

export interface Job {
  /** The same for jobs with the same subject and knowledge, which can share a rig. */
  readonly key: number;
  readonly subject: Subject;
  readonly knowledge: Knowledge;
  readonly work: Work;
}

/** Somewhere to run jobs side by side. Each must end in a call of `runJob`. */
export interface Workers {
  readonly count: number;
  /** Whether they have started, so that even a short sweep is worth handing out. */
  readonly isWarm: boolean;
  run(job: Job): Promise<Tally>;
}

/** A batch of samples ends early after this many cycles, so that long routines get fewer. */
const SAMPLE_EFFORT = 2 ** 27;
/** WebAssembly switches to optimised code only between calls, so no call should run long. */
const CASES_PER_CALL = 2 ** 14;

/** A rig, and the loops compiled for it. */
export class Bench {
  readonly ranges: Ranges;
  readonly divisor: number | undefined;

  private readonly loops = new Map<number, HotLoop | undefined>();

  constructor(readonly rig: Rig) {
    this.ranges = variableRanges(rig.subject.contract, rig.knowledge);
    this.divisor = divisorOf(rig.subject.contract);
  }

  run(work: Work): Tally {
    const recorder = new Recorder(this.rig, work);
    if (work.kind === 'range') this.enumerate(work, recorder);
    else this.sample(work, recorder);
    return recorder.tally;
  }

  loopFor(layout: number): HotLoop | undefined {
    if (!this.loops.has(layout)) {
      this.loops.set(layout, HotLoop.compile(this.rig, this.ranges as Range[], layout, this.divisor));
    }
    return this.loops.get(layout);
  }

  private enumerate(work: RangeWork & RecorderOptions, recorder: Recorder): void {
    const { tally } = recorder;
    const { layout, cycleCap = Number.POSITIVE_INFINITY } = work;
    const loop = work.interpret ? undefined : this.loopFor(layout);
    const end = work.start + work.count;
    // The general path sees the first case with each fault. The loop then counts the others itself.
    let handled = this.rig.knowledge.untraceable ? Fault.Noise : 0;
    const countable = REPORTED.reduce((all, fault) => all | fault, 0);
    this.rig.stage.state.marks.fill(0);
    let index = work.start;
    while (index < end && !recorder.mustRestart) {
      if (loop && !(this.rig.interpreted && tally.isSlow)) {
        const count = Math.min(end - index, CASES_PER_CALL);
        const done = loop.run(index, count, handled, cycleCap, tally);
        index += done;
        if (done === count) continue;
      }
      const values = valuesAt(this.ranges as Range[], index++);
      handled |= recorder.record({ values, layout }, { uniform: true, byLength: true }) & countable;
      if (!isWorthFinishing(tally)) break;
    }
    tally.isCutShort = index < end;
  }

  private sample(work: SampleWork, recorder: Recorder): void {
    const { stream } = work;
    const sampler = new Sampler(this.rig, work.ranges ?? this.ranges, stream, work.batch, this.divisor);
    const weights = { uniform: stream === 'uniform', byLength: stream === 'byLength' };
    for (
      let count = 0;
      count < work.count && recorder.effort < SAMPLE_EFFORT && !recorder.mustRestart;
      count++
    ) {
      const next = sampler.next();
      if (!next) return;
      recorder.record(next, weights);
    }
  }
}

let latest: { readonly key: number; readonly bench: Bench } | undefined;

export function runJob(job: Job, cpu: Cpu): Tally {
  if (latest?.key !== job.key)
    latest = { key: job.key, bench: new Bench(new Rig(cpu, job.subject, job.knowledge)) };
  return latest.bench.run(job.work);
}
