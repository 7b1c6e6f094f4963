import { isatty } from 'node:tty';
import type { Command } from 'commander';
import { type AsmOptions, asm, InputError } from '../../index.js';
import { readFiles } from '../read-files.js';
import { asmSummary, flatBinary, hexDump } from '../reports/asm.js';
import { printJson, printLines, STANDARD_OUTPUT } from '../terminal/streams.js';
import { printable } from '../terminal/text.js';
import { destinationOf } from '../write-file.js';
import { addCommonOptions, type CommonFlags, examples, originOption } from './options.js';

interface AsmFlags extends CommonFlags, AsmOptions {
  readonly output?: string;
}

function assemble(paths: readonly string[], flags: AsmFlags): void {
  const { output } = flags;
  const files = readFiles(paths);
  const destination = output === undefined ? undefined : destinationOf(output, files);
  if (destination?.isStandardOutput && (flags.json || flags.listing || isatty(STANDARD_OUTPUT))) {
    throw new InputError('the binary cannot go to a terminal, or share standard output with text', {
      hint: 'give -o the name of a file',
    });
  }

  const result = asm(files, flags);
  destination?.write(flatBinary(result));
  if (flags.json) printJson(result);
  else if (result.listing !== undefined) printLines(result.listing.split('\n').slice(0, -1).map(printable));
  else if (output === undefined) printLines(hexDump(result));
  else if (!destination?.isStandardOutput) printLines([asmSummary(result, output)]);
}

export function addAsm(program: Command): void {
  const command = program
    .command('asm')
    .description('assemble source, and print or save its bytes')
    .argument('<file...>', 'assembly source, or - for standard input')
    .option('-o, --output <file>', 'write a flat binary, with any gaps filled with zeros')
    .option('--listing', 'print each line beside its address and bytes')
    .addOption(originOption());
  addCommonOptions(command);
  command
    .action(assemble)
    .addHelpText(
      'after',
      examples(
        ['longhand asm mul.asm', 'print the bytes'],
        ['longhand asm mul.asm --listing', 'print them beside the source'],
        ['longhand asm mul.asm --org 0x4000 -o mul.bin', 'write a binary to load at 0x4000'],
      ),
    );
}
