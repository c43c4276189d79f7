import type { NetworkSolution } from '../types.ts';

interface AtTerminal {
  terminal: number;
  component: number;
}

/** Holds a pressure behind a resistance. */
interface PressureSource extends AtTerminal {
  kind: 'pressure';
  /** Less its component's base pressure. */
  pressure: number;
  /** For unit viscosity. With 0, the terminal itself has the pressure. */
  resistance: number;
  /** The whole pressure, as it was given. Taking the base off and adding it again would round it. */
  given: number;
}

/** Sends a flow into its terminal. */
export interface FlowSource extends AtTerminal {
  kind: 'flow';
  flow: number;
}

/** A flow source that also sets the zero of pressure, in a component whose sources are all flows. */
interface ReferenceSource extends AtTerminal {
  kind: 'reference';
  flow: number;
}

export type Source = PressureSource | FlowSource | ReferenceSource;

/** All that drives a circuit. */
export interface Pumping {
  /** In every component that has sources, at least one fixes the level of the pressure. */
  sources: Source[];
  /**
   * By component: the given pressure nearest zero. Solving for the rest keeps the digits that a large offset would
   * take.
   */
  bases: Float64Array;
  /** Components whose pumps allow no answer. They have no sources. */
  failures: NetworkSolution['failures'];
  viscosity: number;
}

/** How a source fixes the pressure, less its component's base. */
export interface Tie {
  pressure: number;
  resistance: number;
}

/** Undefined for a source that leaves the pressure free. */
export function tieOf(source: Source): Tie | undefined {
  if (source.kind === 'pressure') return source;
  return source.kind === 'reference' ? { pressure: 0, resistance: 0 } : undefined;
}

/** Puts what the sources set into a solution exactly, in place of the solve's rounded values. */
export function imposeSources({ pressures, flows }: NetworkSolution, sources: readonly Source[]): void {
  for (const source of sources) {
    if (source.kind !== 'pressure') flows[source.terminal] = source.flow;
    else if (source.resistance === 0) pressures[source.terminal] = source.given;
  }
}
