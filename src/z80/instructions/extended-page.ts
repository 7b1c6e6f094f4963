// The opcodes after ED. Those that Zilog left out repeat a neighbour or do nothing.

import { add, concat, constant, FALSE, slice, TRUE } from '../../machine/value.js';
import { logicFlags, resultFlags, sum } from './alu.js';
import { blockEntry } from './blocks.js';
import { returnToCaller, transferPair } from './main-page.js';
import { byteOperand, type Entry, entry, get, MEMORY, opcodeFields, pairOperand, set } from './operands.js';

export const IGNORED: Entry = { ...entry('nop', [], () => {}), undocumented: true, duplicate: true };

function repeated(original: Entry, isRepeat: boolean): Entry {
  return { ...original, undocumented: isRepeat, duplicate: isRepeat };
}

export function extendedEntry(opcode: number): Entry {
  const { x, y, z, p, q } = opcodeFields(opcode);
  if (x === 2 && y >= 4 && z <= 3) return blockEntry(y, z);
  if (x !== 1) return IGNORED;
  switch (z) {
    case 0:
      return { ...input(y), undocumented: y === MEMORY };
    case 1:
      return { ...output(y), undocumented: y === MEMORY };
    case 2:
      return sumWithCarry(pairOperand(p, 'hl'), q === 0);
    case 3:
      return { ...transferPair(pairOperand(p, 'hl'), q === 1), duplicate: p === 2 };
    case 4:
      return repeated(negate(), y !== 0);
    case 5:
      return repeated(returnFromInterrupt(y === 1 ? 'reti' : 'retn'), y > 1);
    case 6:
      return repeated(interruptMode([0, 0, 1, 2][y & 3]), y === 1 || y > 3);
    default:
      if (y < 4) return transferSpecial(y & 1 ? 'r' : 'i', y >= 2);
      return y < 6 ? rotateDigits(y === 5) : IGNORED;
  }
}

function input(code: number): Entry {
  const target = code === MEMORY ? 'f' : byteOperand(code, 'hl');
  return entry('in', [target, '(c)'], (step) => {
    const value = step.input(step.get('BC'));
    step.set('WZ', add(step.get('BC'), 1));
    if (code !== MEMORY) set(step, target, value);
    step.setFlags(logicFlags(value));
  });
}

function output(code: number): Entry {
  const source = code === MEMORY ? '0' : byteOperand(code, 'hl');
  return entry('out', ['(c)', source], (step) => {
    step.output(step.get('BC'), code === MEMORY ? constant(0, 8) : get(step, source));
    step.set('WZ', add(step.get('BC'), 1));
  });
}

function sumWithCarry(pair: string, subtract: boolean): Entry {
  return entry(subtract ? 'sbc' : 'adc', ['hl', pair], (step) => {
    const { result, flags } = sum(step.get('HL'), get(step, pair), step.get('CF'), subtract);
    step.idle(7);
    step.set('WZ', add(step.get('HL'), 1));
    step.set('HL', result);
    step.setFlags(flags);
  });
}

function negate(): Entry {
  return entry('neg', [], (step) => {
    const { result, flags } = sum(constant(0, 8), step.get('A'), FALSE, true);
    step.set('A', result);
    step.setFlags(flags);
  });
}

function returnFromInterrupt(mnemonic: string): Entry {
  return entry(mnemonic, [], (step) => {
    step.set('IFF1', step.get('IFF2'));
    returnToCaller(step);
  });
}

function interruptMode(mode: number): Entry {
  return entry('im', [`${mode}`], (step) => step.set('IM', constant(mode, 2)));
}

function transferSpecial(register: 'i' | 'r', intoA: boolean): Entry {
  return entry('ld', intoA ? ['a', register] : [register, 'a'], (step) => {
    step.idle(1);
    if (!intoA) {
      set(step, register, step.get('A'));
      return;
    }
    step.set('A', get(step, register));
    step.setFlags({ ...resultFlags(step.get('A')), HF: FALSE, PF: step.get('IFF2'), NF: FALSE });
    step.set('AFTER_LD_A_IR', TRUE);
  });
}

function rotateDigits(left: boolean): Entry {
  return entry(left ? 'rld' : 'rrd', [], (step) => {
    const address = step.get('HL');
    const stored = step.read(address);
    const [high, low] = [slice(stored, 4, 4), slice(stored, 0, 4)];
    const digit = slice(step.get('A'), 0, 4);
    step.idle(4);
    step.write(address, left ? concat(low, digit) : concat(digit, high));
    step.set('A', concat(slice(step.get('A'), 4, 4), left ? high : low));
    step.set('WZ', add(address, 1));
    step.setFlags(logicFlags(step.get('A')));
  });
}
