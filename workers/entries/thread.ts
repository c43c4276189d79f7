// The entry point of the command's threads.
import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { solveCore } from '../../src/stokes/core/solve.ts';
import type { CoreSolution, CoreTask } from '../../src/stokes/types.ts';
import { nodeEndpoint } from '../pool/node-endpoint.ts';

const api = { solve: (task: CoreTask): CoreSolution => solveCore(task) };

export type ThreadApi = typeof api;

expose(api, nodeEndpoint(parentPort!));
