import { expect, test } from 'vitest';
import { compileBody, compileCall } from '../../src/engine/compiler.js';
import { Interpreter } from '../../src/engine/interpreter.js';
import { Control, MachineState, Stop } from '../../src/engine/state.js';
import { mask } from '../../src/machine/value.js';
import { Random } from '../../src/numbers/random.js';
import { z80 } from '../../src/z80/cpu.js';
import { assembleZ80 } from '../../src/z80/syntax/assemble.js';
import { awkwardBits } from '../machine/random-values.js';
import { randomProgram } from './random-programs.js';

const PROGRAMS = Number(process.env.LONGHAND_ROUNDS ?? 150);
const CYCLE_LIMIT = 3000;
const STACK = 0xf000;
const cpu = z80();
const call = { entry: 0x8000, returnAddress: 0x1234 };

function machineWith(source: string) {
  const [{ bytes }] = assembleZ80([{ name: 'random', content: source }], { origin: call.entry }).segments;
  const state = new MachineState(cpu);
  state.loadProgram(call.entry, bytes);
  state.words.set([0x34, 0x12], STACK);
  const isCode = (address: number) => address >= call.entry && address < call.entry + bytes.length;
  const view = { byte: (address) => state.byte(address), isPatched: () => false };
  const instructionAt = (address: number) => (isCode(address) ? cpu.decode(view, address) : undefined);
  return { state, isCode, code: { addressMask: 0xffff, instructionAt, targetsFrom: () => [] } };
}

test.each([false, true])('compiled code does what the interpreter does (thorough: %s)', (isThorough) => {
  const random = new Random(5, Number(isThorough));
  const seen = { returns: 0, timeOuts: 0, stores: 0, tangledLoops: 0 };
  for (let program = 0; program < PROGRAMS; program++) {
    const source = randomProgram(random);
    const { state, isCode, code } = machineWith(source);
    const everyCell = [...cpu.cells.keys()];
    const results = everyCell.filter(() => program % 2 === 0 || random.below(4) === 0);
    const filling = (cell: number) =>
      cell === cpu.stackPointer ? STACK : awkwardBits(random, cpu.cells[cell].bits);
    const constants = new Map(
      everyCell.filter(() => random.below(5) === 0).map((cell) => [cell, filling(cell)]),
    );
    const body = compileBody(state, { code, call, results, constants, isThorough });
    const compiled = compileCall(state, body);
    const interpreter = new Interpreter(state);
    if (body.code.includes('$dispatch')) seen.tangledLoops++;

    for (let run = 0; run < 12; run++) {
      const entry = everyCell.map(
        (cell) => (constants.get(cell) ?? filling(cell)) & mask(cpu.cells[cell].bits),
      );
      const outcomeOf = (start: () => Stop) => {
        state.cells.set(entry);
        const stop = start();
        const stores = [];
        state.forEachStore((address, _, word) => stores.push([address, word]));
        state.undoStores();
        const [cycles, at] = [state.control[Control.Cycles], state.control[Control.At]];
        return { stop, cycles, at, stores, cells: results.map((cell) => state.cells[cell]) };
      };
      const actual = outcomeOf(() => compiled(CYCLE_LIMIT));
      if (actual.stop === Stop.Lost || actual.stores.some(([address]) => isCode(address))) continue;
      const expected = outcomeOf(() => interpreter.run(call, CYCLE_LIMIT));
      if (expected.stop === Stop.TimedOut) {
        // Compiled code looks at the time only where it loops, so it stops later.
        expect(actual.stop, source).toBe(Stop.TimedOut);
        seen.timeOuts++;
        continue;
      }
      expect(actual, source).toEqual(expected);
      seen.returns += Number(actual.stop === Stop.Returned);
      seen.stores += actual.stores.length;
    }
  }
  expect(Math.min(...Object.values(seen)), JSON.stringify(seen)).toBeGreaterThan(10);
});
