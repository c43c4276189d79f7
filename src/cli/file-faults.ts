import { InputError } from '../base/errors.ts';

/** Faults of the path that was given, which is then refused. */
const PATH_FAULTS: Record<string, string | undefined> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links go round in a circle',
};

const MACHINE_FAULTS: Record<string, string | undefined> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on the size of a file',
  EIO: 'the device reports a fault',
  EBUSY: 'it is in use',
  EBADF: 'it is not open for that',
  ENXIO: 'it is neither a file nor a device that can be opened',
};

export const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Puts a failure of the file system in plain words, as "Cannot `action`: the cause." */
export function explainingFaults<Result>(action: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const code = codeOf(error);
    if (!code) throw error;
    const message = `Cannot ${action}: ${PATH_FAULTS[code] ?? MACHINE_FAULTS[code] ?? (error as Error).message}.`;
    throw PATH_FAULTS[code] ? new InputError(message) : new Error(message, { cause: error });
  }
}
