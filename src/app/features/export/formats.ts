import type { ExportApi } from '../../../../workers/entries/export-worker.ts';
import { WorkerPool } from '../../../../workers/pool/pool.ts';
import { webThread } from '../../../../workers/pool/web-thread.ts';
import type { Design } from '../../../design/types.ts';
import type { MaskFormat, MaskOptions } from '../../../mask/fabrication/options.ts';
import { writeResults } from '../../../formats/csv/results.ts';
import { writeSpice } from '../../../formats/spice.ts';
import { fetchResistorSolution, sampleAt } from '../../state/results/live.ts';
import { useResults } from '../../state/results/store.ts';

export type Format = MaskFormat | 'csv' | 'spice';

interface FormatInfo {
  label: string;
  extension: string;
  type: string;
  about: string;
  needsAnswer?: boolean;
  write(design: Design, options: MaskOptions, signal?: AbortSignal): Promise<string | Uint8Array>;
}

/** Uniting the walls of a large design takes seconds, so it is done off the main thread. */
export const maskPool = new WorkerPool<ExportApi>({
  size: 1,
  grace: 1000,
  spawn: (crashed) =>
    webThread(
      new Worker(new URL('../../../../workers/entries/export-worker.ts', import.meta.url), { type: 'module' }),
      crashed,
    ),
});

const maskWriter =
  (format: MaskFormat): FormatInfo['write'] =>
  (design, options, signal) =>
    maskPool.run(async (api) => api.writeMask(format, design, options), { signal });

async function writeTable(): Promise<string> {
  const answer = useResults.getState().answer!;
  const [resistors, probes] = await Promise.all([fetchResistorSolution(), sampleAt(answer.design.probes)]);
  return writeResults({ ...answer, resistors, probes });
}

export const FORMATS: Record<Format, FormatInfo> = {
  dxf: {
    label: 'DXF',
    extension: 'dxf',
    type: 'image/vnd.dxf',
    about:
      'For the mask shop and CAD: closed outlines with true arcs. Punch holes, at wells and pumps, have their own layer.',
    write: maskWriter('dxf'),
  },
  svg: {
    label: 'SVG',
    extension: 'svg',
    type: 'image/svg+xml',
    about: 'For a cutter, a printed mask or a figure. At 100% it has the true size of the chip.',
    write: maskWriter('svg'),
  },
  stl: {
    label: 'STL',
    extension: 'stl',
    type: 'model/stl',
    about:
      'A watertight solid, in millimetres: the channels raised on a plate to cast from, or the fluid alone for a 3D solver.',
    write: maskWriter('stl'),
  },
  csv: {
    label: 'CSV',
    extension: 'csv',
    type: 'text/csv',
    about:
      "The pressure and flow at every port, beside the resistor estimate, and the probes' readings. In SI units, for a spreadsheet.",
    needsAnswer: true,
    write: writeTable,
  },
  spice: {
    label: 'SPICE',
    extension: 'cir',
    type: 'text/plain',
    about:
      'The solved parts as a resistor network, with the pumps and their tubing. A circuit simulator gives the pressures as volts.',
    needsAnswer: true,
    write: async () => writeSpice(useResults.getState().answer!),
  },
};
