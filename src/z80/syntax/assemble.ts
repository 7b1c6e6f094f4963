// The Z80 assembler: source files in, a program out. Anything wrong with the source is an InputError.

import { Defines } from '../../assembler/defines.js';
import { LIMITS } from '../../assembler/limits.js';
import { errorAt } from '../../assembler/place.js';
import type { Program, SourceFile } from '../../assembler/program.js';
import { type SymbolEntry, SymbolTable } from '../../assembler/symbols.js';
import { InputError } from '../../errors/input-error.js';
import type { DialectName } from './dialects.js';
import { type Assembly, readFile } from './file-reader.js';
import { FinalPass } from './final-pass.js';
import { MEMORY_SIZE, Pass } from './pass.js';
import { TemporaryLabels } from './temporary-labels.js';

export interface AssembleOptions {
  /** Detected in each file when absent. */
  readonly dialect?: DialectName;
  /** Where the code starts, unless the source sets it. */
  readonly origin?: number;
}

const DEFAULT_ORIGIN = 0x8000;

/** The files follow one another in memory, and share their global symbols. */
export function assembleZ80(files: readonly SourceFile[], options: AssembleOptions = {}): Program {
  const { dialect, origin = DEFAULT_ORIGIN } = options;
  if (!Number.isInteger(origin) || origin < 0 || origin >= MEMORY_SIZE) {
    throw new InputError(`the origin ${origin} is not an address`, { hint: 'it must be from 0 to $FFFF' });
  }
  const symbols = new SymbolTable();
  const assembly: Assembly = {
    symbols,
    defines: new Defines(),
    temporaries: new TemporaryLabels(),
    statements: [],
    firstPass: new Pass(symbols, origin),
  };
  for (const file of files) readFile(file, dialect, assembly);
  settle(assembly, origin);

  const finalPass = new FinalPass(symbols, origin);
  for (const statement of assembly.statements) finalPass.run(statement);
  return finalPass.program();
}

/** Repeats passes until one changes no symbol, so that values may be used above their definitions. */
function settle({ symbols, statements }: Assembly, origin: number): void {
  const entries = symbols.entries();
  for (let count = 2; ; count++) {
    const before = entries.map(numberIn);
    const pass = new Pass(symbols, origin);
    for (const statement of statements) pass.run(statement);
    const changed = entries.find((entry, index) => numberIn(entry) !== before[index]);
    if (!changed) return;
    if (count === LIMITS.passes) {
      const message = `the value of \`${changed.written}\` has not settled within the limit of ${LIMITS.passes} passes`;
      throw errorAt(changed.place, message, 'define what sizes, origins and constants use above them');
    }
  }
}

function numberIn({ value }: SymbolEntry): number | undefined {
  return typeof value === 'number' ? value : undefined;
}
