// Block moves, searches and port transfers. A repeating one runs once, then jumps to itself.

import {
  add,
  and,
  bit,
  FALSE,
  nonZero,
  not,
  parity,
  select,
  slice,
  sub,
  TRUE,
  topBit,
  type Value,
  xor,
  zeroExtend,
} from '../../machine/value.js';
import { copiedBits, evenParity, lowNibbleIs, resultFlags, sum } from './alu.js';
import { type Entry, entry } from './operands.js';
import type { Z80Step } from './step.js';

/** Does one round, moving its pointers by `direction`, and says whether there is more to do. */
type Round = (step: Z80Step, direction: number) => Value;

const MNEMONICS: readonly (readonly string[])[] = [
  ['ldi', 'cpi', 'ini', 'outi'],
  ['ldd', 'cpd', 'ind', 'outd'],
  ['ldir', 'cpir', 'inir', 'otir'],
  ['lddr', 'cpdr', 'indr', 'otdr'],
];

export function blockEntry(y: number, z: number): Entry {
  const round: Round = [copy, search, receive, send][z];
  return entry(MNEMONICS[y - 4][z], [], (step) => {
    const direction = y & 1 ? -1 : 1;
    const more = round(step, direction);
    advance(step, 'HL', direction);
    if (y < 6 || !step.when(more)) return;
    step.idle(5);
    step.jump(step.ownAddress());
    step.set('WZ', add(step.ownAddress(), 1));
    step.setFlags(copiedBits(step.ownAddress()));
    if (z >= 2) disturbPortFlags(step);
  });
}

function advance(step: Z80Step, register: string, amount: number): Value {
  step.set(register, add(step.get(register), amount));
  return step.get(register);
}

function copy(step: Z80Step, direction: number): Value {
  const value = step.read(step.get('HL'));
  step.write(step.get('DE'), value);
  step.idle(2);
  advance(step, 'DE', direction);
  const more = nonZero(advance(step, 'BC', -1));
  const leaked = add(step.get('A'), value);
  step.setFlags({ YF: bit(leaked, 1), XF: bit(leaked, 3), HF: FALSE, PF: more, NF: FALSE });
  return more;
}

function search(step: Z80Step, direction: number): Value {
  const { result, flags } = sum(step.get('A'), step.read(step.get('HL')), FALSE, true);
  step.idle(5);
  advance(step, 'WZ', direction);
  const more = nonZero(advance(step, 'BC', -1));
  const leaked = sub(result, zeroExtend(flags.HF, 8));
  step.setFlags({
    SF: flags.SF,
    ZF: flags.ZF,
    YF: bit(leaked, 1),
    XF: bit(leaked, 3),
    HF: flags.HF,
    PF: more,
    NF: TRUE,
  });
  return and(more, not(flags.ZF));
}

function receive(step: Z80Step, direction: number): Value {
  step.idle(1);
  const value = step.input(step.get('BC'));
  step.write(step.get('HL'), value);
  step.set('WZ', add(step.get('BC'), direction));
  advance(step, 'B', -1);
  return setPortFlags(step, value, add(step.get('C'), direction));
}

function send(step: Z80Step, direction: number): Value {
  step.idle(1);
  const value = step.read(step.get('HL'));
  advance(step, 'B', -1);
  step.output(step.get('BC'), value);
  step.set('WZ', add(step.get('BC'), direction));
  return setPortFlags(step, value, add(step.get('L'), direction));
}

function setPortFlags(step: Z80Step, value: Value, addend: Value): Value {
  const count = step.get('B');
  const { result, flags } = sum(value, addend, FALSE, false);
  const mixed = xor(and(result, 7), count);
  step.setFlags({
    ...resultFlags(count),
    HF: flags.CF,
    PF: evenParity(mixed),
    NF: topBit(value),
    CF: flags.CF,
  });
  return nonZero(count);
}

/** An unfinished port transfer has passed B through the adder once more, which shows in H and P. */
function disturbPortFlags(step: Z80Step): void {
  const [count, carry, down] = [step.get('B'), step.get('CF'), step.get('NF')];
  const stepped = select(carry, select(down, add(count, -1), add(count, 1)), count);
  step.setFlags({
    PF: xor(step.get('PF'), parity(slice(stepped, 0, 3))),
    HF: and(carry, select(down, lowNibbleIs(count, 0), lowNibbleIs(count, 15))),
  });
}
