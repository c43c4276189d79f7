import { layoutOf } from '../design/layout/layout.ts';
import type { Design, Part } from '../design/types.ts';
import type { SolveVariant } from './sweep.ts';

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
export async function scatteringOf(part: Part, setting: Setting, solve: SolveVariant): Promise<Scattering> {
  const alone: Design = { ...setting, parts: [part], boundary: {}, probes: [], notes: [] };
  const { parts, terminalOf } = layoutOf(alone);
  const [reference, ...others] = parts[0].geometry.ports.map(({ name }) => name);
  const ports = others.slice(0, MOST_PORTS);
  const nameOf = (port: string): string => `${part.id}.${port}`;
  const solved = await Promise.all(
    ports.map((port) =>
      solve({ ...alone, boundary: { [nameOf(reference)]: { pressure: 0 }, [nameOf(port)]: { flow: 1 } } }),
    ),
  );
  const atPorts = (values: Float64Array): number[] => ports.map((port) => values[terminalOf.get(nameOf(port))!]);
  return {
    reference,
    ports,
    rows: solved.map(({ solution }) => atPorts(solution.pressures)),
    errors: solved.map(({ estimate }) => atPorts(estimate.errors.pressures)),
    omitted: others.length - ports.length,
  };
}
