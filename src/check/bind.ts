// Ties a contract to a program: finds its labels, and refuses places that a routine cannot have.

import { findSymbol } from '../assembler/find-symbol.js';
import type { Program } from '../assembler/program.js';
import { constantOffset } from '../contract/analysis.js';
import type { Contract, Operand } from '../contract/model.js';
import { byteLength } from '../contract/types.js';
import { InputError } from '../errors/input-error.js';
import { didYouMean } from '../errors/spelling.js';
import type { Cpu } from '../machine/cpu.js';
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
  return labels;
}
