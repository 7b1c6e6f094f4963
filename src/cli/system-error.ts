import { getSystemErrorMap } from 'node:util';
import { InputError } from '../index.js';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Puts a refusal by the operating system in plain words. Any other error stays as it is. */
export function explained(error: unknown, attempt: string, file?: string): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const reason = errorCode(error) === 'EISDIR' ? 'it is a folder' : getSystemErrorMap().get(errno)?.[1];
  return new InputError(`cannot ${attempt}: ${reason ?? errorCode(error)}`, { file });
}

const PAUSE_MILLISECONDS = 5;

/** Repeats a read or write until a non-blocking pipe or terminal is ready for it. */
export function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS);
    }
  }
}
