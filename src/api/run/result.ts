// The result of a run, as the library returns it and `--json` prints it.

export const REPORTED_REGISTERS = [
  'AF',
  'BC',
  'DE',
  'HL',
  'IX',
  'IY',
  "AF'",
  "BC'",
  "DE'",
  "HL'",
  'SP',
] as const;

/** One instruction that ran. */
export interface RunStep {
  readonly address: string;
  /** As it stood in memory. */
  readonly instruction: string;
  /** Absent for code that the routine itself put outside the program. */
  readonly file?: string;
  readonly line?: number;
  readonly lineText?: string;
  /** The new values of those that changed. */
  readonly registers: Readonly<Record<string, string>>;
  /** The bytes stored, by address. */
  readonly memory: Readonly<Record<string, string>>;
  /** `SZHPNC` afterwards, with a dash for each flag that is clear. */
  readonly flags: string;
  readonly cycles: number;
  /** The cycles so far, these included. */
  readonly total: number;
}

/** A run of bytes that the routine stored to. */
export interface WrittenMemory {
  readonly address: string;
  /** The symbol for that address, if it has one. */
  readonly label?: string;
  /** Two digits for each byte, in address order. */
  readonly hex: string;
}

export interface RunResult {
  readonly registers: Readonly<Record<(typeof REPORTED_REGISTERS)[number] | 'PC', string>>;
  /** `SZHPNC`, with a dash for each flag that is clear. */
  readonly flags: string;
  readonly cycles: number;
  /** The same time in the platform's own unit, if it has one. */
  readonly platformTime?: { readonly unit: string; readonly count: number };
  /** The text on the machine's screen. A Z80 has none. */
  readonly output: string;
  /** How the run ended, and at which line. */
  readonly stop: {
    readonly reason: 'returned' | 'cycle-limit' | 'halted' | 'left-program';
    readonly message: string;
    readonly file: string;
    readonly line: number;
    readonly lineText: string;
  };
  /** The routine's own stack frame is left out. */
  readonly memory: readonly WrittenMemory[];
  readonly trace?: readonly RunStep[];
  /** How many later steps the trace leaves out. */
  readonly stepsOmitted?: number;
}
