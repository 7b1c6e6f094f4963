// From bytes to an instruction: its form in the table, its text, and its effect.

import { hexDigits } from '../assembler/hex.js';
import type { CodeView } from '../machine/cpu.js';
import type { Effect, Instruction } from '../machine/effect.js';
import { concat, constant, load, type Value } from '../machine/value.js';
import type { Field, Form } from './instructions/form.js';
import { fieldOf } from './instructions/operands.js';
import { type StepContext, Z80Step } from './instructions/step.js';
import { EXTENDED_PAGE, lonePrefix, PAGES } from './instructions/table.js';
import type { Timing } from './timing.js';

type Fetch = (offset: number) => number;

function findForm(fetch: Fetch): Form {
  const first = fetch(0);
  const index = first === 0xdd ? 'ix' : first === 0xfd ? 'iy' : 'hl';
  const opcode = index === 'hl' ? first : fetch(1);
  let form = PAGES[index].main[opcode];
  if (opcode === 0xcb) form = PAGES[index].bits[fetch(index === 'hl' ? 1 : 3)];
  if (first === 0xed) form = EXTENDED_PAGE[fetch(1)];
  return form ?? lonePrefix(first);
}

const BYTES = new WeakMap<Form, readonly (number | Field)[]>();

/** What each byte of the instruction is: part of the opcode, or of a field. */
function bytesOf(form: Form): readonly (number | Field)[] {
  let bytes = BYTES.get(form);
  if (!bytes) {
    bytes = form.encoding.flatMap<number | Field>((part) => (part === 'nn' ? [part, part] : [part]));
    BYTES.set(form, bytes);
  }
  return bytes;
}

function fieldNumber(form: Form, field: Field, fetch: Fetch): number {
  const offset = bytesOf(form).indexOf(field);
  if (field === 'nn') return fetch(offset) | (fetch(offset + 1) << 8);
  return field === 'n' ? fetch(offset) : (fetch(offset) << 24) >> 24;
}

const hex = (value: number, digits: number): string => `$${hexDigits(value, digits)}`;

function formatInstruction(form: Form, fetch: Fetch, address: number): string {
  const operands = form.operands.map((operand) => {
    const field = fieldOf(operand);
    if (!field) return form.mnemonic === 'rst' ? hex(Number(operand), 2) : operand;
    const value = fieldNumber(form, field, fetch);
    if (field === 'e') return hex((address + bytesOf(form).length + value) & 0xffff, 4);
    if (field === 'd') return operand.replace('+d', value < 0 ? `${value}` : `+${value}`);
    return operand.replace(field, hex(value, field.length * 2));
  });
  return `${form.mnemonic} ${operands.join(',')}`.trimEnd();
}

/** Reads the instruction that starts at `bytes[0]` and would lie at `address`. */
export function disassemble(bytes: ArrayLike<number>, address: number): { text: string; length: number } {
  const fetch: Fetch = (offset) => bytes[offset] ?? 0;
  const form = findForm(fetch);
  return { text: formatInstruction(form, fetch, address), length: bytesOf(form).length };
}

/** Effects that are the same wherever they lie are shared, and so is all the work derived from them. */
const sharedEffects = new Map<Timing, WeakMap<Form, Effect>>();

export function describe(form: Form, timing: Timing, address: number, field: (name: Field) => Value): Effect {
  const shared = sharedEffects.get(timing) ?? new WeakMap<Form, Effect>();
  sharedEffects.set(timing, shared);
  const known = shared.get(form);
  if (known) return known;

  const prefixed = form.encoding.length > 1 && typeof form.encoding[1] === 'number';
  const context = { address, length: bytesOf(form).length, opcodeFetches: prefixed ? 2 : 1, field };
  const steps = [play(form, { ...context, taken: false })];
  const { condition } = steps[0];
  if (condition) steps.push(play(form, { ...context, taken: true }));
  const effect = { condition, paths: steps.map((step) => step.finish(timing)) };
  const hasFields = form.encoding.some((part) => typeof part !== 'number');
  if (!hasFields && !steps.some((step) => step.usesAddress)) shared.set(form, effect);
  return effect;
}

function play(form: Form, context: StepContext): Z80Step {
  const step = new Z80Step(context);
  form.meaning(step);
  return step;
}

export function decode(code: CodeView, address: number, timing: Timing): Instruction {
  const at = (offset: number): number => (address + offset) & 0xffff;
  const fetch: Fetch = (offset) => code.byte(at(offset));
  const form = findForm(fetch);
  const parts = bytesOf(form);
  const byteValue = (offset: number): Value =>
    code.isPatched(at(offset)) ? load(constant(at(offset), 16)) : constant(fetch(offset), 8);
  const field = (name: Field): Value => {
    const offset = parts.indexOf(name);
    return name === 'nn' ? concat(byteValue(offset + 1), byteValue(offset)) : byteValue(offset);
  };
  const opcodeAddresses = parts
    .map((_, offset) => at(offset))
    .filter((_, offset) => typeof parts[offset] === 'number');
  // A lone prefix is one only because of the byte after it.
  if (form.duplicate && parts.length === 1) opcodeAddresses.push(at(1));
  return {
    address,
    length: parts.length,
    text: formatInstruction(form, fetch, address),
    undocumented: form.undocumented,
    opcodeAddresses,
    addressOperands: parts.includes('nn') ? [fieldNumber(form, 'nn', fetch)] : [],
    effect: describe(form, timing, address, field),
  };
}
