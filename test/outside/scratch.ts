import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Runs `use` on the path of a file with these contents, in a folder of its own. */
export function withFile(name, contents, use) {
  const folder = mkdtempSync(join(tmpdir(), 'runnel-'));
  try {
    writeFileSync(join(folder, name), contents);
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
