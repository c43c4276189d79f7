import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { InputError } from '../base/errors.ts';

const LOOPBACK = '127.0.0.1';
const DEFAULT_PORT = 4173;
const PORTS_TRIED = 20;

export const usage = `runnel serve [--port N]

Serves the designer on this machine only, until Ctrl+C.

  --port    0 takes any free port. Default: ${DEFAULT_PORT}, or the next free one`;

const TYPES: Record<string, string | undefined> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.ico': 'image/x-icon',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
};

/** The file that an address names, if it lies within `root`. */
function fileAt(root: string, address: string): string | undefined {
  try {
    const path = decodeURIComponent(address.split('?')[0]);
    const file = join(root, path.endsWith('/') ? `${path}index.html` : path);
    return file.startsWith(join(root, sep)) ? file : undefined;
  } catch {
    return undefined;
  }
}

async function answer(root: string, { method, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  const file = fileAt(root, url);
  const contents = file && (await readFile(file).catch(() => undefined));
  if (!contents) return void response.writeHead(404, { 'Content-Type': TYPES['.txt'] }).end('Not found\n');
  response.writeHead(200, {
    'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
    'Content-Length': contents.length,
    'Cache-Control': 'no-cache',
    'X-Content-Type-Options': 'nosniff',
  });
  response.end(contents);
}

/** Serves a folder on loopback, at the first free port of `tries` from `port` up. */
export async function serveFolder(root: string, port: number, tries = 1): Promise<Server> {
  const server = createServer((request, response) => void answer(root, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return server;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    if (tries > 1) return serveFolder(root, port + 1, tries - 1);
    throw new InputError(
      `Port ${port} is ${code === 'EACCES' ? 'not open to this user' : 'in use'}. Choose another with --port.`,
    );
  }
}

export async function run(args: string[]): Promise<void> {
  const { port } = parseArgs({ args, options: { port: { type: 'string' } } }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new InputError(`--port must be a whole number from 0 to 65535, not "${port}".`);
  }
  const root = fileURLToPath(new URL('../../dist/app', import.meta.url));
  if (!existsSync(join(root, 'index.html'))) throw new Error(`The app is not built in ${root}. Run "npm run build".`);
  const server = await (port === undefined
    ? serveFolder(root, DEFAULT_PORT, PORTS_TRIED)
    : serveFolder(root, Number(port)));
  console.log(`Runnel is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl+C stops it)`);
}
