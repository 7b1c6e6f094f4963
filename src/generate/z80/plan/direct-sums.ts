// Adds or subtracts variables at fixed addresses a word at a time, with no pointers.

import { constantOffset } from '../../../contract/analysis.js';
import type { Contract, Operand } from '../../../contract/model.js';
import type { BufferCall } from '../buffers/call.js';
import { Code } from '../code/writer.js';
import { addInto } from '../recipes/vectors.js';
import { constantFor } from './access.js';
import type { Address } from './plan.js';

const MOST_BITS = 128;

type Fixed = Extract<Address, { kind: 'fixed' }>;

function addressOf({ place, type }: Operand, bits: number): Fixed | undefined {
  const offset = constantOffset(place);
  const isPlain = type.kind === 'scalar' && type.bits === bits && !type.bigEndian;
  if (place.kind !== 'memory' || offset === undefined || !isPlain) return undefined;
  if (place.base.kind === 'label') return { kind: 'fixed', label: place.base.label, offset };
  return place.base.kind === 'absolute' ? { kind: 'fixed', offset } : undefined;
}

export function directSums({ inputs, outputs, saturate }: Contract): BufferCall[] {
  const [output] = outputs;
  const { value, type } = output;
  if (
    outputs.length > 1 ||
    saturate ||
    type.kind !== 'scalar' ||
    type.bits % 16 !== 0 ||
    type.bits > MOST_BITS
  )
    return [];
  if (value.kind !== 'binary' || (value.operator !== '+' && value.operator !== '-')) return [];
  if (value.left.kind !== 'input' || value.right.kind !== 'input') return [];
  const operands = [output, inputs[value.left.input], inputs[value.right.input]];
  const [result, first, second] = operands.map((operand) => addressOf(operand, type.bits));
  const isAligned = operands.every(
    (own) => own.type.kind === 'scalar' && own.type.fractionBits === type.fractionBits,
  );
  if (!result || !first || !second || !isAligned) return [];
  // A result that starts inside an operand would overwrite words that are still to be read.
  if (
    [first, second].some(
      ({ label, offset }) =>
        label === result.label && offset < result.offset && offset + type.bits / 8 > result.offset,
    )
  ) {
    return [];
  }

  const subtract = value.operator === '-';
  const code = new Code();
  for (let at = 0; at < type.bits / 8; at += 2) {
    code.note(at === 0 ? 'the lowest words' : `the next words, with the ${subtract ? 'borrow' : 'carry'}`);
    code
      .op('ld', 'hl', { memory: constantFor(first, at) })
      .op('ld', 'de', { memory: constantFor(second, at) });
    addInto(code, ['l', 'h'], ['e', 'd'], { subtract, carry: at > 0 ? 'use' : 'unknown' });
    code.op('ld', { memory: constantFor(result, at) }, 'hl');
  }
  const method = `${subtract ? 'subtract' : 'add'}, a word at a time`;
  return [{ arguments: [], kernel: { method, inputs: [], outputs: [], code: code.lines }, results: [] }];
}
