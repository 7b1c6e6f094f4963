// The opcodes after CB: shifts, and tests and changes of one bit.

import { and, or, type Value } from '../../machine/value.js';
import { SHIFTS, shift, testBit } from './alu.js';
import {
  byteOperand,
  type Entry,
  entry,
  get,
  type Index,
  isMemory,
  MEMORY,
  memoryAddress,
  modifyMemory,
  opcodeFields,
  set,
} from './operands.js';
import type { Z80Step } from './step.js';

/** With an index, every opcode works on memory, and the register that it names gets a copy of the result. */
export function bitEntry(opcode: number, index: Index): Entry {
  const { x, y, z } = opcodeFields(opcode);
  const operand = byteOperand(index === 'hl' ? z : MEMORY, index);
  const copy = index !== 'hl' && z !== MEMORY ? byteOperand(z, 'hl') : undefined;
  if (x === 1)
    return { ...bitTest(y, operand), undocumented: copy !== undefined, duplicate: copy !== undefined };

  const change = (step: Z80Step, value: Value): Value => {
    if (x === 0) return shift(step, SHIFTS[y], value);
    return x === 2 ? and(value, ~(1 << y)) : or(value, 1 << y);
  };
  const mnemonic = [SHIFTS[y].mnemonic, 'bit', 'res', 'set'][x];
  const operands = [...(x === 0 ? [] : [`${y}`]), operand, ...(copy ? [copy] : [])];
  const described = entry(mnemonic, operands, (step) => {
    if (isMemory(operand)) {
      const result = modifyMemory(step, addressOf(step, operand), (value) => change(step, value));
      if (copy) set(step, copy, result);
    } else {
      set(step, operand, change(step, get(step, operand)));
    }
  });
  return { ...described, undocumented: copy !== undefined || mnemonic === 'sll' };
}

function addressOf(step: Z80Step, operand: string): Value {
  const address = memoryAddress(step, operand, 0);
  if (operand !== '(hl)') {
    // The opcode comes after the displacement, and is read like an operand.
    step.memoryCycle();
    step.idle(2);
  }
  return address;
}

function bitTest(index: number, operand: string): Entry {
  return entry('bit', [`${index}`, operand], (step) => {
    if (isMemory(operand)) {
      const value = step.read(addressOf(step, operand));
      step.idle(1);
      testBit(step, index, value, step.get('WZ'));
    } else {
      testBit(step, index, get(step, operand), get(step, operand));
    }
  });
}
