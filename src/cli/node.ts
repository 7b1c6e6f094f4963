// `longhand/node`: threads for the library's `workers` option.

import { availableParallelism } from 'node:os';
import type { Tinypool } from 'tinypool';
import { InputError, type Workers } from '../index.js';

/** More would take the process past 300 MB. docs/performance.md has the measurements. */
const MOST_BY_DEFAULT = 4;
const MOST_THREADS = 256;

export interface WorkerPool extends Workers {
  /** Ends the threads. */
  close(): Promise<void>;
}

async function startPool(count: number): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool');
  const filename = new URL('./worker.js', import.meta.url).href;
  // A thread's garbage is short-lived, and by default V8 lets tens of megabytes of it gather.
  const resourceLimits = { maxYoungGenerationSizeMb: 6 };
  return new Tinypool({ filename, minThreads: count, maxThreads: count, resourceLimits });
}

/** The threads start with the first job, so a short check never pays for them. */
export function createWorkers(count: number = Math.min(availableParallelism(), MOST_BY_DEFAULT)): WorkerPool {
  if (!Number.isInteger(count) || count < 1 || count > MOST_THREADS)
    throw new InputError(
      `the number of threads must be a whole number from 1 to ${MOST_THREADS}, not ${count}`,
    );
  let pool: Promise<Tinypool> | undefined;
  return {
    count,
    get isWarm() {
      return pool !== undefined;
    },
    async run(job) {
      pool ??= startPool(count);
      return (await pool).run(job);
    },
    async close() {
      const started = pool;
      pool = undefined;
      await (await started)?.destroy();
    },
  };
}
