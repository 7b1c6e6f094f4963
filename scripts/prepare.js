// npm runs this after `npm ci`, before packing and on an install from git, and all of those must build.
// It also runs it for every `npx longhand` in a checkout, which must not wait for a build each time.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const isNpx = process.env.npm_command === 'exec';
if (!isNpx || !existsSync('dist/bin/main.js')) {
  const command = isNpx && !existsSync('node_modules/typescript') ? 'npm ci --include=dev' : 'npm run build';
  process.exitCode = spawnSync(command, { shell: true, stdio: 'inherit' }).status ?? 1;
}
