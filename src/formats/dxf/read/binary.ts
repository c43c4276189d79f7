import type { Group } from './groups.ts';

const SENTINEL = 'AutoCAD Binary DXF\r\n\x1a\0';

type Width = 'double' | 'int8' | 'int16' | 'int32' | 'int64' | 'chunk';

/** Ranges of group codes by the type of their value, from Autodesk's DXF reference. All others are text. */
const RANGES: readonly (readonly [first: number, last: number, width: Width])[] = [
  [10, 59, 'double'],
  [60, 79, 'int16'],
  [90, 99, 'int32'],
  [110, 149, 'double'],
  [160, 169, 'int64'],
  [170, 179, 'int16'],
  [210, 239, 'double'],
  [270, 289, 'int16'],
  [290, 299, 'int8'],
  [310, 319, 'chunk'],
  [370, 389, 'int16'],
  [400, 409, 'int16'],
  [420, 429, 'int32'],
  [440, 459, 'int32'],
  [460, 469, 'double'],
  [1004, 1004, 'chunk'],
  [1010, 1059, 'double'],
  [1060, 1070, 'int16'],
  [1071, 1071, 'int32'],
];

const READERS: Record<Width, (view: DataView, at: number) => [value: number, size: number]> = {
  double: (view, at) => [view.getFloat64(at, true), 8],
  int8: (view, at) => [view.getUint8(at), 1],
  int16: (view, at) => [view.getInt16(at, true), 2],
  int32: (view, at) => [view.getInt32(at, true), 4],
  int64: (view, at) => [Number(view.getBigInt64(at, true)), 8],
  chunk: (view, at) => [0, 1 + view.getUint8(at)],
};

/** The longest group that is not text. */
const PADDING = 12;

export const isBinaryDxf = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(0, SENTINEL.length)) === SENTINEL;

export function* binaryGroups(file: Uint8Array, decode: (text: Uint8Array) => string): Generator<Group> {
  const bytes = new Uint8Array(file.length + PADDING);
  bytes.set(file);
  const view = new DataView(bytes.buffer);
  // R12 writes a code in one byte, or as 255 and two more. Later versions always take two.
  const shortCodes = bytes[SENTINEL.length + 1] !== 0;
  for (let at = SENTINEL.length; at < file.length;) {
    const position = at;
    const short = shortCodes && bytes[at] !== 255;
    if (shortCodes && !short) at++;
    const code = short ? bytes[at] : view.getUint16(at, true);
    at += short ? 1 : 2;
    const width = RANGES.find(([first, last]) => code >= first && code <= last)?.[2];
    const end = width ? at : bytes.indexOf(0, at);
    const [value, size] = width ? READERS[width](view, at) : [decode(bytes.subarray(at, end)).trim(), end + 1 - at];
    at += size;
    if (at <= file.length) yield { code, value: String(value), position };
  }
}
