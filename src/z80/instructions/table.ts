// The Z80's instruction table: every opcode's spelling, encoding, timing and meaning. The assembler,
// the disassembler, the interpreter, the compiler and the generator all read it, and nothing else
// describes an instruction.

import { bitEntry } from './bit-page.js';
import { extendedEntry, IGNORED } from './extended-page.js';
import type { Field, Form } from './form.js';
import { mainEntry } from './main-page.js';
import { type Entry, fieldOf, type Index } from './operands.js';

/** A page maps the byte after its prefix to a form. */
export type Page = readonly (Form | undefined)[];

const INDEX_PREFIXES: Readonly<Record<Index, readonly number[]>> = { hl: [], ix: [0xdd], iy: [0xfd] };

function page(formOf: (opcode: number) => Form | undefined): Page {
  return Array.from({ length: 256 }, (_, opcode) => formOf(opcode));
}

function form(described: Entry, encoding: readonly (number | Field)[]): Form {
  const { mnemonic, operands, meaning, undocumented = false, duplicate = false } = described;
  return { mnemonic, operands, encoding, undocumented, duplicate, meaning };
}

function fieldsOf(described: Entry): Field[] {
  return described.operands.flatMap((operand) => fieldOf(operand) ?? []);
}

function mainPage(index: Index): Page {
  return page((opcode) => {
    const described = mainEntry(opcode, index);
    if (!described) return undefined;
    const wastedPrefix = index !== 'hl' && !described.operands.some((operand) => operand.includes(index));
    const usesHalf = described.operands.some((operand) => operand === `${index}h` || operand === `${index}l`);
    const marked = { ...described, undocumented: wastedPrefix || usesHalf, duplicate: wastedPrefix };
    return form(marked, [...INDEX_PREFIXES[index], opcode, ...fieldsOf(described)]);
  });
}

function bitPage(index: Index): Page {
  return page((opcode) => {
    const described = bitEntry(opcode, index);
    return form(described, [...INDEX_PREFIXES[index], 0xcb, ...fieldsOf(described), opcode]);
  });
}

function extendedPage(): Page {
  return page((opcode) => {
    const described = extendedEntry(opcode);
    return form(described, [0xed, opcode, ...fieldsOf(described)]);
  });
}

export const PAGES: Readonly<Record<Index, { main: Page; bits: Page }>> = {
  hl: { main: mainPage('hl'), bits: bitPage('hl') },
  ix: { main: mainPage('ix'), bits: bitPage('ix') },
  iy: { main: mainPage('iy'), bits: bitPage('iy') },
};

export const EXTENDED_PAGE: Page = extendedPage();

/** DD or FD before another prefix is an instruction of its own, and does nothing. */
export function lonePrefix(prefix: number): Form {
  return form(IGNORED, [prefix]);
}

export const FORMS: readonly Form[] = [
  ...Object.values(PAGES).flatMap(({ main, bits }) => [main, bits]),
  EXTENDED_PAGE,
]
  .flat()
  .filter((candidate) => candidate !== undefined);
