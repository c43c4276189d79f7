import { closeSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { within } from '../design/file/values.ts';
import { LIMITS } from '../design/limits.ts';
import { readDesign } from '../design/read.ts';
import type { Design } from '../design/types.ts';
import { InputError } from '../numerics/errors.ts';

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 2 ** 20;

/** Faults of the path that was given. Any other, such as a full disk, is not the input's. */
const PATH_FAULTS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'the name is too long',
};

function onPath<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const fault = PATH_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw fault ? new InputError(`Cannot ${action}: ${fault}.`) : error;
  }
}

/** "-" is standard input. Reading stops at the limit, also for a pipe, whose size is not known beforehand. */
export function readInput(path: string, mostBytes: number = LIMITS.fileBytes): Uint8Array {
  return onPath(`read ${path}`, () => {
    const file = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
    try {
      const chunks: Uint8Array[] = [];
      const stated = fstatSync(file).size;
      for (let total = 0; Math.max(total, stated) <= mostBytes; ) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const count = readSync(file, chunk);
        if (count === 0) return Buffer.concat(chunks);
        chunks.push(count < CHUNK_BYTES ? Buffer.from(chunk.subarray(0, count)) : chunk);
        total += count;
      }
      throw new InputError(`${path} is too large: the limit is ${mostBytes / 2 ** 20} MB.`);
    } finally {
      if (file !== STANDARD_INPUT) closeSync(file);
    }
  });
}

export function loadDesign(path: string): Design {
  const bytes = readInput(path);
  return within(path === '-' ? 'standard input' : path, () => readDesign(bytes));
}

export const writeOutput = (path: string, data: string | Uint8Array): void => onPath(`write ${path}`, () => writeFileSync(path, data));
