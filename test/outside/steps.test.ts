// The SingleStepTests/z80 vectors, on the interpreter and on compiled code.

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { compileBody, compileCall } from '../../src/engine/compiler.js';
import { Interpreter } from '../../src/engine/interpreter.js';
import { Control, MachineState, Stop } from '../../src/engine/state.js';
import { cellsOf } from '../../src/machine/cpu.js';
import { z80 } from '../../src/z80/cpu.js';
import { sharedFile } from './shared.js';

const cpu = z80();
const state = new MachineState(cpu);
const cases = gunzipSync(readFileSync(sharedFile('z80/steps.jsonl.gz')))
  .toString()
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const registerOf = (key) =>
  ({ ei: 'AFTER_EI', p: 'AFTER_LD_A_IR' })[key] ?? key.toUpperCase().replace('_', "'");
const registerKeys = Object.keys(cases[0].initial).filter((key) => key !== 'pc' && key !== 'ram');

function load({ initial }) {
  state.undoStores();
  for (const key of registerKeys) state.write(cellsOf(cpu, registerOf(key)), initial[key]);
  for (const [address, byte] of initial.ram) state.words[address] = byte;
}

function snapshot({ final }) {
  const registers = registerKeys.map((key) => [key, state.read(cellsOf(cpu, registerOf(key)))]);
  const addresses = new Set(final.ram.map(([address]) => address));
  state.forEachStore((address) => addresses.add(address));
  return {
    ...Object.fromEntries(registers),
    ram: [...addresses].map((address) => [address, state.byte(address)]),
  };
}

test('the interpreter passes every case', () => {
  expect(cases).toHaveLength(40100);
  for (const vector of cases) {
    load(vector);
    const interpreter = new Interpreter(state);
    const ports = [];
    interpreter.observer = {
      input(address) {
        ports.push([address, vector.ports[ports.length][1], 'r']);
        return ports.at(-1)[1];
      },
      output: (address, value) => ports.push([address, value, 'w']),
    };
    const { cycles } = interpreter.step(vector.initial.pc);
    expect({ ...snapshot(vector), pc: interpreter.next, cycles, ports }, vector.name).toEqual({
      ...vector.final,
      cycles: vector.tstates,
      ports: vector.ports ?? [],
    });
  }
});

test('compiled code passes every case that reads no port', () => {
  const results = cpu.cells.map((_, index) => index);
  const view = { byte: (address) => state.byte(address), isPatched: () => false };
  // No jump can reach this address, so an instruction that jumps to itself runs once too.
  const entry = 0x10000;
  // It changes nothing, and stops the run where it lies.
  const marker = { paths: [{ sets: new Map(), stores: [], portWrites: [], halts: true, cycles: 0 }] };
  let compiled = 0;
  for (const vector of cases.filter(({ ports }) => !ports?.some((access) => access[2] === 'r'))) {
    load(vector);
    const instruction = cpu.decode(view, vector.initial.pc);
    const code = {
      addressMask: 0xffff,
      instructionAt: (address) => (address === entry ? instruction : { address, length: 1, effect: marker }),
      targetsFrom: () => [vector.final.pc ^ 1, vector.final.pc, vector.final.pc ^ 0x100],
    };
    const body = compileBody(state, { code, call: { entry, returnAddress: -1 }, results });
    expect(compileCall(state, body)(100), vector.name).toBe(Stop.Halted);
    const at = state.control[Control.At];
    const pc = at === entry ? (instruction.address + instruction.length) & 0xffff : at;
    expect(at === entry, vector.name).toBe(instruction.text === 'halt');
    const actual = { ...snapshot(vector), pc, cycles: state.control[Control.Cycles] };
    expect(actual, vector.name).toEqual({ ...vector.final, cycles: vector.tstates });
    compiled++;
  }
  expect(compiled).toBeGreaterThan(39000);
});
