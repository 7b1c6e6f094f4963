// Z80 source made at random.

import type { Random } from '../../src/numbers/random.js';

const BYTES = ['a', 'a', 'b', 'c', 'd', 'e', 'h', 'l'];
const PAIRS = ['bc', 'de', 'hl'];
const OPERATIONS = ['add a,', 'adc a,', 'sub ', 'sbc a,', 'and ', 'xor ', 'or ', 'cp '];
const SHIFTS = ['rlc', 'rrc', 'rl', 'rr', 'sla', 'sra', 'srl'];
const PLAIN = ['rla', 'rra', 'rlca', 'rrca', 'cpl', 'neg', 'daa', 'scf', 'ccf', 'nop', 'ex de,hl', 'exx'];

export const CONDITIONS = ['z', 'nz', 'c', 'nc', 'p', 'm', 'pe', 'po'];

/** One that does not jump. */
export function randomInstruction(random: Random): string {
  const byte = () => (random.below(12) === 0 ? random.pick(['(hl)', '(ix+1)']) : random.pick(BYTES));
  const number = () => random.pick([0, 1, 2, 7, 8, 15, 127, 128, 255]);
  return random.pick([
    () => `ld ${byte()},${random.pick(BYTES)}`,
    () => `ld ${random.pick(BYTES)},${byte()}`,
    () => `ld ${byte()},${number()}`,
    () => `ld ${random.pick(PAIRS)},${number()}`,
    () => `${random.pick(OPERATIONS)}${byte()}`,
    () => `${random.pick(OPERATIONS)}${number()}`,
    () => `${random.pick(SHIFTS)} ${byte()}`,
    () => `${random.pick(['inc', 'dec'])} ${random.pick([byte(), ...PAIRS])}`,
    () => `${random.pick(['add', 'adc', 'sbc'])} hl,${random.pick([...PAIRS, 'sp'])}`,
    () => `${random.pick(['bit', 'set', 'res'])} ${random.below(8)},${byte()}`,
    () => random.pick(PLAIN),
    () => random.pick([...PLAIN, "ex af,af'", 'ex (sp),hl', 'push af', 'push hl', 'pop af', 'pop de', 'ldi']),
  ])();
}

/** It jumps anywhere, into loops too, and calls subroutines that may call each other. */
export function randomProgram(random: Random): string {
  const lengths = [8 + random.below(16), 5, 3];
  const parts = lengths.map((length, part) => {
    const lines = Array.from({ length }, (_, line) => {
      const anywhere = `at${part}_${random.below(length + 1)}`;
      const nearby = `at${part}_${Math.min(length, line + 2 + random.below(2))}`;
      const condition = random.pick(CONDITIONS);
      const jumps = [
        `jp ${condition},${anywhere}`,
        `jp ${condition},${anywhere}`,
        `jp ${condition},${nearby}`,
        `jp ${condition},${nearby}`,
        `djnz ${anywhere}`,
        `jr ${nearby}`,
        `call ${random.pick(['', `${condition},`])}at${1 + random.below(2)}_0`,
        `ret ${condition}`,
      ];
      return random.below(3) === 0 ? random.pick(jumps) : randomInstruction(random);
    });
    return [...lines, 'ret'].map((text, line) => `at${part}_${line}: ${text}`);
  });
  return parts.flat().join('\n');
}
