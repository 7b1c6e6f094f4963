// Every spelling of every directive, and what it asks for.

const SPELLINGS = {
  bytes: 'db defb dm defm .db .defb .byte .text',
  /** Bytes whose strings take escapes in every dialect. */
  ascii: '.ascii .str',
  asciiWithZero: '.asciz .strz dz',
  words: 'dw defw .dw .defw .word',
  longs: 'dd defd .dd .long',
  space: 'ds defs .ds .defs .block .blkb .space .skip',
  fill: '.fill',
  /** To n, or in some dialects to 2ⁿ. */
  align: 'align .align',
  alignToSize: '.balign .bndry',
  alignToPower: '.p2align',
  origin: 'org .org',
  constant: 'equ .equ defc',
  variable: '= defl .set',
  module: 'module .module',
  endModule: 'endmodule .endmodule',
  end: 'end .end',

  if: 'if .if #if',
  ifDefined: 'ifdef .ifdef #ifdef',
  ifUndefined: 'ifndef .ifndef #ifndef',
  elseIf: 'elif elseif .elseif #elif',
  else: 'else .else #else',
  endIf: 'endif .endif #endif',
  define: '#define .define',
  continueDefine: '#defcont',
  undefine: '#undef #undefine',

  /** For a linker or a printed listing: they change no byte. */
  ignored: `public extern global xdef xref section device .area .section .data .globl .global .export .optsdcc .z80
    .list .nolist .title .page .nopage .eject .echo`,

  macro: 'macro endm mend exitm .macro .endm #macro #endmacro .addinstr',
  include: 'include incbin binary .include .incbin #include #import',
  repeat: 'rept endr dup edup irp repeat rend repti reptc .rept .endr .irp .for .repeat',
  procedure: 'proc endp local',
  phase: 'phase dephase disp .phase .dephase',
} as const;

export type Directive = keyof typeof SPELLINGS;

export const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries(SPELLINGS).flatMap(([directive, spellings]) =>
    spellings.split(/\s+/).map((spelling) => [spelling, directive as Directive] as const),
  ),
);

/** Directives that are known and not read: what they are, and what to do without them. */
export const UNSUPPORTED: Readonly<Partial<Record<Directive, readonly [string, string]>>> = {
  macro: ['macros', "write the macro's lines where it is used, or use `#define`"],
  include: [
    'includes',
    'remove this line, and give the other file before this one if its symbols are needed',
  ],
  repeat: ['repeats', 'write the lines out as many times as they are needed'],
  procedure: ['procedures', 'remove this line, and give each label a name of its own'],
  phase: ['blocks that are moved before they run', 'use `org` with the address that the code runs at'],
};
