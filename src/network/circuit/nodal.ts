import type { Layout } from '../../design/layout/types.ts';
import { type BlockMatrix, SparseCholesky } from '../../numerics/sparse/cholesky.ts';
import type { PartResponse } from '../../stokes/types.ts';
import { conductanceOf } from './conductance.ts';
import { type Components, componentsOf } from './components.ts';
import { imposeSources, type Pumping, type Source, tieOf } from './sources.ts';
import type { ByTerminal, NetworkSolution } from '../types.ts';

/**
 * Every element's conductance block, for unit viscosity, with its terminals as slots. Notes the components that lack a
 * response.
 */
function blocksOf(
  layout: Layout,
  responses: ReadonlyMap<string, PartResponse>,
  components: Components,
  unsolved: Set<number>,
): BlockMatrix {
  const { elements, mates } = layout;
  const starts = new Int32Array(elements.length + 1);
  const entryStarts = new Int32Array(elements.length);
  const entries: number[] = [];
  const startOf = new Map<string, number>();
  for (let element = 0; element < elements.length; element++) {
    const { body, key, firstTerminal } = elements[element];
    let start = startOf.get(key);
    if (start === undefined) {
      const response = responses.get(key);
      start = entries.length;
      for (const entry of response ? conductanceOf(response) : anyBlock(body.ports.length)) entries.push(entry);
      if (response) startOf.set(key, start);
      else unsolved.add(components.of[element]);
    }
    starts[element] = firstTerminal;
    entryStarts[element] = start;
  }
  starts[elements.length] = mates.length;
  return { starts, links: mates, entryStarts, entries: new Float64Array(entries) };
}

/** Keeps the matrix definite where an element has no response. Its component's values are never shown. */
const anyBlock = (ports: number): number[] =>
  Array.from({ length: ports * ports }, (_, i) => (i % (ports + 1) === 0 ? ports - 1 : -1));

/**
 * Solves for the pressure at every joint and open port, from the balance of flows there.
 * Changed source values or viscosity reuse the factorisation. A component with an element that has no response gets
 * NaN.
 */
export class NodalSolver {
  private readonly components: Components;
  private readonly blocks: BlockMatrix;
  private readonly unsolved = new Set<number>();
  private factored?: { arrangement: string; factor: SparseCholesky };

  constructor(layout: Layout, responses: ReadonlyMap<string, PartResponse>) {
    this.components = componentsOf(layout);
    this.blocks = blocksOf(layout, responses, this.components, this.unsolved);
  }

  solve({ viscosity, failures, ...pumping }: Pumping): NetworkSolution {
    const sources = this.completed(pumping.sources);
    const targets = sources.map((source) => tieOf(source)?.pressure ?? 0);
    const loads = sources.map((source) => (source.kind === 'pressure' ? 0 : viscosity * source.flow));
    const { values: pressures, products: flows } = this.factorFor(sources).solve(targets, loads, 1 / viscosity);
    const bases = pumping.bases.slice();
    for (const component of [...this.unsolved, ...failures.map((failure) => failure.component)]) bases[component] = NaN;
    const solution = { pressures, flows, components: this.components.of.slice(), failures };
    if (bases.some((base) => base !== 0)) this.addBases(solution, bases);
    imposeSources(solution, this.withAnswers(pumping.sources));
    return solution;
  }

  /**
   * What changes when the pressure just inside a terminal is 1 Pa below the terminal's own, and the sources hold their
   * settings.
   */
  jumpResponses(pumping: Pumping): (terminal: number) => ByTerminal {
    const sources = this.completed(pumping.sources);
    const [factor, zeros] = [this.factorFor(sources), new Float64Array(sources.length)];
    return (terminal) => {
      const { values: pressures, products: flows } = factor.solve(zeros, zeros, 1 / pumping.viscosity, terminal);
      return { pressures, flows };
    };
  }

  private withAnswers(sources: readonly Source[]): Source[] {
    return sources.filter(({ component }) => !this.unsolved.has(component));
  }

  /**
   * A component with no source, or with an unsolved element, is held at zero pressure, which keeps the matrix definite.
   */
  private completed(all: readonly Source[]): Source[] {
    const sources = this.withAnswers(all);
    const driven = new Set(sources.map(({ component }) => component));
    const resting = this.components.firstElements.flatMap((element, component): Source[] =>
      driven.has(component) ? [] : [{ kind: 'reference', terminal: this.blocks.starts[element], component, flow: 0 }],
    );
    return [...sources, ...resting];
  }

  private factorFor(sources: readonly Source[]): SparseCholesky {
    const slots = sources.map(({ terminal }) => terminal);
    const weights = sources.map((source) => 1 / (tieOf(source)?.resistance ?? Infinity));
    const arrangement = `${slots} ${weights}`;
    if (this.factored?.arrangement !== arrangement) {
      this.factored = {
        arrangement,
        factor: new SparseCholesky(this.blocks, { slots: new Int32Array(slots), weights: new Float64Array(weights) }),
      };
    }
    return this.factored.factor;
  }

  /** A base of NaN marks a component without an answer. */
  private addBases({ pressures, flows, components }: NetworkSolution, bases: Float64Array): void {
    const { starts } = this.blocks;
    for (let element = 0; element < components.length; element++) {
      const base = bases[components[element]];
      for (let terminal = starts[element]; terminal < starts[element + 1]; terminal++) pressures[terminal] += base;
      if (Number.isNaN(base)) flows.fill(NaN, starts[element], starts[element + 1]);
    }
  }
}
