// Standard output and standard error. Writes block, so a slow reader holds a long trace back, and a
// failed write is an exception at the place that made it.

import { writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { errorCode, explained, whenReady } from '../system-error.js';
import { escapeControls } from './text.js';

export const STANDARD_OUTPUT = 1;
export const STANDARD_ERROR = 2;

/** The reader has gone away, as `head` does. */
export class OutputClosed extends Error {}

function writeAll(descriptor: number, content: string | Uint8Array): void {
  if (isatty(descriptor)) {
    // Only Node's own streams know how a Windows console takes text.
    (descriptor === STANDARD_OUTPUT ? process.stdout : process.stderr).write(content);
    return;
  }
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  let written = 0;
  while (written < bytes.length) written += whenReady(() => writeSync(descriptor, bytes, written));
}

export function writeOutput(content: string | Uint8Array): void {
  try {
    writeAll(STANDARD_OUTPUT, content);
  } catch (error) {
    const isClosed = errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET';
    throw isClosed ? new OutputClosed() : explained(error, 'write to standard output');
  }
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}

export function printLines(lines: readonly string[]): void {
  writeOutput(joined(lines));
}

export function printJson(document: unknown): void {
  // JSON escapes only the ASCII control characters.
  const unicodeEscape = (code: number): string => `\\u${code.toString(16).padStart(4, '0')}`;
  const lines = JSON.stringify(document, undefined, 2).split('\n');
  printLines(lines.map((line) => escapeControls(line, unicodeEscape)));
}

export function printErrorLines(lines: readonly string[]): void {
  try {
    writeAll(STANDARD_ERROR, joined(lines));
  } catch {
    // There is nowhere left to say it, and the exit status still tells.
  }
}
