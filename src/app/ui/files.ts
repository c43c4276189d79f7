const REVOKE_AFTER_MS = 60_000;

export function download(
  fileName: string,
  contents: Blob | string | Uint8Array,
  type = 'application/octet-stream',
): void {
  const blob = contents instanceof Blob ? contents : new Blob([contents as BlobPart], { type });
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(blob), download: fileName });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}

/** Asks for one file. Null if the user cancels. */
export function pickFile(accept: string): Promise<File | null> {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  return new Promise((resolve) => {
    input.onchange = () => resolve(input.files?.[0] ?? null);
    input.oncancel = () => resolve(null);
    input.click();
  });
}

/** A file name that every system accepts, from a design's name. */
export function fileNameFor(name: string | undefined, extension: string): string {
  const words = (name ?? '').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['design'];
  return `${[...words.join('-').toLowerCase()].slice(0, 60).join('')}.${extension}`;
}
