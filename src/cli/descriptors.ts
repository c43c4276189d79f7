import { readSync, writeSync } from 'node:fs';
import { codeOf } from './file-faults.ts';

export const STANDARD_INPUT = 0;
export const STANDARD_OUTPUT = 1;

/** The wait before trying a pipe that was not ready again. */
const RETRY_MS = 2;
/** Windows reports a pipe whose other end has closed as EOF. */
const PIPE_CLOSED = ['EPIPE', 'EOF'];

/** The count of bytes moved, or 0 once a pipe has closed. A non-blocking pipe that is not ready is tried again. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (PIPE_CLOSED.includes(codeOf(error))) return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** Returns the count of bytes read, which is 0 only at the end. */
export const readSome = (descriptor: number, buffer: Uint8Array): number =>
  whenReady(() => readSync(descriptor, buffer));

/**
 * One write may take only part of the data, and only the next says why. A reader that stops early, such as head, is no
 * failure.
 */
export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let written = 0; written < bytes.length;) {
    const count = whenReady(() => writeSync(descriptor, bytes, written));
    if (count === 0) return;
    written += count;
  }
}
