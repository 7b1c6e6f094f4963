import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = process.env.LONGHAND_VECTORS ?? fileURLToPath(new URL('../../../shared', import.meta.url));

/** The path of an outside test file. A missing one is a failure. */
export function sharedFile(name) {
  const path = join(root, name);
  if (!existsSync(path)) throw new Error(`${path} is missing: see docs/contributing.md`);
  return path;
}
