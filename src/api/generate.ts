import type { RoutineReport } from '../check/report.js';
import type { Goal } from '../generate/goals.js';
import type { CommonOptions, ProofOptions } from './options.js';

export interface GenOptions extends CommonOptions, ProofOptions {
  /** The default, `balanced`, is the least bytes × cycles. */
  readonly goal?: Goal;
  /** Tables included. */
  readonly maxBytes?: number;
  /** `false` forbids look-up tables. */
  readonly tables?: boolean;
  /** Gives every routine that no other beats on both size and time, smallest first. */
  readonly all?: boolean;
  /** The routine's label. */
  readonly name?: string;
}

export interface GeneratedRoutine extends RoutineReport {
  readonly source: string;
  /** The registers chosen for each free place. */
  readonly places: Readonly<Record<string, string>>;
  /** How the routine works, in a few words. */
  readonly algorithm: string;
}

export interface GenResult {
  readonly routines: readonly GeneratedRoutine[];
}
