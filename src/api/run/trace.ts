// Turns what the interpreter does into the steps of a trace.

import type { SourceLine } from '../../assembler/program.js';
import type { MachineState } from '../../engine/state.js';
import { cellsOf, widthOf } from '../../machine/cpu.js';
import type { Instruction, Path } from '../../machine/effect.js';
import { hex } from '../../numbers/integer.js';
import type { RunResult, RunStep } from './result.js';

/** Each register, with the halves that are shown alone when an instruction writes only one. */
const TRACED = [
  ['A'],
  ['BC', 'B', 'C'],
  ['DE', 'D', 'E'],
  ['HL', 'H', 'L'],
  ...['IX', 'IY', "AF'", "BC'", "DE'", "HL'", 'SP', 'I'].map((name) => [name]),
];

const MOST_STEPS_KEPT = 10_000;

const FLAG_LETTERS = ['S', 'Z', 'H', 'P', 'N', 'C'];

export function registerValue(state: MachineState, name: string): string {
  const cells = cellsOf(state.cpu, name);
  return hex(state.read(cells), widthOf(state.cpu, cells));
}

export function flagsOf({ cpu, cells }: MachineState): string {
  return FLAG_LETTERS.map((letter) => (cells[cellsOf(cpu, `${letter}F`)[0]] ? letter : '-')).join('');
}

export class Tracer {
  private readonly steps: RunStep[] = [];
  private readonly before: Int32Array;
  private stored: number[] = [];
  private count = 0;
  private total = 0;

  constructor(
    private readonly state: MachineState,
    private readonly lines: ReadonlyMap<number, SourceLine>,
    private readonly wanted: { readonly trace?: boolean; readonly onStep?: (step: RunStep) => void },
  ) {
    this.before = state.cells.slice(0, state.cpu.cells.length);
  }

  noteStore(address: number): void {
    this.stored.push(address);
  }

  noteStep(instruction: Instruction, path: Path): void {
    const { trace, onStep } = this.wanted;
    const isKept = trace && this.count < MOST_STEPS_KEPT;
    this.count++;
    this.total += path.cycles;
    if (isKept || onStep) {
      const step = this.describe(instruction, path);
      this.before.set(this.state.cells.subarray(0, this.before.length));
      if (isKept) this.steps.push(step);
      onStep?.(step);
    }
    this.stored = [];
  }

  kept(): Pick<RunResult, 'trace' | 'stepsOmitted'> {
    const stepsOmitted = this.count - this.steps.length;
    return { trace: this.steps, ...(stepsOmitted > 0 && { stepsOmitted }) };
  }

  private changedRegisters({ sets }: Path): string[] {
    const { cpu, cells } = this.state;
    const hasChanged = (name: string): boolean =>
      cellsOf(cpu, name).some((cell) => cells[cell] !== this.before[cell]);
    const isWritten = (name: string): boolean => cellsOf(cpu, name).some((cell) => sets.has(cell));
    return TRACED.filter(([whole]) => hasChanged(whole)).map(([whole, ...halves]) => {
      const written = halves.filter(isWritten);
      return written.length === 1 ? written[0] : whole;
    });
  }

  private describe({ address, text }: Instruction, path: Path): RunStep {
    const { state } = this;
    const { addressBits } = state.cpu;
    const source = this.lines.get(address);
    const stored = this.stored.toSorted((a, b) => a - b);
    return {
      address: hex(address, addressBits),
      instruction: text,
      ...(source && { file: source.file, line: source.line, lineText: source.text }),
      registers: Object.fromEntries(
        this.changedRegisters(path).map((name) => [name, registerValue(state, name)]),
      ),
      memory: Object.fromEntries(stored.map((at) => [hex(at, addressBits), hex(state.byte(at), 8)])),
      flags: flagsOf(state),
      cycles: path.cycles,
      total: this.total,
    };
  }
}
