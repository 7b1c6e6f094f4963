/** What can be wrong with one case, as bits. */
export enum Fault {
  WrongResult = 1,
  /** It halted, or left the program. */
  NoReturn = 2,
  Hang = 4,
  Imbalance = 8,
  Kept = 16,
  BelowStack = 32,
  StrayWrite = 64,
  /** The stack's address reached a result or a branch. */
  Placement = 128,
  /** An undeclared bit reached a result or a branch. */
  Noise = 256,
  /** The compiled loop met something that only the general path can deal with. */
  Novel = 512,
  /** Interrupts were turned on while a register that they rely on was changed. */
  EarlyInterrupts = 1024,
}

/** The faults that make a case fail, the most telling first. */
export const FAILURES: readonly Fault[] = [
  Fault.WrongResult,
  Fault.NoReturn,
  Fault.Hang,
  Fault.Imbalance,
  Fault.Kept,
];

export const ANY_FAILURE: number = FAILURES.reduce((all, fault) => all | fault, 0);

/** The faults that a report shows an example of. */
export const REPORTED: readonly Fault[] = [
  ...FAILURES,
  Fault.BelowStack,
  Fault.StrayWrite,
  Fault.Placement,
  Fault.EarlyInterrupts,
];
