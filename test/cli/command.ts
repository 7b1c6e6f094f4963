// Runs the built command as a user would, in a folder of its own.

import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const MAIN = fileURLToPath(new URL('../../dist/bin/main.js', import.meta.url));

export interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Folder {
  readonly path: string;
  /** Runs a line of bash, in which `longhand` is the command under test. */
  shell(line: string): Promise<Outcome>;
}

export function runShell(line: string, cwd: string): Promise<Outcome> {
  const prelude = 'longhand() { "$NODE" "$MAIN" "$@"; }; set -o pipefail';
  const env = { ...process.env, NODE: process.execPath, MAIN };
  const child = spawn('bash', ['-c', `${prelude}\n${line}`], { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  const [stdout, stderr] = [child.stdout, child.stderr].map((stream) => {
    const chunks: Buffer[] = [];
    stream.on('data', (chunk) => chunks.push(chunk));
    return () => Buffer.concat(chunks).toString();
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status) => resolve({ status, stdout: stdout(), stderr: stderr() }));
  });
}

/** It is removed after the tests of the file. */
export function folderWith(files: Readonly<Record<string, string>>): Folder {
  const path = mkdtempSync(join(tmpdir(), 'longhand-'));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(path, name), content);
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return { path, shell: (line) => runShell(line, path) };
}
