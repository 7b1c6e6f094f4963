// How code is written for each assembler. In a template, `{}` stands for what varies.

import type { Form } from '../../instructions/form.js';

export interface Style {
  readonly hexPrefix: string;
  readonly immediate: string;
  readonly indexed: (register: string, displacement: number) => string;
  readonly high: string;
  readonly low: string;
  readonly bytes: string;
  /** Is given a function that writes a number. */
  readonly align: (boundary: number, write: (value: number) => string) => string;
  /** False where a linker moves the code afterwards without keeping the alignment. */
  readonly alignsTables: boolean;
  /** Comes before the first label or instruction. */
  readonly section?: string;
  readonly exportDirective?: string;
  readonly exportedLabel: string;
  /** Instructions that have to be written as bytes. */
  readonly lacks: (form: Form) => boolean;
}

const isUndocumented = (form: Form): boolean => form.undocumented;
const isSll = (form: Form): boolean => form.mnemonic === 'sll';
const usesIndexHalf = (form: Form): boolean => form.operands.some((operand) => /^i[xy][hl]$/.test(operand));

/** `in f,(c)`, `out (c),0`, and the shifts and bit changes that also load a register. */
function isExotic(form: Form): boolean {
  const plainSll = isSll(form) && form.operands.length === 1;
  return form.undocumented && !usesIndexHalf(form) && !plainSll;
}

function paddingSize(boundary: number, write: (value: number) => string): string {
  const mask = write(boundary - 1);
  return `(${boundary} - ($ & ${mask})) & ${mask}`;
}

/** What most assemblers accept. Every expression in it has one value under any precedence. */
export const COMMON: Style = {
  hexPrefix: '$',
  immediate: '{}',
  indexed: (register, displacement) => `(${register}${displacement < 0 ? '' : '+'}${displacement})`,
  high: '{} >> 8',
  low: '{} & $FF',
  bytes: 'db {}',
  align: (boundary, write) => `ds ${paddingSize(boundary, write)}`,
  alignsTables: true,
  exportedLabel: '{}:',
  lacks: isExotic,
};

export const TASM: Style = {
  ...COMMON,
  bytes: '.db {}',
  align: (boundary, write) => `.org ($ + ${write(boundary - 1)}) & ${write(0x10000 - boundary)}`,
  lacks: isUndocumented,
};

export const SPASM: Style = {
  ...COMMON,
  bytes: '.db {}',
  align: (boundary, write) => `.block ${paddingSize(boundary, write)}`,
};

export const PASMO: Style = { ...COMMON, high: 'high {}', low: 'low {}' };

export const SJASMPLUS: Style = { ...PASMO, align: (boundary) => `align ${boundary}` };

/** An `align` after the start of a section counts from that start, wherever the linker puts it. */
export const Z88DK: Style = {
  ...COMMON,
  bytes: 'defb {}',
  align: (boundary) => `align ${boundary}`,
  alignsTables: false,
  section: 'SECTION code_user',
  exportDirective: 'PUBLIC {}',
};

/** `.bndry` counts from the start of the module, and the linker has no way to align a relocatable area. */
export const SDCC: Style = {
  hexPrefix: '0x',
  immediate: '#{}',
  indexed: (register, displacement) => `${displacement}(${register})`,
  high: '>{}',
  low: '<{}',
  bytes: '.db {}',
  align: (boundary) => `.bndry ${boundary}`,
  alignsTables: false,
  section: '.area _CODE',
  exportedLabel: '{}::',
  lacks: isUndocumented,
};

/** `.db`, unlike `.byte`, can hold one byte of an address that the linker settles. */
export const GNU: Style = {
  ...COMMON,
  hexPrefix: '0x',
  low: '{} & 0xFF',
  bytes: '.db {}',
  align: (boundary) => `.balign ${boundary}`,
  section: '.text',
  exportDirective: '.globl {}',
  lacks: () => false,
};

export const GLASS: Style = { ...COMMON, lacks: (form) => isExotic(form) || isSll(form) };

export const RASM: Style = { ...COMMON, align: (boundary) => `align ${boundary}` };
