// The opcodes with no prefix, which DD and FD turn into their IX and IY forms.

import {
  add,
  concat,
  constant,
  FALSE,
  nonZero,
  not,
  signExtend,
  slice,
  TRUE,
  type Value,
} from '../../machine/value.js';
import {
  ALU_OPERATIONS,
  complement,
  copiedBits,
  countByOne,
  decimalAdjust,
  SHIFTS,
  setCarry,
  shift,
  sum,
} from './alu.js';
import {
  byteOperand,
  CONDITIONS,
  type Entry,
  entry,
  get,
  holds,
  type Index,
  isMemory,
  MEMORY,
  memoryAddress,
  modifyByte,
  type OpcodeFields,
  opcodeFields,
  pairOperand,
  readByte,
  set,
  writeByte,
} from './operands.js';
import type { Z80Step } from './step.js';

/** Undefined for the four prefixes. */
export function mainEntry(opcode: number, index: Index): Entry | undefined {
  const fields = opcodeFields(opcode);
  switch (fields.x) {
    case 0:
      return firstQuarter(fields, index);
    case 1:
      return move(fields, index);
    case 2:
      return accumulate(fields.y, byteOperand(fields.z, index));
    default:
      return lastQuarter(fields, index);
  }
}

function firstQuarter({ y, z, p, q }: OpcodeFields, index: Index): Entry {
  const pair = pairOperand(p, index);
  const byte = byteOperand(y, index);
  switch (z) {
    case 0:
      return relativeGroup(y);
    case 1:
      return q
        ? addPair(index, pair)
        : entry('ld', [pair, 'nn'], (step) => set(step, pair, step.field('nn')));
    case 2:
      return p === 2 ? transferPair(index, q === 1) : transferA(p === 3 ? 'nn' : pair, q === 1);
    case 3:
      return entry(q ? 'dec' : 'inc', [pair], (step) => {
        step.idle(2);
        set(step, pair, add(get(step, pair), q ? -1 : 1));
      });
    case 4:
    case 5:
      return entry(z === 5 ? 'dec' : 'inc', [byte], (step) => {
        modifyByte(step, byte, (value) => countByOne(step, value, z === 5));
      });
    case 6:
      return loadImmediate(byte);
    default:
      return accumulatorGroup(y);
  }
}

function jumpRelative(step: Z80Step, condition?: Value): void {
  const distance = signExtend(step.field('e'), 16);
  if (condition && !step.when(condition)) return;
  step.idle(5);
  jumpTo(step, add(step.nextAddress(), distance));
}

function jumpTo(step: Z80Step, target: Value, kind?: 'call' | 'return'): void {
  step.set('WZ', target);
  step.jump(target, kind);
}

function exchange(step: Z80Step, first: string, second: string): void {
  const old = step.get(first);
  step.set(first, step.get(second));
  step.set(second, old);
}

function relativeGroup(y: number): Entry {
  switch (y) {
    case 0:
      return entry('nop', [], () => {});
    case 1:
      return entry('ex', ['af', "af'"], (step) => exchange(step, 'AF', "AF'"));
    case 2:
      return entry('djnz', ['rel'], (step) => {
        step.idle(1);
        step.set('B', add(step.get('B'), -1));
        jumpRelative(step, nonZero(step.get('B')));
      });
    case 3:
      return entry('jr', ['rel'], (step) => jumpRelative(step));
    default:
      return entry('jr', [CONDITIONS[y - 4], 'rel'], (step) => jumpRelative(step, holds(step, y - 4)));
  }
}

function addPair(index: Index, pair: string): Entry {
  return entry('add', [index, pair], (step) => {
    const { result, flags } = sum(get(step, index), get(step, pair), FALSE, false);
    step.idle(7);
    step.set('WZ', add(get(step, index), 1));
    set(step, index, result);
    step.setFlags({ ...copiedBits(result), HF: flags.HF, NF: FALSE, CF: flags.CF });
  });
}

export function transferPair(pair: string, loads: boolean): Entry {
  return entry('ld', loads ? [pair, '(nn)'] : ['(nn)', pair], (step) => {
    const address = step.field('nn');
    if (loads) set(step, pair, step.readWord(address));
    else step.writeWord(address, get(step, pair));
    step.set('WZ', add(address, 1));
  });
}

function latchAfterStoringA(step: Z80Step, address: Value): void {
  step.set('WZ', concat(step.get('A'), slice(add(address, 1), 0, 8)));
}

function transferA(pointer: string, loads: boolean): Entry {
  return entry('ld', loads ? ['a', `(${pointer})`] : [`(${pointer})`, 'a'], (step) => {
    const address = pointer === 'nn' ? step.field('nn') : get(step, pointer);
    if (loads) {
      step.set('A', step.read(address));
      step.set('WZ', add(address, 1));
    } else {
      step.write(address, step.get('A'));
      latchAfterStoringA(step, address);
    }
  });
}

