import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import adapter from 'comlink/dist/umd/node-adapter.js';

export const nodeEndpoint = (port: Worker | MessagePort): Endpoint => adapter(port);
