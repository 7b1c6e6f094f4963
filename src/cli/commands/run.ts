import type { Command } from 'commander';
import { type RunOptions, type RunStep, run } from '../../index.js';
import { Status } from '../failure.js';
import { readFiles } from '../read-files.js';
import { fileLine, runReport, TRACE_HEADING, traceLine } from '../reports/run.js';
import { printJson, printLines } from '../terminal/streams.js';
import { addCommonOptions, type CommonFlags, examples, maxCyclesOption, originOption } from './options.js';

/** A write for each line would take most of a long trace's time. */
const LINES_PER_WRITE = 200;

type RunFlags = CommonFlags & Pick<RunOptions, 'entry' | 'set' | 'trace' | 'org' | 'maxCycles'>;

function runFiles(paths: readonly string[], flags: RunFlags): void {
  const files = readFiles(paths);
  const isStreaming = flags.trace && !flags.json;
  const unprinted = isStreaming ? [TRACE_HEADING] : [];
  let latestFile: string | undefined;
  const onStep = (step: RunStep): void => {
    if (files.length > 1 && step.file !== undefined && step.file !== latestFile)
      unprinted.push(fileLine(step.file));
    latestFile = step.file;
    unprinted.push(traceLine(step));
    if (unprinted.length >= LINES_PER_WRITE) printLines(unprinted.splice(0));
  };

  const result = run(files, isStreaming ? { ...flags, trace: false, onStep } : flags);
  if (flags.json) printJson(result);
  else printLines([...unprinted, ...(isStreaming ? [''] : []), ...runReport(result)]);
  process.exitCode = result.stop.reason === 'returned' ? Status.Holds : Status.Broken;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('call a routine once, and show the registers when it returns')
    .argument('<file...>', 'assembly source, or - for standard input')
    .option('--entry <label>', 'where to start: a label or FILE:LINE (default: the first instruction)')
    .option(
      '--set <place=value,...>',
      'registers, flags and memory on entry; the rest are zero',
      (more: string, earlier?: string) => (earlier === undefined ? more : `${earlier},${more}`),
    )
    .option('--trace', 'print each instruction with what it changed')
    .addOption(originOption())
    .addOption(maxCyclesOption());
  addCommonOptions(command);
  command
    .action(runFiles)
    .addHelpText(
      'after',
      examples(
        ['longhand run mul.asm --set H=6,E=13', 'multiply 6 by 13'],
        ['longhand run mul.asm --entry mul --set H=0xFF,E=2,CF=1 --trace', 'watch each step'],
        ["printf 'inc (hl)\\nret\\n' | longhand run - --set 'HL=0x9000,[HL]:u16=1000'", 'set memory'],
      ),
    );
}
