import { layoutOf } from '../design/layout/layout.ts';
import type { Design, Part } from '../design/types.ts';
import type { CoreSolver } from '../network/types.ts';
import { type Evaluation, Evaluator } from './evaluate.ts';

export interface Scattering {
  /** The port that every basis flow leaves by, where the pressure is zero. */
  reference: string;
  ports: string[];
  /** rows[k][j], in SI: the pressure at ports[j] for a unit flow in at ports[k]. */
  rows: number[][];
  errors: number[][];
  /** Ports left out for their number. */
  omitted: number;
}

/** All that a part's matrix depends on, beside the part. */
export type Setting = Pick<Design, 'shapes' | 'fluid' | 'depth' | 'accuracy'>;

const MOST_PORTS = 16;

/** The part is solved alone, once for each basis flow, so one made of many bodies gets its matrix too. */
export async function scatteringOf(part: Part, setting: Setting, solveCores: CoreSolver): Promise<Scattering> {
  const alone: Design = { ...setting, parts: [part], boundary: {}, probes: [], notes: [] };
  const { parts, terminalOf } = layoutOf(alone);
  const [reference, ...others] = parts[0].geometry.ports.map(({ name }) => name);
  const ports = others.slice(0, MOST_PORTS);
  const nameOf = (port: string): string => `${part.id}.${port}`;
  const still = ports.map((port) => [nameOf(port), { flow: 0 }]);
  const boundary = { [nameOf(reference)]: { pressure: 0 }, ...Object.fromEntries(still) };
  const evaluator = new Evaluator({ ...alone, boundary }, solveCores);
  const solved: Evaluation[] = [];
  for (const port of ports) solved.push(await evaluator.at([{ parameter: { pump: nameOf(port) }, value: 1 }]));
  const atPorts = (values: Float64Array): number[] => ports.map((port) => values[terminalOf.get(nameOf(port))!]);
  return {
    reference,
    ports,
    rows: solved.map(({ network }) => atPorts(network.solution.pressures)),
    errors: solved.map(({ estimate }) => atPorts(estimate.errors.pressures)),
    omitted: others.length - ports.length,
  };
}
