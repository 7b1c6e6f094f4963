// Finds the form that an instruction is written in, and fills in its fields. All of it comes from the table.

import type { Field, Form } from '../instructions/form.js';
import { FORMS } from '../instructions/table.js';

/**
 * An operand with its number left out: a register, a condition or a fixed form as the table writes it,
 * or one of `VALUE`, `MEMORY` and `INDEXED`.
 */
export type Shape = string;

export const VALUE: Shape = 'n';
export const MEMORY: Shape = '(nn)';
export const INDEXED = { ix: '(ix+d)', iy: '(iy+d)' } as const;

/** What an operand's number is for: a field of the encoding, or a number that the opcode itself stands for. */
export type Slot = Field | number | undefined;

export interface Pattern {
  readonly form: Form;
  /** One for each operand. */
  readonly slots: readonly Slot[];
  readonly length: number;
}

/** A step in the tree that leads from a mnemonic, through the shape of each operand, to patterns. */
export interface ShapeNode {
  readonly next: Map<Shape, ShapeNode>;
  /** More than one where a number chooses the opcode. They are all of one length. */
  readonly patterns: Pattern[];
}

const FIELD_OPERANDS: ReadonlyMap<string, readonly [Shape, Field]> = new Map([
  ['n', [VALUE, 'n']],
  ['nn', [VALUE, 'nn']],
  ['rel', [VALUE, 'e']],
  ['(n)', [MEMORY, 'n']],
  ['(nn)', [MEMORY, 'nn']],
  ['(ix+d)', [INDEXED.ix, 'd']],
  ['(iy+d)', [INDEXED.iy, 'd']],
]);

/** Bytes and words may be negative, down to the complement of their largest value: `and ~$80`. */
export const FIELD_RANGES: Readonly<Record<Field, readonly [number, number]>> = {
  n: [-0x100, 0xff],
  nn: [-0x10000, 0xffff],
  d: [-128, 127],
  e: [-128, 127],
};

export const MNEMONICS: ReadonlyMap<string, ShapeNode> = buildTree();

function buildTree(): Map<string, ShapeNode> {
  const root: ShapeNode = { next: new Map(), patterns: [] };
  for (const form of FORMS) {
    if (form.duplicate) continue;
    let node = childOf(root, form.mnemonic);
    const slots: Slot[] = [];
    for (const operand of form.operands) {
      const [shape, slot] = describeOperand(operand);
      node = childOf(node, shape);
      slots.push(slot);
    }
    node.patterns.push({
      form,
      slots,
      length: form.encoding.length + (form.encoding.includes('nn') ? 1 : 0),
    });
  }
  return root.next;
}

function describeOperand(operand: string): readonly [Shape, Slot] {
  const number = Number(operand);
  return FIELD_OPERANDS.get(operand) ?? (Number.isNaN(number) ? [operand, undefined] : [VALUE, number]);
}

function childOf(node: ShapeNode, key: string): ShapeNode {
  let child = node.next.get(key);
  if (!child) {
    child = { next: new Map(), patterns: [] };
    node.next.set(key, child);
  }
  return child;
}

/** Empty if the Z80 has no such instruction. */
export function patternsFor(mnemonic: string, shapes: readonly Shape[]): readonly Pattern[] {
  let node = MNEMONICS.get(mnemonic);
  for (const shape of shapes) node = node?.next.get(shape);
  return node?.patterns ?? [];
}

/** The pattern whose opcode stands for the numbers given, as in `bit 3,a`. */
export function choosePattern(patterns: readonly Pattern[], values: readonly unknown[]): Pattern | undefined {
  return patterns.find(({ slots }) =>
    slots.every((slot, index) => typeof slot !== 'number' || slot === values[index]),
  );
}

export function fits(field: Field, value: number): boolean {
  const range = FIELD_RANGES[field];
  return value >= range[0] && value <= range[1];
}

/** A relative jump is written with its target, and holds the distance from its own end. */
export function fieldValue({ length }: Pattern, field: Field, written: number, address: number): number {
  return field === 'e' ? written - (address + length) : written;
}

/** `fieldOf` gives the contents of a field, which the operand of that index supplies. */
export function encode(
  { form, slots }: Pattern,
  fieldOf: (field: Field, operand: number) => number,
): number[] {
  const bytes: number[] = [];
  for (const part of form.encoding) {
    const value = typeof part === 'number' ? part : fieldOf(part, slots.indexOf(part));
    bytes.push(value & 0xff);
    if (part === 'nn') bytes.push((value >> 8) & 0xff);
  }
  return bytes;
}
