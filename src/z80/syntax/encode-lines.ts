// Generated code to bytes, with no text in between.

import type { Form } from '../instructions/form.js';
import type { Constant, InstructionLine, Line, Operand } from '../listing.js';
import {
  choosePattern,
  encode,
  fieldValue,
  fits,
  INDEXED,
  MEMORY,
  MNEMONICS,
  type Pattern,
  type Shape,
  VALUE,
} from './forms.js';

export interface EncodedLines {
  readonly bytes: Uint8Array;
  readonly labels: Map<string, number>;
  /** How many of the bytes are there only to align. */
  readonly padding: number;
}

/** Undefined if the Z80 has no such instruction, or a number is too large for it. */
export function formOf(line: InstructionLine): Form | undefined {
  return patternOf(line)?.form;
}

function patternOf({ mnemonic, operands }: InstructionLine): Pattern | undefined {
  let node = MNEMONICS.get(mnemonic);
  for (const operand of operands) node = node?.next.get(shapeOf(operand));
  const pattern = node && choosePattern(node.patterns, operands);
  if (!pattern) return undefined;

  for (let index = 0; index < operands.length; index++) {
    const slot = pattern.slots[index];
    if (typeof slot !== 'string' || slot === 'e') continue;
    const constant = constantOf(operands[index]);
    if (typeof constant === 'number' && !fits(slot, constant)) return undefined;
  }
  return pattern;
}

function shapeOf(operand: Operand): Shape {
  if (typeof operand === 'string') return operand;
  if (typeof operand === 'number' || 'label' in operand) return VALUE;
  return 'memory' in operand ? MEMORY : INDEXED[operand.index];
}

/** The number in an operand, which must have one. */
export function constantOf(operand: Operand): Constant {
  if (typeof operand === 'string') throw new Error(`the operand ${operand} stands where a number belongs`);
  if (typeof operand === 'number' || 'label' in operand) return operand;
  return 'memory' in operand ? operand.memory : operand.displacement;
}

/** Throws a plain Error, since lines that cannot be encoded are a fault in whatever wrote them. */
export function encodeLines(lines: readonly Line[], origin: number): EncodedLines {
  const labels = new Map<string, number>();
  const addresses: number[] = [];
  let end = origin;
  let padding = 0;
  for (const line of lines) {
    addresses.push(end);
    const length = lengthOf(line, end);
    if (line.kind === 'align') padding += length;
    if (line.kind === 'label') {
      if (labels.has(line.name)) throw new Error(`the label ${line.name} is defined twice`);
      labels.set(line.name, end);
    }
    end += length;
  }

  const bytes = new Uint8Array(end - origin);
  lines.forEach((line, index) => {
    const address = addresses[index];
    if (line.kind === 'instruction') bytes.set(instructionBytes(line, address, labels), address - origin);
    if (line.kind === 'data') bytes.set(dataBytes(line.bytes, labels), address - origin);
  });
  return { bytes, labels, padding };
}

function lengthOf(line: Line, address: number): number {
  switch (line.kind) {
    case 'instruction':
      return requirePattern(line).length;
    case 'data':
      return line.bytes.length;
    case 'align':
      return -address & (line.boundary - 1);
    default:
      return 0;
  }
}

export function requirePattern(line: InstructionLine): Pattern {
  const pattern = patternOf(line);
  if (!pattern) throw new Error(`the Z80 has no instruction ${describe(line)}`);
  return pattern;
}

function instructionBytes(
  line: InstructionLine,
  address: number,
  labels: ReadonlyMap<string, number>,
): number[] {
  const pattern = requirePattern(line);
  return encode(pattern, (field, operand) => {
    const value = fieldValue(pattern, field, resolve(constantOf(line.operands[operand]), labels), address);
    if (!fits(field, value)) throw new Error(`${value} is out of range in ${describe(line)}`);
    return value;
  });
}

function dataBytes(constants: readonly Constant[], labels: ReadonlyMap<string, number>): number[] {
  return constants.map((constant) => {
    const value = resolve(constant, labels);
    if (!fits('n', value)) throw new Error(`${value} is out of range in a byte of data`);
    return value;
  });
}

function resolve(constant: Constant, labels: ReadonlyMap<string, number>): number {
  if (typeof constant === 'number') return constant;
  const base = labels.get(constant.label);
  if (base === undefined) throw new Error(`the label ${constant.label} is not defined`);
  const address = base + (constant.offset ?? 0);
  if (constant.part === undefined) return address;
  return (constant.part === 'high' ? address >> 8 : address) & 0xff;
}

function describe({ mnemonic, operands }: InstructionLine): string {
  const texts = operands.map((operand) => (typeof operand === 'string' ? operand : JSON.stringify(operand)));
  return `${mnemonic} ${texts.join(',')}`.trimEnd();
}
