import type { Layout } from '../design/layout-types.ts';
import type { PartResponse } from '../stokes/types.ts';
import { conductanceOf } from './conductance.ts';
import type { Pieces } from './pieces.ts';

/** Every element's conductance block, for unit viscosity. An element's slots are its terminals. */
export interface Blocks {
  starts: Int32Array;
  entryStarts: Int32Array;
  entries: Float64Array;
  /** By piece: the largest and least conductance of a port. NaN when one of its elements has no response. */
  stiffest: Float64Array;
  softest: Float64Array;
}

interface Stored {
  start: number;
  stiffest: number;
  softest: number;
}

export function blocksOf({ elements, terminals }: Layout, responses: ReadonlyMap<string, PartResponse>, pieces: Pieces): Blocks {
  const starts = new Int32Array(elements.length + 1);
  const entryStarts = new Int32Array(elements.length);
  const stiffest = new Float64Array(pieces.count);
  const softest = new Float64Array(pieces.count).fill(Infinity);
  const entries: number[] = [];
  const byKey = new Map<string, Stored>();
  for (let element = 0; element < elements.length; element++) {
    const { body, firstTerminal } = elements[element];
    let stored = byKey.get(body.key);
    if (!stored) byKey.set(body.key, (stored = append(entries, body.ports.length, responses.get(body.key))));
    const piece = pieces.of[element];
    starts[element] = firstTerminal;
    entryStarts[element] = stored.start;
    stiffest[piece] = Math.max(stiffest[piece], stored.stiffest);
    softest[piece] = Math.min(softest[piece], stored.softest);
  }
  starts[elements.length] = terminals.length;
  return { starts, entryStarts, entries: new Float64Array(entries), stiffest, softest };
}

function append(entries: number[], ports: number, response?: PartResponse): Stored {
  const block = response ? conductanceOf(response) : new Float64Array(ports * ports).fill(NaN);
  const stored = { start: entries.length, stiffest: 0, softest: Infinity };
  for (const entry of block) entries.push(entry);
  for (let port = 0; port < ports && ports > 1; port++) {
    stored.stiffest = Math.max(stored.stiffest, block[port * (ports + 1)]);
    stored.softest = Math.min(stored.softest, block[port * (ports + 1)]);
  }
  return response ? stored : { ...stored, stiffest: NaN };
}

/** Adds the inflows that these pressures drive. Only their differences count, so a common level costs no digits. */
export function addInflows({ starts, entryStarts, entries }: Blocks, pressures: Float64Array, flows: Float64Array): void {
  for (let element = 0; element < entryStarts.length; element++) {
    const first = starts[element];
    const end = starts[element + 1];
    for (let i = first + 1; i < end; i++) {
      const row = entryStarts[element] + (i - first) * (end - first) - first;
      let inflow = 0;
      for (let j = first; j < i; j++) {
        const passing = entries[row + j] * (pressures[j] - pressures[i]);
        inflow += passing;
        flows[j] -= passing;
      }
      flows[i] += inflow;
    }
  }
}
