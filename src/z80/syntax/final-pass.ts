// The pass that writes the bytes. Every value must now be known, fit its place, and be the same in each dialect.

import { CheckBinder } from '../../assembler/checks.js';
import { type Expression, roundsAddress } from '../../assembler/expression.js';
import { hexAddress } from '../../assembler/hex.js';
import { Image } from '../../assembler/image.js';
import { errorAt, textAt } from '../../assembler/place.js';
import type { Program } from '../../assembler/program.js';
import type { InputError } from '../../errors/input-error.js';
import type { Field } from '../instructions/form.js';
import { choosePattern, encode, FIELD_RANGES, fieldValue, fits, type Slot } from './forms.js';
import { MEMORY_SIZE, Pass } from './pass.js';
import type { Significance } from './reading.js';
import type { Context, Data, Instruction, Statement } from './statement.js';

const BYTE: Significance = (value) => value & 0xff;
const WORD: Significance = (value) => value & 0xffff;
const WHOLE: Significance = (value) => value | 0;

export class FinalPass extends Pass {
  private readonly image = new Image(MEMORY_SIZE);
  private readonly binder = new CheckBinder();

  override run(statement: Statement): void {
    const start = this.address;
    this.write(statement);
    super.run(statement);
    this.pad(statement, start);
  }

  program(): Program {
    const { image, symbols, binder } = this;
    return {
      segments: image.segments(),
      spans: image.spans(),
      symbols: symbols.definitions(),
      checks: binder.checks,
    };
  }

  private write(statement: Statement): void {
    const { action, place } = statement;
    switch (action.kind) {
      case 'instruction':
        this.binder.bind(this.address);
        this.image.put(this.address, this.instructionBytes(action, statement), 'code', place);
        break;
      case 'data':
        if (action.isCode) this.binder.bind(this.address);
        this.image.put(
          this.address,
          this.dataBytes(action, statement),
          action.isCode ? 'code' : 'data',
          place,
        );
        break;
      case 'label':
        if (action.symbol.kind === 'label') this.binder.bind(this.address, action.symbol.name);
        break;
      case 'assignment':
        this.require(action.value, statement, WHOLE);
        break;
      case 'origin':
        this.within(action.address, statement, 0, MEMORY_SIZE - 1, 'an address');
        break;
      case 'space':
        this.within(action.size, statement, 0, MEMORY_SIZE, 'a size');
        break;
      case 'align':
        if (action.byPower) this.within(action.boundary, statement, 0, 16, 'a power of two');
        else this.within(action.boundary, statement, 1, MEMORY_SIZE, 'a boundary');
        break;
      case 'condition':
        if (this.holds(action.condition, statement) === action.held) break;
        throw errorAt(
          place,
          'this condition depends on a value that is defined below it',
          'move that definition up',
        );
      case 'check':
        this.binder.add(action.check);
        break;
      case 'end-of-file':
        this.binder.endFile();
        break;
    }
  }

  /** Fills what a statement stepped over, unless it just moved to another part of memory. */
  private pad(statement: Statement, start: number): void {
    const { action, place } = statement;
    const length = this.address - start;
    if (action.kind === 'origin' && length > 0 && roundsAddress(action.address)) {
      this.image.fill(start, length, 0, 'padding', place);
    } else if (action.kind === 'space' || action.kind === 'align') {
      const byte = action.fill ? this.fitted('n', action.fill, statement, 0) & 0xff : 0;
      const aligns = action.kind === 'align' || roundsAddress(action.size);
      const kind = action.fill ? 'data' : 'space';
      this.image.fill(start, length, byte, aligns ? 'padding' : kind, place);
    }
  }

