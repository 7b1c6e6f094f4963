import type { Command } from 'commander';
import { type CheckedRoutine, type CheckOptions, check } from '../../index.js';
import { Status } from '../failure.js';
import { readFiles } from '../read-files.js';
import { checkReport, checkSummary } from '../reports/check.js';
import { replayCommands } from '../reports/replay.js';
import { printJson, printLines } from '../terminal/streams.js';
import {
  addCommonOptions,
  addProofOptions,
  type CommonFlags,
  examples,
  maxCyclesOption,
  originOption,
} from './options.js';
import { type ProofFlags, withThreadsAndProgress } from './proof.js';

type CheckFlags = CommonFlags &
  ProofFlags &
  Pick<CheckOptions, 'contract' | 'entry' | 'compare' | 'org' | 'maxCycles'>;

async function checkFiles(paths: readonly string[], flags: CheckFlags): Promise<void> {
  const files = readFiles(paths);
  const replayOf = replayCommands(files, flags);
  const { routines } = await withThreadsAndProgress(flags, (means, progress) => {
    let reported = 0;
    const onRoutine = (routine: CheckedRoutine): void => {
      progress.clear();
      if (flags.json) return;
      const report = checkReport(routine, { replay: replayOf(routine), namesFile: files.length > 1 });
      printLines(reported++ === 0 ? report : ['', ...report]);
    };
    return check(files, { ...flags, ...means, onRoutine });
  });
  if (flags.json)
    printJson({ routines: routines.map((routine) => ({ ...routine, replay: replayOf(routine) })) });
  else if (routines.length > 1) printLines(['', checkSummary(routines)]);
  process.exitCode = routines.some(({ verdict }) => verdict === 'failed') ? Status.Broken : Status.Holds;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('try routines on every input of their contracts')
    .argument('<file...>', 'assembly source, or - for standard input')
    .option('-c, --contract <contract>', 'what the routine computes (default: each `; @check` comment)')
    .option('--entry <label>', 'the routine to check (default with -c: the first instruction)')
    .option('--compare', 'show what `gen` would write for the same contract')
    .addOption(originOption())
    .addOption(maxCyclesOption());
  addProofOptions(command);
  addCommonOptions(command);
  command
    .action(checkFiles)
    .addHelpText(
      'after',
      examples(
        ['longhand check mul.asm', 'check each routine that has a `; @check CONTRACT` comment'],
        ["longhand check mul.asm --entry mul -c 'HL = H * E keep C'", 'check one against another contract'],
        ['longhand check mul.asm --platform msx --compare', 'time it on an MSX, beside what gen would write'],
        ["printf 'add a,a\\nret\\n' | longhand check - -c 'A = A * 2'", 'read standard input'],
      ),
    );
}
