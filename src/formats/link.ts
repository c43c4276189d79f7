// A share link is the app's address, then #d=, then the design's JSON, raw-deflated, in unpadded base64url.
import { deflateSync, Inflate, strToU8 } from 'fflate';
import { LIMITS } from '../design/limits.ts';
import { readDesign } from '../design/file/read.ts';
import type { Design } from '../design/types.ts';
import { designToJson } from '../design/file/write.ts';
import { InputError } from '../base/errors.ts';

/** Deflate expands at most 1,032 times, so one step of this many bytes overshoots the limit by 4 MB at worst. */
const STEP = 4096;

const damaged = (): InputError =>
  new InputError(
    'This link is cut off or damaged, so its design cannot be read. Ask for the whole link, or for the design file.',
  );

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Also takes what mail programs make of a link: escapes, line breaks, and punctuation from the sentence around it. */
function fromBase64Url(text: string): Uint8Array {
  const [letters] = /^[\w+/-]*/.exec(decodeURIComponent(text).replace(/\s/g, ''))!;
  return Uint8Array.from(atob(letters.replaceAll('-', '+').replaceAll('_', '/')), (letter) => letter.charCodeAt(0));
}

function inflateWithinLimit(packed: Uint8Array): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((chunk) => {
    size += chunk.length;
    if (size > LIMITS.fileBytes)
      throw new InputError(`This link holds a design over the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`);
    chunks.push(chunk);
  });
  for (let start = 0; start < packed.length; start += STEP) {
    inflater.push(packed.subarray(start, start + STEP), start + STEP >= packed.length);
  }
  if (size === 0) throw damaged();
  const whole = new Uint8Array(size);
  for (const chunk of chunks.reverse()) whole.set(chunk, (size -= chunk.length));
  return whole;
}

/** The link that opens `design` in the app at `address`. */
export function writeLink(design: Design, address: string): string {
  const json = strToU8(JSON.stringify(designToJson(design)));
  return `${address}#d=${toBase64Url(deflateSync(json, { level: 9 }))}`;
}

/** The design in a link, or in its part from the # on. */
export function readLink(link: string): Design {
  const start = link.indexOf('#d=');
  if (start < 0) throw new InputError('This is not a Runnel link: it has no "#d=".');
  let json: Uint8Array;
  try {
    json = inflateWithinLimit(fromBase64Url(link.slice(start + 3)));
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  return readDesign(json);
}