  private instructionBytes({ patterns, values }: Instruction, context: Context): number[] {
    const { slots } = patterns[0];
    const numbers = values.map((value, index) =>
      value ? this.require(value, context, significanceOf(slots[index])) : 0,
    );
    const pattern = choosePattern(patterns, numbers);
    if (!pattern) throw opcodeNumberError({ kind: 'instruction', patterns, values }, numbers);
    return encode(pattern, (field, operand) => {
      const value = fieldValue(pattern, field, numbers[operand], this.address);
      const expression = values[operand];
      if (expression && !fits(field, value))
        throw rangeError(field, value, expression, pattern.form.mnemonic);
      return value;
    });
  }

  private dataBytes({ items, width }: Data, context: Context): number[] {
    const bytes: number[] = [];
    for (const item of items) {
      if (!('items' in item)) {
        bytes.push(...item);
        continue;
      }
      const value =
        width === 4
          ? this.require(item, context, WHOLE, bytes.length)
          : this.fitted(width === 1 ? 'n' : 'nn', item, context, bytes.length);
      for (let index = 0; index < width; index++) bytes.push((value >> (8 * index)) & 0xff);
    }
    return bytes;
  }

  private fitted(field: Field, expression: Expression, context: Context, offset: number): number {
    const value = this.require(expression, context, significanceOf(field), offset);
    if (!fits(field, value)) throw rangeError(field, value, expression);
    return value;
  }

  private within(expression: Expression, context: Context, least: number, most: number, what: string): void {
    const value = this.require(expression, context, WHOLE);
    if (value >= least && value <= most) return;
    throw errorAt(
      expression.place,
      `${describe(expression, value)} cannot be ${what}`,
      `it must be from ${least} to ${most}`,
    );
  }
}

function significanceOf(slot: Slot): Significance {
  return slot === 'nn' || slot === 'e' ? WORD : BYTE;
}

function describe({ place, items }: Expression, value: number): string {
  const text = textAt(place);
  const isLiteral = items.at(-1)?.kind === 'number' && Number(text.replace('$', '0x')) === value;
  const hex = value > 0xff ? ` or ${hexAddress(value)}` : '';
  return isLiteral ? text : `\`${text}\`, which is ${value}${hex},`;
}

function opcodeNumberError({ patterns, values }: Instruction, numbers: readonly number[]): InputError {
  const { slots, form } = patterns[0];
  const operand = slots.findIndex((slot) => typeof slot === 'number');
  const choices = patterns.map((pattern) => pattern.slots[operand]).join(', ');
  const { place } = values[operand] as Expression;
  return errorAt(place, `\`${form.mnemonic}\` cannot take ${numbers[operand]} here`, `it takes ${choices}`);
}

function rangeError(field: Field, value: number, expression: Expression, mnemonic?: string): InputError {
  const { place, items } = expression;
  const [least, most] = FIELD_RANGES[field];
  if (field === 'e') {
    const excess = value > most ? value - most : least - value;
    const distance = `${excess} ${excess === 1 ? 'byte' : 'bytes'} too far ${value > most ? 'ahead' : 'back'}`;
    const instead = mnemonic === 'djnz' ? '`dec b` and `jp nz`' : '`jp`';
    return errorAt(
      place,
      `\`${textAt(place)}\` is ${distance} for \`${mnemonic}\``,
      `use ${instead}, which can reach any address`,
    );
  }
  const subject = describe(expression, value);
  if (field === 'd')
    return errorAt(
      place,
      `${subject} is too far from the index register`,
      `the offset must be from ${least} to ${most}`,
    );
  if (field === 'nn')
    return errorAt(place, `${subject} does not fit in 16 bits`, 'use `& $FFFF` for its low word');
  const looksLikeMemory = mnemonic !== undefined && items.length === 1 && items[0].kind === 'group';
  const hint = looksLikeMemory
    ? 'this instruction cannot read an address, so the parentheses only group; load the byte into A, or point HL at it'
    : 'use `& $FF` for its low byte, or `>> 8` for its high byte';
  return errorAt(place, `${subject} does not fit in a byte`, hint);
}
