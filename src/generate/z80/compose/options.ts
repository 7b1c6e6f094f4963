// The kernels that could do a step, each with its measured cost.

import { type Cost, paretoFront } from '../../goals.js';
import type { Choice, Datum } from '../../lower/value.js';
import type { Operation } from '../../operation.js';
import { type Times, timeOn, workloadFor } from '../../workload.js';
import { fallsThrough, instructionsIn, isJump, sizeOf, straightCycles } from '../code/facts.js';
import { fitsTarget } from '../fits.js';
import type { Kernel } from '../kernel.js';
import { KernelRunner } from '../kernel-runner.js';
import { type AccessKernel, transferKernels } from '../plan/access.js';
import type { Step } from '../plan/plan.js';
import { kernelsFor } from '../recipes/index.js';
import type { Target } from '../target.js';

export interface Option {
  readonly kernel: AccessKernel;
  readonly operands: readonly (readonly Datum[])[];
  readonly cost: Cost;
}

/** Beside a special method, only the smallest few kernels of a general one are worth timing. */
const FALLBACKS_KEPT = 6;
/** Special methods for constants are the fastest up to this width. */
const WIDEST_SPECIAL = 2;
/** Moving operands to suit a kernel can cost this much, so a kernel that loses by less may yet win. */
const BYTES_OF_MOVES = 6;
const CYCLES_OF_MOVES = 30;

export function resultsOf(step: Step): readonly (readonly Datum[])[] {
  if ('results' in step) return step.results;
  return step.kind === 'load' ? [step.bytes] : [];
}

function bytesIn({ code, appendix = [], tables = [] }: Kernel): number {
  return tables.reduce((bytes, table) => bytes + table.bytes.length, sizeOf(code) + sizeOf(appendix));
}

function straightCost(kernel: Kernel, target: Target): Cost {
  const cycles = straightCycles(kernel.code, target.timing);
  return { bytes: bytesIn(kernel), mean: cycles, meanByLength: cycles, max: cycles };
}

function isStraight({ code }: Kernel): boolean {
  return instructionsIn(code).every(
    (line) => !isJump(line) && line.mnemonic !== 'call' && fallsThrough(line),
  );
}

/** Remembers its timings, since the plans for one contract share operations. */
export class OptionFinder {
  private readonly timed = new Map<string, { readonly kernel: Kernel; readonly cost: Cost }[]>();

  constructor(private readonly target: Target) {}

  /** The last step's kernel may return early, which makes it a little smaller and faster. */
  optionsFor(step: Step, isLast: boolean): Option[] {
    const { target } = this;
    if (step.kind === 'compute') {
      const special = step.choices
        .filter(({ isFallback }) => !isFallback)
        .flatMap((choice) => this.timeChoice(choice, isLast));
      const general = step.choices
        .filter(({ isFallback }) => isFallback)
        .flatMap((choice) => {
          const isOutdone = special.length > 0 && choice.operation.operands[0].bytes <= WIDEST_SPECIAL;
          return this.timeChoice(choice, isLast, isOutdone ? FALLBACKS_KEPT : undefined);
        });
      return contenders([...special, ...general]);
    }
    const kernels = step.kind === 'call' ? step.kernels : transferKernels(step);
    const pointer = step.kind !== 'call' && step.address.kind === 'pointer' ? [step.address.pointer] : [];
    const operands =
      step.kind === 'call' ? step.operands : [...pointer, ...(step.kind === 'store' ? [step.bytes] : [])];
    return kernels
      .filter((kernel) => fitsTarget(kernel, target))
      .map((kernel) => ({ kernel, operands, cost: straightCost(kernel, target) }));
  }

  private timeChoice({ operation, operands }: Choice, isLast: boolean, smallest?: number): Option[] {
    const key = JSON.stringify([operation, isLast, smallest], (_, value) =>
      typeof value === 'bigint' ? `${value}` : value,
    );
    const timed = this.timed.get(key) ?? this.time(operation, isLast, smallest);
    this.timed.set(key, timed);
    return timed.map((entry) => ({ ...entry, operands }));
  }

  private time(operation: Operation, isLast: boolean, smallest?: number): { kernel: Kernel; cost: Cost }[] {
    const { target } = this;
    const fitting = kernelsFor(operation, target).filter((kernel) => fitsTarget(kernel, target));
    const kernels = smallest ? fitting.sort((a, b) => bytesIn(a) - bytesIn(b)).slice(0, smallest) : fitting;
    const workload = kernels.every(isStraight) ? undefined : workloadFor(operation);
    return kernels.map((kernel) => {
      if (!workload || isStraight(kernel)) return { kernel, cost: straightCost(kernel, target) };
      const runner = new KernelRunner(kernel, operation, target, false, isLast);
      return { kernel, cost: { bytes: runner.bytes, ...timeOn(workload, (sample) => runner.run(sample)) } };
    });
  }
}

const MEASURES: readonly (keyof Times)[] = ['mean', 'meanByLength', 'max'];

function contenders(options: readonly Option[]): Option[] {
  const front = paretoFront(options, MEASURES);
  const isOutclassed = ({ cost }: Option): boolean =>
    MEASURES.every((measure) =>
      front.some(
        (other) =>
          other.cost.bytes + BYTES_OF_MOVES <= cost.bytes &&
          other.cost[measure] + CYCLES_OF_MOVES <= cost[measure],
      ),
    );
  return options.filter((option) => !isOutclassed(option));
}
