import { decodeText, encodingNote } from '../../../base/text.ts';
import { InputError } from '../../../base/errors.ts';
import { binaryGroups, isBinaryDxf } from './binary.ts';

/** A DXF file is a list of these: a code that says what the value means, and the value. */
export interface Group {
  code: number;
  value: string;
  /** Where it is in the file: a line, or in a binary file a byte. */
  position: number;
}

const CODE_PAGES: Readonly<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
/** How far into a file to look for the code page. */
const HEADER_BYTES = 4096;

/** Files before AutoCAD 2007 are in the Windows code page that their header names. */
function codePageOf(bytes: Uint8Array): string | undefined {
  const header = String.fromCharCode(...bytes.subarray(0, HEADER_BYTES));
  const page = /\$DWGCODEPAGE[\s\S]{1,16}?ANSI_(874|93[26]|949|950|125[0-8])/i.exec(header)?.[1];
  return page && (CODE_PAGES[page] ?? `windows-${page}`);
}

/** What to tell the user if the file's text is not Unicode and its header names no code page. */
export function dxfEncodingNote(bytes: Uint8Array): string | undefined {
  if (codePageOf(bytes)) return undefined;
  if (!isBinaryDxf(bytes)) return encodingNote(bytes);
  // Only the text groups of a binary file have an encoding.
  let note: string | undefined;
  const groups = binaryGroups(bytes, (text) => (note ??= encodingNote(text)) ?? '');
  for (let done = false; !done && !note;) done = Boolean(groups.next().done);
  return note;
}

/** A type or a coordinate is never empty, so an empty line in its place is stray spacing. */
const neverEmpty = (code: number): boolean => code === 0 || (code >= 10 && code <= 99) || (code >= 210 && code <= 239);

function* textGroups(text: string): Generator<Group> {
  const lines = /([^\n]*)\n?/y;
  let position = 0;
  const nextLine = (): string | undefined =>
    lines.lastIndex < text.length ? (position++, lines.exec(text)![1].trim()) : undefined;
  const nextFilled = (): string | undefined => {
    let line = nextLine();
    while (line === '') line = nextLine();
    return line;
  };
  // As after line endings were converted twice.
  const doubleSpaced = /^[ \t]*0[ \t]*\n\n[ \t]*SECTION/im.test(text.slice(0, HEADER_BYTES));
  for (let first = true, line = nextFilled(); line !== undefined; first = false, line = nextFilled()) {
    if (!/^-?\d{1,4}$/.test(line)) {
      const found = `Line ${position} has ${JSON.stringify(line.slice(0, 40))} where a group code, a whole number, belongs.`;
      throw new InputError(`${first ? 'This is not a DXF file' : 'The DXF file is damaged'}. ${found}`);
    }
    const code = Number(line);
    if (doubleSpaced) nextLine();
    const value = neverEmpty(code) ? nextFilled() : nextLine();
    if (value !== undefined) yield { code, value, position };
  }
}

/** The groups of a text or binary DXF file, and the word for their positions. */
export function groupsIn(bytes: Uint8Array): { groups: Iterable<Group>; counting: 'line' | 'byte' } {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (/^AC10\d\d/.test(start)) throw new InputError('This is a DWG file. Save it from your CAD program as DXF.');
  const page = codePageOf(bytes);
  if (isBinaryDxf(bytes)) return { groups: binaryGroups(bytes, (text) => decodeText(text, page)), counting: 'byte' };
  return { groups: textGroups(decodeText(bytes, page)), counting: 'line' };
}
