// Compiles each src/numerics/assembly/<name>/index.ts to src/numerics/<name>.generated.ts, which holds the module as base64.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const numerics = fileURLToPath(new URL('../src/numerics', import.meta.url));
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--importMemory', '--use', 'abort='];

async function compile(entry) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([entry, '--outFile', 'module.wasm', ...FLAGS], {
    writeFile: (_name, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`${entry} did not compile:\n${stderr.toString()}`);
  return Buffer.from(binary).toString('base64');
}

for (const name of readdirSync(join(numerics, 'assembly'))) {
  const folder = join(numerics, 'assembly', name);
  const output = join(numerics, `${name}.generated.ts`);
  const changed = Math.max(...readdirSync(folder).map((file) => statSync(join(folder, file)).mtimeMs));
  if (existsSync(output) && statSync(output).mtimeMs > changed) continue;
  writeFileSync(output, `export const wasmBase64: string =\n  '${await compile(join(folder, 'index.ts'))}';\n`);
}
