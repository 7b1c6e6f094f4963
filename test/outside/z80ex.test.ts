// The arithmetic instructions against libz80ex: every byte operand with every flag that matters, and a
// quarter of a million pairs of words. It needs a C compiler and libz80ex-dev.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Interpreter } from '../../src/engine/interpreter.js';
import { MachineState } from '../../src/engine/state.js';
import { cellsOf } from '../../src/machine/cpu.js';
import { Random } from '../../src/numbers/random.js';
import { z80 } from '../../src/z80/cpu.js';
import { assembleZ80 } from '../../src/z80/syntax/assemble.js';

const folder = mkdtempSync(join(tmpdir(), 'longhand-z80ex-'));
const driver = join(folder, 'step');
beforeAll(() => {
  execFileSync('cc', [
    '-O2',
    '-o',
    driver,
    fileURLToPath(new URL('z80ex-step.c', import.meta.url)),
    '-lz80ex',
  ]);
});
afterAll(() => rmSync(folder, { recursive: true }));

const cpu = z80();
const [AF, BC, HL, F, Q] = ['AF', 'BC', 'HL', 'F', 'Q'].map((name) => cellsOf(cpu, name));
const DATA = 0x4000;

function statesOf(count: number, stateAt: (index: number) => number[]): Uint16Array {
  const states = new Uint16Array(3 * count);
  for (let index = 0; index < count; index++) states.set(stateAt(index), 3 * index);
  return states;
}

/** Every A and C, with all flags clear and all set. */
const twoBytes = statesOf(2 ** 17, (index) => [
  (index & 0xff00) | (index >> 16 ? 0xff : 0),
  0x100 | (index & 0xff),
  DATA,
]);
/** Every A and F, with C the same as A. */
const oneByte = statesOf(2 ** 16, (index) => [index, index >> 8, DATA]);
const random = new Random(8);
const EDGES = [0x00, 0x01, 0x0f, 0x10, 0x7f, 0x80, 0xf0, 0xff];
const byte = () => (random.below(2) ? random.pick(EDGES) : random.below(256));
const twoWords = statesOf(2 ** 18, () => [
  random.below(0x10000),
  (byte() << 8) | byte(),
  (byte() << 8) | byte(),
]);

const INSTRUCTIONS: [string[], Uint16Array][] = [
  [['add a,c', 'adc a,c', 'sub c', 'sbc a,c', 'and c', 'xor c', 'or c', 'cp c'], twoBytes],
  [['rld', 'rrd', 'cpi', 'cpd'], twoBytes],
  [['add a,a', 'adc a,a', 'sub a', 'sbc a,a', 'and a', 'xor a', 'or a', 'cp a'], oneByte],
  [['daa', 'cpl', 'neg', 'scf', 'ccf', 'rla', 'rra', 'rlca', 'rrca', 'inc c', 'dec c', 'inc (hl)'], oneByte],
  [['rlc c', 'rrc c', 'rl c', 'rr c', 'sla c', 'sra c', 'sll c', 'srl c', 'rl (hl)'], oneByte],
  [[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => `bit ${bit},c`), oneByte],
  [['add hl,bc', 'adc hl,bc', 'sbc hl,bc', 'add hl,hl', 'adc hl,hl', 'sbc hl,hl'], twoWords],
];

test.each(INSTRUCTIONS.flatMap(([texts, states]) => texts.map((text) => [text, states])))(
  '%s',
  (text, states) => {
    const [{ bytes }] = assembleZ80([{ name: 'one', content: ` ${text}` }], { origin: 0 }).segments;
    const output = execFileSync(driver, [Buffer.from(bytes).toString('hex')], {
      input: states,
      maxBuffer: 2 ** 24,
    });
    const theirs = new Uint16Array(Uint8Array.from(output).buffer);
    const state = new MachineState(cpu);
    state.loadProgram(0, bytes);
    const interpreter = new Interpreter(state);
    const differences = [];
    for (let index = 0; 3 * index < states.length && differences.length < 5; index++) {
      const [af, bc, hl] = states.subarray(3 * index, 3 * index + 3);
      state.write(AF, af);
      state.write(BC, bc);
      state.write(HL, hl);
      // libz80ex acts as if the last instruction had always set the flags.
      state.write(Q, state.read(F));
      state.words[DATA] = bc & 0xff;
      interpreter.step(0);
      const ours = [state.read(AF), state.read(BC), state.read(HL), state.byte(DATA)];
      state.undoStores();
      const expected = theirs.subarray(4 * index, 4 * index + 4);
      if (ours.some((word, at) => word !== expected[at])) differences.push({ af, bc, hl, ours, expected });
    }
    expect(differences).toEqual([]);
  },
);
