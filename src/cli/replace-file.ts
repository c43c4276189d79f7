import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { writeAll } from './descriptors.ts';
import { codeOf, explainingFaults } from './file-faults.ts';

const UNCHANGED = -1;
/** Only root may give a file away, and some disks, such as FAT, know neither owners nor modes. */
const NOT_POSSIBLE = ['EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS'];

function ifPossible(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (!NOT_POSSIBLE.includes(codeOf(error))) throw error;
  }
}

function copyPermissions(file: number, { uid, gid, mode }: Stats): void {
  ifPossible(() => fchownSync(file, UNCHANGED, gid));
  ifPossible(() => fchownSync(file, uid, UNCHANGED));
  ifPossible(() => fchmodSync(file, mode & 0o7777));
}

/**
 * Writes beside `path` and renames, so that it holds either all of the data or what it held before. `old` is the file
 * there now.
 */
export function replaceFile(path: string, data: string | Uint8Array, old?: Stats): void {
  // A rename would get round a file's write protection.
  if (old) accessSync(path, constants.W_OK);
  const temporary = join(dirname(path), `.runnel-${randomBytes(6).toString('hex')}.tmp`);
  const file = explainingFaults(`write in the folder of ${path}`, () => openSync(temporary, 'wx', old ? 0o600 : 0o666));
  try {
    try {
      writeAll(file, data);
      if (old) copyPermissions(file, old);
      // Some disks report that they are full only now.
      ifPossible(() => fsyncSync(file));
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
