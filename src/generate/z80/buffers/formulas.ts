// The integer form of any contract, run-time lengths included.

import { isPlace, typeOfPlace, wholeNumber } from '../../../contract/expression.js';
import { expressionRange } from '../../../contract/expression-range.js';
import { toIntegerForm } from '../../../contract/integer-form.js';
import { MAX_TYPE_BITS } from '../../../contract/limits.js';
import type { BytesType, Contract, Expression, Input, Operand, Range } from '../../../contract/model.js';
import type { Term } from '../../../contract/term.js';
import type { TermBuilder } from '../../../contract/term-builder.js';
import { integerType } from '../../../contract/types.js';
import { binary } from './amount.js';
import { OpenBuilder, openRange } from './open-terms.js';

export interface Formulas {
  readonly build: TermBuilder;
  /** One for each output: its raw value before it wraps. */
  readonly outputs: readonly Term[];
  /** Input terms past the contract's own stand for these widths in bits, in order. */
  readonly widths: readonly Expression[];
}

const ONE = wholeNumber(1n);

/** Stands in for `bytes`. Nothing reads its width: inputs have ranges, and saturation is added here. */
const WHOLE = integerType(MAX_TYPE_BITS, true);

/** Restates a contract with scalars only. */
class StandIn {
  readonly inputs: Input[];
  readonly widths: Expression[] = [];

  constructor(private readonly contract: Contract) {
    this.inputs = contract.inputs.map((input) =>
      input.type.kind === 'bytes' ? { ...input, type: WHOLE, range: openRange(input.type.signed) } : input,
    );
  }

  /** Makes a type's width an input, so that it is a whole number even inside an exact expression. */
  width({ length }: BytesType): { input: number; range: Range } {
    const bits = binary(length, '*', 8);
    const range = { min: 0n, max: expressionRange(bits, this.contract.inputs).max };
    const operand: Operand = { name: 'width', place: { kind: 'free' }, type: WHOLE, column: 1 };
    this.widths.push(bits);
    return { input: this.inputs.push({ ...operand, role: 'length', range }) - 1, range };
  }

  /** Spells out each rotation whose width is not constant. */
  rewrite(node: Expression): Expression {
    switch (node.kind) {
      case 'unary':
        return { ...node, operand: this.rewrite(node.operand) };
      case 'binary':
        return binary(this.rewrite(node.left), node.operator, this.rewrite(node.right));
      case 'conditional': {
        const [whenTrue, whenFalse] = [this.rewrite(node.whenTrue), this.rewrite(node.whenFalse)];
        return { ...node, condition: this.rewrite(node.condition), whenTrue, whenFalse };
      }
      case 'call': {
        const operands = node.operands.map((operand) => this.rewrite(operand));
        const [first, count] = operands;
        const type = isPlace(first) ? typeOfPlace(first, this.contract.inputs) : undefined;
        if (type?.kind !== 'bytes' || (node.name !== 'rol' && node.name !== 'ror'))
          return { ...node, operands };
        return this.rotateLeft(
          first,
          node.name === 'rol' ? count : binary(wholeNumber(0n), '-', count),
          type,
        );
      }
      default:
        return node;
    }
  }

  private rotateLeft(value: Expression, count: Expression, type: BytesType): Expression {
    const width: Expression = { kind: 'input', input: this.width(type).input };
    const modulus: Expression = { kind: 'call', name: 'max', operands: [width, ONE] };
    const steps = binary(binary(binary(count, '%', modulus), '+', modulus), '%', modulus);
    const limit = binary(ONE, '<<', width);
    const ones = binary(limit, '-', 1);
    const pattern = binary(value, '&', ones);
    const wrappedRound = binary(pattern, '>>', binary(width, '-', steps));
    const rotated = binary(binary(binary(pattern, '<<', steps), '|', wrappedRound), '&', ones);
    const signBit = binary(limit, '>>', 1);
    return type.signed ? binary(binary(rotated, '^', signBit), '-', signBit) : rotated;
  }
}

function saturated(build: TermBuilder, value: Term, width: Term, signed: boolean): Term {
  const limit = build.binary('shl', build.constant(1n), width);
  const ones = build.binary('sub', limit, 1n);
  if (!signed) return build.binary('min', build.binary('max', value, 0n), ones);
  const lowest = build.unary('neg', build.binary('shr', limit, 1n));
  return build.binary('min', build.binary('max', value, lowest), build.binary('shr', ones, 1n));
}

/** Undefined if different exact roots are added, which whole numbers do not express. */
export function formulasOf(contract: Contract): Formulas | undefined {
  const build = new OpenBuilder();
  const standIn = new StandIn(contract);
  const terms: Term[] = [];
  for (const output of contract.outputs) {
    const { type } = output;
    const value = standIn.rewrite(output.value);
    const alone: Contract = {
      ...contract,
      inputs: standIn.inputs,
      outputs: [{ ...output, value, type: type.kind === 'bytes' ? WHOLE : type }],
      where: undefined,
      saturate: contract.saturate && type.kind !== 'bytes',
    };
    const term = toIntegerForm(alone, build)?.outputs[0];
    if (!term) return undefined;
    if (type.kind === 'bytes' && contract.saturate) {
      const { input, range } = standIn.width(type);
      terms.push(saturated(build, term, build.input(input, range), type.signed));
    } else {
      terms.push(term);
    }
  }
  return { build, outputs: terms, widths: standIn.widths };
}

export function operandsOfTerm(term: Term): Term[] {
  if (term.op === 'select') return [term.condition, term.a, term.b];
  if ('b' in term) return [term.a, term.b];
  return 'a' in term ? [term.a] : [];
}
