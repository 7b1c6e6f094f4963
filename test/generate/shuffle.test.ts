// The moves between kernels, run for real: any bytes from anywhere to anywhere.

import { expect, test } from 'vitest';
import { Interpreter } from '../../src/engine/interpreter.js';
import { MachineState } from '../../src/engine/state.js';
import { ALL_REGISTERS, MAIN_REGISTERS } from '../../src/generate/z80/code/registers.js';
import { meets } from '../../src/generate/z80/compose/arrangement.js';
import { shuffles } from '../../src/generate/z80/compose/shuffle.js';
import { cellsOf } from '../../src/machine/cpu.js';
import { Random } from '../../src/numbers/random.js';
import { z80 } from '../../src/z80/cpu.js';
import { encodeLines } from '../../src/z80/syntax/encode-lines.js';

const cpu = z80();
const state = new MachineState(cpu);
const STACK_BASE = 0xf000;
const cellsFor = (register) => cellsOf(cpu, register.toUpperCase());
const byteOf = (datum) => (datum < 256 ? datum : (datum * 37) & 0xff);

function randomProblem(random) {
  const pool = random.below(2) ? ALL_REGISTERS : MAIN_REGISTERS;
  const some = (items, eighths) => items.filter(() => random.below(8) < eighths);
  let next = 256;
  const registers = new Map(some(pool, 1 + random.below(8)).map((register) => [register, next++]));
  const stack = Array.from({ length: random.below(4) }, () => [next++, next++]);
  const data = [...registers.values(), ...stack.flat()];
  const any = () =>
    data.length > 0 && random.below(6) > 0 ? random.pick(data) : random.pick([0, 0, 255, 7]);
  const isLast = random.below(3) === 0;
  const goal = {
    wanted: new Map(some(pool, 1 + random.below(8)).map((register) => [register, any()])),
    pushed: Array.from({ length: isLast ? 0 : random.pick([0, 0, 1, 3]) }, () => [any(), any()]),
    survivors: new Set(isLast ? [] : some(data, random.below(8))),
    clobbered: new Set(isLast ? [] : some(pool, random.below(9))),
    emptiesStack: isLast,
  };
  return { start: { registers, stack }, goal };
}

function execute(start, lines) {
  state.undoStores();
  for (const [register, datum] of start.registers) state.write(cellsFor(register), byteOf(datum));
  const stackPointer = STACK_BASE - 2 * start.stack.length;
  state.cells[cpu.stackPointer] = stackPointer;
  state.words.set(start.stack.toReversed().flat().map(byteOf), stackPointer);
  const { bytes } = encodeLines(lines, 0);
  state.loadProgram(0, bytes);
  const interpreter = new Interpreter(state);
  for (let address = 0; address < bytes.length; address = interpreter.next) interpreter.step(address);
}

test('there is always a way, and every way does what it says', () => {
  for (let seed = 0; seed < 1500; seed++) {
    const { start, goal } = randomProblem(new Random(seed));
    const ways = shuffles(start, goal);
    expect(ways.length, `seed ${seed}`).toBeGreaterThan(0);
    for (const way of ways) {
      expect(meets(way, goal), `seed ${seed}`).toBe(true);
      execute(start, way.lines);
      const stackPointer = state.cells[cpu.stackPointer];
      const claimed = [...way.registers.values(), ...way.stack.toReversed().flat()];
      const actual = [
        ...[...way.registers.keys()].map((register) => state.read(cellsFor(register))),
        ...way.stack.flat().map((_, offset) => state.byte(stackPointer + offset)),
      ];
      const faults = claimed.filter((datum, index) => datum !== undefined && byteOf(datum) !== actual[index]);
      expect([stackPointer, faults], `seed ${seed}`).toEqual([STACK_BASE - 2 * way.stack.length, []]);
    }
  }
});

test.each([
  ['a swap of DE and HL', { d: 'h', e: 'l', h: 'd', l: 'e' }, ['ex de,hl']],
  ['a move to IX', { ixh: 'b', ixl: 'c' }, ['push bc', 'pop ix']],
  ['a cycle', { b: 'c', c: 'b' }, ['ld a,b', 'ld b,c', 'ld c,a']],
])('%s is as short as by hand', (_, sources, shortest) => {
  const registers = new Map(Object.values(sources).map((register, index) => [register, 256 + index]));
  const wanted = new Map(Object.entries(sources).map(([target, source]) => [target, registers.get(source)]));
  const goal = { wanted, pushed: [], survivors: new Set(), clobbered: new Set(), emptiesStack: true };
  const ways = shuffles({ registers, stack: [] }, goal);
  expect(
    ways.map(({ lines }) => lines.map(({ mnemonic, operands }) => `${mnemonic} ${operands}`)),
  ).toContainEqual(shortest);
});
