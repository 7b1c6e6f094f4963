import { hexDigits } from '../assembler/hex.js';
import { formatListing } from '../assembler/listing.js';
import { hex } from '../numbers/integer.js';
import { assembleZ80 } from '../z80/syntax/assemble.js';
import { type CommonOptions, checkCommonOptions, filesOf, type Source } from './options.js';

export interface AsmOptions extends CommonOptions {
  /** Where the code starts, unless the source sets it. */
  readonly org?: number;
  /** Adds the listing to the result. */
  readonly listing?: boolean;
}

export interface AsmResult {
  /** In address order. `hex` has two digits for each byte. */
  readonly segments: readonly { readonly origin: string; readonly hex: string }[];
  readonly symbols: Readonly<Record<string, string>>;
  readonly listing?: string;
}

function symbolBits(value: number): number {
  return value >= -0x8000 && value <= 0xffff ? 16 : 32;
}

/** Assembles files, one after another, into one program. */
export function asm(source: Source, options: AsmOptions = {}): AsmResult {
  checkCommonOptions(options);
  const program = assembleZ80(filesOf(source), { dialect: options.dialect, origin: options.org });
  return {
    segments: program.segments.map(({ origin, bytes }) => ({
      origin: hex(origin, 16),
      hex: Array.from(bytes, (byte) => hexDigits(byte, 2)).join(''),
    })),
    symbols: Object.fromEntries(
      program.symbols.map(({ name, value }) => [name, hex(value, symbolBits(value))]),
    ),
    ...(options.listing && { listing: formatListing(program) }),
  };
}
