import {
  type BigIntStats,
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { InputError } from '../base/errors.ts';
import { STANDARD_INPUT, STANDARD_OUTPUT, writeAll } from './descriptors.ts';
import { explainingFaults } from './file-faults.ts';
import { replaceFile } from './replace-file.ts';

/** Where /dev/stdout and its like lead, on macOS and on Linux. */
const DESCRIPTOR_FOLDERS = ['/dev/fd', `/proc/${process.pid}/fd`];
const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const outputName = (path: string): string => (path === '-' ? 'standard output' : path);

/** The path at the end of any links, which need not exist yet, or the open descriptor that they name. */
function destinationOf(path: string): string | number {
  if (path === '-') return STANDARD_OUTPUT;
  // This also throws if the links go round in a circle.
  const isNew = !statSync(path, { throwIfNoEntry: false });
  const folder = realpathSync.native(dirname(path));
  if (!isNew && DESCRIPTOR_FOLDERS.includes(folder) && /^\d+$/.test(basename(path))) return Number(basename(path));
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    return join(folder, basename(path), path.endsWith(sep) ? sep : '');
  const link = readlinkSync(path);
  return destinationOf(isAbsolute(link) ? link : `${folder}${sep}${link}`);
}

/** A path that cannot be looked at is left for the read or the write to explain. */
function regularFileAt(path: string, standard: number): BigIntStats | undefined {
  try {
    const stats = path === '-' ? fstatSync(standard, { bigint: true }) : statSync(path, { bigint: true });
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

function isSameFile(input: string, output: string): boolean {
  const [read, written] = [regularFileAt(input, STANDARD_INPUT), regularFileAt(output, STANDARD_OUTPUT)];
  if (!read || !written) return false;
  // Some network drives give every file the number 0.
  if (read.ino === 0n) return input !== '-' && destinationOf(input) === destinationOf(output);
  return read.dev === written.dev && read.ino === written.ino;
}

/** Refuses an output that is the input under any name: the same path, a link or a redirection. Either may be "-". */
export function refuseOutputOntoInput(input: string, output: string): void {
  if (!isSameFile(input, output)) return;
  const source = input === '-' ? 'the file on standard input' : `the input, ${input}`;
  throw new InputError(`Cannot write ${outputName(output)}: it is ${source}. Choose another output.`);
}

export const isStandardOutput = (path: string): boolean =>
  explainingFaults(`write ${path}`, () => destinationOf(path) === STANDARD_OUTPUT);

function writeDescriptor(descriptor: number, data: string | Uint8Array): void {
  // Windows shows µ rightly only through Node's own terminal stream.
  if (descriptor === STANDARD_OUTPUT && isatty(descriptor)) process.stdout.write(data);
  else writeAll(descriptor, data);
}

/** Unlike console.log, this fails if the line is cut off. */
export const print = (line: string): void =>
  explainingFaults('write standard output', () => writeDescriptor(STANDARD_OUTPUT, `${line}\n`));

function writeDevice(path: string, data: string | Uint8Array): void {
  const device = openSync(path, 'w');
  try {
    writeAll(device, data);
  } finally {
    closeSync(device);
  }
}

/** Holds Ctrl+C back until `work` is over, so that it leaves no temporary file. */
async function uninterrupted(work: () => void): Promise<void> {
  const raiseAgain = (signal: NodeJS.Signals): void => void process.kill(process.pid, signal);
  for (const signal of INTERRUPTS) process.once(signal, raiseAgain);
  try {
    work();
  } finally {
    // Signals arrive between turns of the event loop, and the first turn may already be past that point.
    await nextTurn();
    await nextTurn();
    for (const signal of INTERRUPTS) process.off(signal, raiseAgain);
  }
}

/** "-" is standard output. Devices and pipes are written directly. A file is replaced whole or not at all. */
export async function writeOutput(path: string, data: string | Uint8Array): Promise<void> {
  const writing = <Result>(work: () => Result): Result => explainingFaults(`write ${outputName(path)}`, work);
  const destination = writing(() => destinationOf(path));
  if (typeof destination === 'number') return writing(() => writeDescriptor(destination, data));
  const old = writing(() => statSync(path, { throwIfNoEntry: false }));
  if (old && !old.isFile()) return writing(() => writeDevice(path, data));
  const action = old ? `replace ${path}, which is left as it was` : `write ${path}`;
  await uninterrupted(() => explainingFaults(action, () => replaceFile(destination, data, old)));
}
