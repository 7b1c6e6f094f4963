import { findSymbol } from '../assembler/find-symbol.js';
import type { Program, SourceFile, SourceLine } from '../assembler/program.js';
import { MOST_CYCLES } from '../check/rig/rig.js';
import { Interpreter } from '../engine/interpreter.js';
import { Control, Stop } from '../engine/state.js';
import { InputError } from '../errors/input-error.js';
import { hex } from '../numbers/integer.js';
import { z80 } from '../z80/cpu.js';
import { assembleZ80 } from '../z80/syntax/assemble.js';
import {
  type CommonOptions,
  checkCommonOptions,
  filesOf,
  requireWholeNumber,
  type Source,
} from './options.js';
import { firstInstruction, unknownEntry } from './routines.js';
import { prepareMachine } from './run/prepare.js';
import { REPORTED_REGISTERS, type RunResult, type RunStep } from './run/result.js';
import type { Settings } from './run/settings.js';
import { StoreLog } from './run/store-log.js';
import { flagsOf, registerValue, Tracer } from './run/trace.js';

/** Enough for a bit-by-bit division of the widest type, and still over in seconds. */
const DEFAULT_CYCLES = 250_000_000;

export interface RunOptions extends CommonOptions {
  /** A label, or `FILE:LINE`. The default is the first instruction. */
  readonly entry?: string;
  /** Registers, flags and memory on entry. Everything else is zero. */
  readonly set?: Settings;
  /** Where the code starts, unless the source sets it. */
  readonly org?: number;
  /** A call that takes longer is stopped. */
  readonly maxCycles?: number;
  /** Adds the first 10,000 steps to the result. */
  readonly trace?: boolean;
  /** Called with every step, as it happens. */
  readonly onStep?: (step: RunStep) => void;
}

function entryAddress(program: Program, files: readonly SourceFile[], entry: string | undefined): number {
  const first = firstInstruction(program, files);
  if (entry === undefined) return first.address;
  const [, file, line] = /^(.*):(\d+)$/s.exec(entry) ?? [];
  const address =
    findSymbol(program, entry)?.value ??
    program.spans.find(({ source }) => source.file === file && source.line >= Number(line))?.address;
  if (address === undefined) throw unknownEntry(entry, [program]);
  return address;
}

function linesByAddress({ spans }: Program): Map<number, SourceLine> {
  const lines = new Map<number, SourceLine>();
  for (const { address, length, source } of spans) {
    for (let at = address; at < address + length; at++) lines.set(at, source);
  }
  return lines;
}

function describeStop(
  stop: Stop,
  cycleLimit: number,
  next: string,
): Pick<RunResult['stop'], 'reason' | 'message'> {
  if (stop === Stop.Returned) return { reason: 'returned', message: 'returned' };
  if (stop === Stop.Halted) return { reason: 'halted', message: 'halted, with no interrupt to wake it' };
  if (stop === Stop.Strayed) return { reason: 'left-program', message: `left the program for ${next}` };
  return { reason: 'cycle-limit', message: `had not returned within the limit of ${cycleLimit} T-states` };
}

/** Calls a routine once, and runs it to its return. */
export function run(source: Source, options: RunOptions = {}): RunResult {
  checkCommonOptions(options);
  requireWholeNumber('the limit on cycles', options.maxCycles, 1, MOST_CYCLES);
  const { dialect, org, platform, set = {}, maxCycles = DEFAULT_CYCLES, trace, onStep } = options;
  const cpu = z80(platform);
  const files = filesOf(source);
  const program = assembleZ80(files, { dialect, origin: org });
  const entry = entryAddress(program, files, options.entry);
  const { state, returnAddress } = prepareMachine(cpu, program, set);
  const lines = linesByAddress(program);
  if (!lines.has(entry)) throw new InputError(`there is no instruction at \`${options.entry}\``);

  const stores = new StoreLog(state);
  const tracer = trace || onStep ? new Tracer(state, lines, options) : undefined;
  const interpreter = new Interpreter(state);
  interpreter.observer = {
    after: tracer && ((instruction, path) => void tracer.noteStep(instruction, path)),
    store: (address) => {
      stores.note(address);
      tracer?.noteStore(address);
    },
  };
  const stop = interpreter.run({ entry, returnAddress }, maxCycles);

  const cycles = state.control[Control.Cycles];
  const { timeUnit } = cpu.platform;
  const next = hex(interpreter.next, cpu.addressBits);
  const { file, line, text } = lines.get(state.control[Control.At]) ?? (lines.get(entry) as SourceLine);
  const registers = Object.fromEntries(REPORTED_REGISTERS.map((name) => [name, registerValue(state, name)]));
  return {
    registers: { ...registers, PC: next } as RunResult['registers'],
    flags: flagsOf(state),
    cycles,
    ...(timeUnit && { platformTime: { unit: timeUnit.name, count: cycles / timeUnit.cycles } }),
    output: '',
    stop: { ...describeStop(stop, maxCycles, next), file, line, lineText: text },
    memory: stores.writtenMemory(program),
    ...(trace && tracer?.kept()),
  };
}
