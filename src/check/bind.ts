// Ties a contract to a program: finds its labels, and refuses places that a routine cannot have.

import { findSymbol } from '../assembler/find-symbol.js';
import type { Program } from '../assembler/program.js';
import { constantOffset } from '../contract/analysis.js';
import { isPlace, nodesOf } from '../contract/expression.js';
import type { Contract, Operand } from '../contract/model.js';
import { byteLength } from '../contract/types.js';
import { InputError } from '../errors/input-error.js';
import { didYouMean } from '../errors/spelling.js';
import type { Cpu } from '../machine/cpu.js';
import { overlap } from './subject.js';
import { STACK_ABOVE } from './tracking/tags.js';

/** An error that points at an operand in the contract's text. */
export function operandError(
  contract: Contract,
  operand: Operand,
  message: string,
  hint?: string,
): InputError {
  return new InputError(message, {
    column: operand.column,
    length: operand.name.length,
    lineText: contract.text,
    hint,
  });
}

export function checkStackPlaces(contract: Contract, cpu: Cpu): void {
  const returnBytes = cpu.addressBits / 8;
  if (returnBytes + contract.pop > STACK_ABOVE) {
    throw new InputError(`\`pop ${contract.pop}\` is past the limit of ${STACK_ABOVE - returnBytes} bytes`);
  }
  for (const operand of [...contract.inputs, ...contract.outputs]) {
    const { place, type, name } = operand;
    const offset = constantOffset(place);
    if (place.kind !== 'memory' || place.base.kind !== 'stack' || offset === undefined) continue;
    if (offset < returnBytes) {
      const message = `${name} is ${offset < 0 ? 'below the stack' : 'the return address'}`;
      throw operandError(contract, operand, message, `operands on the stack start at [SP+${returnBytes}]`);
    }
    if (offset + (type.kind === 'scalar' ? byteLength(type) : 0) > STACK_ABOVE) {
      throw operandError(
        contract,
        operand,
        `${name} reaches past the limit of ${STACK_ABOVE} bytes above SP`,
      );
    }
    if (contract.outputs.includes(operand as never) && offset < returnBytes + contract.pop) {
      const hint = `put the result at [SP+${returnBytes + contract.pop}] or above, or pop less`;
      throw operandError(contract, operand, `${name} is among the bytes that the routine pops`, hint);
    }
  }
}

export function labelsOf(contract: Contract, program: Program): Map<string, number> {
  const labels = new Map<string, number>();
  for (const operand of [...contract.inputs, ...contract.outputs]) {
    const { place } = operand;
    if (place.kind === 'free') {
      const hint = 'name the registers that the routine uses; only `gen` can choose them';
      throw operandError(contract, operand, `\`${operand.name}\` is not a register`, hint);
    }
    if (place.kind !== 'memory' || place.base.kind !== 'label') continue;
    const { label, column } = place.base;
    const symbol = findSymbol(program, label);
    if (!symbol) {
      const hint =
        didYouMean(
          label,
          program.symbols.map(({ name }) => name),
        ) ?? 'define it as a label or with `equ`';
      throw new InputError(`the source does not define \`${label}\``, {
        column,
        length: label.length,
        lineText: contract.text,
        hint,
      });
    }
    labels.set(label, symbol.value);
  }
  checkSeparate(contract, contract.inputs, labels);
  checkSeparate(contract, contract.outputs, labels);
  checkPointers(contract);
  return labels;
}

/** The contract alone cannot tell whether places at different labels overlap. */
function checkSeparate(
  contract: Contract,
  operands: readonly Operand[],
  labels: ReadonlyMap<string, number>,
): void {
  const fixed = operands.flatMap((operand) => {
    const { place, type } = operand;
    const offset = constantOffset(place);
    if (place.kind !== 'memory' || type.kind !== 'scalar' || offset === undefined) return [];
    if (place.base.kind === 'pointer' || place.base.kind === 'stack') return [];
    const base = place.base.kind === 'label' ? (labels.get(place.base.label) as number) : 0;
    return { operand, address: base + offset, size: byteLength(type) };
  });
  for (const [index, area] of fixed.entries()) {
    const other = fixed.slice(0, index).find((earlier) => overlap(earlier, area));
    if (!other) continue;
    const message = `${area.operand.name} overlaps ${other.operand.name} in memory`;
    throw operandError(contract, area.operand, message, 'reserve room for each, or make the types narrower');
  }
}

/** Buffers are placed after their offsets and lengths are known, so those cannot depend on a pointer. */
function checkPointers(contract: Contract): void {
  for (const operand of [...contract.inputs, ...contract.outputs]) {
    const { place, type } = operand;
    if (place.kind !== 'memory') continue;
    const nodes = [place.offset, ...(type.kind === 'bytes' ? [type.length] : [])].flatMap(nodesOf);
    const used = nodes.filter(isPlace).map(({ input }) => contract.inputs[input]);
    const pointer = used.find(({ role }) => role === 'pointer');
    if (!pointer) continue;
    const message = `${pointer.name} points to a buffer, so it cannot be an offset or a length in ${operand.name}`;
    throw operandError(contract, operand, message, 'give the offset or the length a register of its own');
  }
}
