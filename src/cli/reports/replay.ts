// The `longhand run` command that replays a counterexample.

import { asm, type CheckedRoutine, type CheckOptions, InputError } from '../../index.js';
import type { InputFile } from '../read-files.js';
import { escapeControls } from '../terminal/text.js';

type Flags = Pick<CheckOptions, 'platform' | 'dialect' | 'org' | 'maxCycles'>;

function shellWord(word: string): string {
  if (/^[\w./:@%+-][\w./:@%+,=-]*$/.test(word)) return word;
  const quoted = `'${word.replaceAll("'", "'\\''")}'`;
  return escapeControls(quoted, (code) => {
    const bytes = Buffer.from(String.fromCharCode(code)).toString('hex');
    return `'$'${bytes.replace(/../g, '\\x$&')}''`;
  });
}

/** `check` takes files as separate programs if it can, while `run` always joins them. */
function areSeparate(files: readonly InputFile[], { dialect, org }: Flags): boolean {
  try {
    for (const file of files) asm([file], { dialect, org });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function optionWords({ entry, file, counterexample }: CheckedRoutine, flags: Flags): string[] {
  const settings = Object.entries(counterexample?.set ?? {}).map(([place, value]) => `${place}=${value}`);
  const options = {
    // A first instruction with no label is named after its file.
    '--entry': entry === file ? undefined : entry,
    '--set': settings.join(','),
    '--platform': flags.platform,
    '--dialect': flags.dialect,
    '--org': flags.org === undefined ? undefined : `0x${flags.org.toString(16).toUpperCase()}`,
    '--max-cycles': flags.maxCycles?.toString(),
  };
  return Object.entries(options).flatMap(([option, value]) => (value ? [option, value] : []));
}

export function replayCommands(
  files: readonly InputFile[],
  flags: Flags,
): (routine: CheckedRoutine) => string | undefined {
  let separate: boolean | undefined;
  return (routine) => {
    if (!routine.counterexample) return undefined;
    separate ??= files.length > 1 && areSeparate(files, flags);
    const paths = files.filter(({ name }) => !separate || name === routine.file).map(({ path }) => path);
    const options = optionWords(routine, flags);
    const looksLikeOption = paths.some((path) => /^-./.test(path));
    const words = looksLikeOption ? [...options, '--', ...paths] : [...paths, ...options];
    return ['longhand', 'run', ...words].map(shellWord).join(' ');
  };
}
