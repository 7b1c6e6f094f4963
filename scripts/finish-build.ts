// What `tsc` leaves undone: the output of deleted sources goes, and the command becomes executable.

import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';

function prune(output: string, sources: string): void {
  for (const entry of readdirSync(output, { withFileTypes: true })) {
    const source = join(sources, entry.name.replace(/\.(?:d\.ts|js)$/, '.ts'));
    if (!existsSync(source)) rmSync(join(output, entry.name), { recursive: true, force: true });
    else if (entry.isDirectory()) prune(join(output, entry.name), source);
  }
}

prune('dist', 'src');
chmodSync('dist/cli/main.js', 0o755);
