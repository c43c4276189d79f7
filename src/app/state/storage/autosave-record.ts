import { readDesign } from '../../../design/file/read.ts';
import type { Design } from '../../../design/types.ts';
import { InputError } from '../../../base/errors.ts';

export const AUTOSAVE_VERSION = 1;

/** Which state of a design a record holds. */
interface Revision {
  /** Names one run of edits: from opening a design in a tab until leaving it. */
  writer: string;
  /** Rises with the writer's edits. */
  edit: number;
}

/** A design as the browser keeps it. Every version of this form must open for ever. */
export interface Autosave extends Revision {
  autosave: number;
  id: string;
  name: string;
  parts: number;
  /** The time of the last edit, in ms since 1970. */
  editedAt: number;
  /** What was stored when the writer began. */
  base: Revision | null;
  /** The design file, with its own version. */
  text: string;
}

/** A record on its way into storage. One that changes only the view never causes a conflict. */
export interface Write {
  record: Autosave;
  viewOnly: boolean;
}

export const newId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('');

/** What to do with a write, given what is stored under its id. A fork keeps both, when another tab got there first. */
export function settle({ record, viewOnly }: Write, stored: Autosave | undefined): 'write' | 'drop' | 'fork' {
  if (stored?.writer === record.writer) return stored.edit > record.edit ? 'drop' : 'write';
  if (viewOnly) return 'drop';
  return !stored || (stored.writer === record.base?.writer && stored.edit === record.base.edit) ? 'write' : 'fork';
}

export function designOf(record: Autosave): Design {
  if (record.autosave > AUTOSAVE_VERSION)
    throw new InputError('It was saved by a newer Runnel. Close all its tabs and open it again.');
  if (typeof record.text !== 'string') throw new InputError('The saved copy is damaged.');
  return readDesign(record.text);
}