function loadImmediate(target: string): Entry {
  return entry('ld', [target, 'n'], (step) => {
    if (target === '(hl)' || !isMemory(target)) {
      writeByte(step, target, step.field('n'));
      return;
    }
    // The displacement is added while the operand is being fetched.
    const address = memoryAddress(step, target, 0);
    const value = step.field('n');
    step.idle(2);
    step.write(address, value);
  });
}

function accumulatorGroup(y: number): Entry {
  switch (y) {
    case 4:
      return entry('daa', [], decimalAdjust);
    case 5:
      return entry('cpl', [], complement);
    case 6:
      return entry('scf', [], (step) => setCarry(step, TRUE, FALSE));
    case 7:
      return entry('ccf', [], (step) => setCarry(step, not(step.get('CF')), step.get('CF')));
    default:
      return entry(`${SHIFTS[y].mnemonic}a`, [], (step) =>
        step.set('A', shift(step, SHIFTS[y], step.get('A'), true)),
      );
  }
}

function move({ y, z }: OpcodeFields, index: Index): Entry {
  if (y === MEMORY && z === MEMORY) return entry('halt', [], (step) => step.halt());
  // Beside (ix+d), H and L stay themselves.
  const target = byteOperand(y, z === MEMORY ? 'hl' : index);
  const source = byteOperand(z, y === MEMORY ? 'hl' : index);
  return entry('ld', [target, source], (step) => writeByte(step, target, readByte(step, source)));
}

function accumulate(operation: number, operand: string): Entry {
  const { mnemonic, namesA, apply } = ALU_OPERATIONS[operation];
  return entry(mnemonic, namesA ? ['a', operand] : [operand], (step) => apply(step, readByte(step, operand)));
}

export function returnToCaller(step: Z80Step): void {
  jumpTo(step, step.pop(), 'return');
}

function callTo(step: Z80Step, target: Value): void {
  step.idle(1);
  step.push(step.nextAddress());
  jumpTo(step, target, 'call');
}

function absoluteTransfer(mnemonic: 'jp' | 'call', condition?: number): Entry {
  return entry(mnemonic, condition === undefined ? ['nn'] : [CONDITIONS[condition], 'nn'], (step) => {
    const target = step.field('nn');
    step.set('WZ', target);
    if (condition !== undefined && !step.when(holds(step, condition))) return;
    if (mnemonic === 'call') callTo(step, target);
    else jumpTo(step, target);
  });
}

function lastQuarter({ y, z, p, q }: OpcodeFields, index: Index): Entry | undefined {
  const pair = pairOperand(p, index, 'af');
  switch (z) {
    case 0:
      return entry('ret', [CONDITIONS[y]], (step) => {
        step.idle(1);
        if (step.when(holds(step, y))) returnToCaller(step);
      });
    case 1:
      return q ? pairGroup(p, index) : entry('pop', [pair], (step) => set(step, pair, step.pop()));
    case 2:
      return absoluteTransfer('jp', y);
    case 3:
      return assortedGroup(y, index);
    case 4:
      return absoluteTransfer('call', y);
    case 5:
      if (q) return p === 0 ? absoluteTransfer('call') : undefined;
      return entry('push', [pair], (step) => {
        step.idle(1);
        step.push(get(step, pair));
      });
    case 6:
      return accumulate(y, 'n');
    default:
      return entry('rst', [`${y * 8}`], (step) => callTo(step, constant(y * 8, 16)));
  }
}

function pairGroup(p: number, index: Index): Entry {
  switch (p) {
    case 0:
      return entry('ret', [], returnToCaller);
    case 1:
      return entry('exx', [], (step) => {
        for (const pair of ['BC', 'DE', 'HL']) exchange(step, pair, `${pair}'`);
      });
    case 2:
      return entry('jp', [`(${index})`], (step) => step.jump(get(step, index)));
    default:
      return entry('ld', ['sp', index], (step) => {
        step.idle(2);
        step.set('SP', get(step, index));
      });
  }
}

function assortedGroup(y: number, index: Index): Entry | undefined {
  switch (y) {
    case 0:
      return absoluteTransfer('jp');
    case 1:
      return undefined;
    case 2:
      return entry('out', ['(n)', 'a'], (step) => {
        const address = concat(step.get('A'), step.field('n'));
        step.output(address, step.get('A'));
        latchAfterStoringA(step, address);
      });
    case 3:
      return entry('in', ['a', '(n)'], (step) => {
        const address = concat(step.get('A'), step.field('n'));
        step.set('A', step.input(address));
        step.set('WZ', add(address, 1));
      });
    case 4:
      return entry('ex', ['(sp)', index], (step) => {
        const value = step.readWord(step.get('SP'));
        step.idle(1);
        step.writeWord(step.get('SP'), get(step, index));
        step.idle(2);
        set(step, index, value);
        step.set('WZ', value);
      });
    case 5:
      return entry('ex', ['de', 'hl'], (step) => exchange(step, 'DE', 'HL'));
    default:
      return entry(y === 7 ? 'ei' : 'di', [], (step) => {
        for (const latch of ['IFF1', 'IFF2', 'AFTER_EI']) step.set(latch, y === 7 ? TRUE : FALSE);
      });
  }
}
