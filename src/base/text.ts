/**
 * Detects UTF-16, by its byte-order mark or else by a zero byte in the first character, which is ASCII in every format
 * that is read.
 */
function wideEncoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

/** Windows-1252's characters 0x80 to 0x9f, which some Node versions decode as Latin-1's control codes. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The share of non-ASCII characters that must be valid for a damaged file to be read as UTF-8. */
const MOSTLY = 0.75;

/**
 * Whether most non-ASCII characters decode as UTF-8. One stray byte must not garble all of a file's accents and µ
 * signs.
 */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const foreign = new TextDecoder().decode(bytes).replace(/[^\x80-\uFFFF]+/g, '');
  return foreign.replaceAll('\uFFFD', '').length >= MOSTLY * foreign.length;
}

function decode(bytes: Uint8Array, legacy: string): string {
  const wide = wideEncoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  if (isUtf8(bytes) || isMostlyUtf8(bytes)) return new TextDecoder().decode(bytes);
  return new TextDecoder(legacy)
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
}

/** What to tell the user if `decodeText`, given no code page, has to guess. */
export function encodingNote(bytes: Uint8Array): string | undefined {
  if (wideEncoding(bytes) || isUtf8(bytes)) return undefined;
  const guess = isMostlyUtf8(bytes) ? 'UTF-8 with stray bytes' : 'Windows-1252';
  return `The file is not valid UTF-8 or UTF-16, so its encoding was guessed to be ${guess}. If names look wrong, save it as UTF-8.`;
}

/**
 * A file's text, with \n for every line ending. Bytes that are neither UTF-8 nor UTF-16 are read in the `legacy` code
 * page.
 */
export function decodeText(file: Uint8Array | string, legacy = 'windows-1252'): string {
  const text = typeof file === 'string' ? file : decode(file, legacy);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}
