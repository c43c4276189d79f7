import type { Layout } from '../../design/layout/types.ts';
import type { Design } from '../../design/types.ts';
import { type BlockMatrix, SparseCholesky } from '../../numerics/sparse/cholesky.ts';
import type { PartResponse } from '../../stokes/types.ts';
import { conductanceOf } from './conductance.ts';
import { type Components, componentsOf } from './components.ts';
import { type Condition, pumpingOf } from './pumps.ts';
import type { ByTerminal, NetworkSolution } from '../types.ts';

/** Every element's conductance block, for unit viscosity, with its terminals as slots. Notes the components that lack a response. */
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
    const { body, firstTerminal } = elements[element];
    let start = startOf.get(body.key);
    if (start === undefined) {
      const response = responses.get(body.key);
      start = entries.length;
      for (const entry of response ? conductanceOf(response) : anyBlock(body.ports.length)) entries.push(entry);
      if (response) startOf.set(body.key, start);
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
 * Changed pump values or viscosity reuse the factorisation. A component with an element that has no response gets NaN.
 */
export class NodalSolver {
  private readonly components: Components;
  private readonly blocks: BlockMatrix;
  private readonly unsolved = new Set<number>();
  private factored?: { arrangement: string; factor: SparseCholesky };

  constructor(
    private readonly layout: Layout,
    responses: ReadonlyMap<string, PartResponse>,
  ) {
    this.components = componentsOf(layout);
    this.blocks = blocksOf(layout, responses, this.components, this.unsolved);
  }

  solve(design: Pick<Design, 'boundary' | 'fluid' | 'depth'>): NetworkSolution {
    const { viscosity } = design.fluid;
    const { conditions, bases, failures } = pumpingOf(design, this.layout, this.components);
    const ties = this.tiesOf(conditions);
    const targets = ties.map(({ pressure }) => pressure ?? 0);
    const loads = ties.map(({ flow }) => viscosity * (flow ?? 0));
    const { values: pressures, products: flows } = this.factorFor(ties).solve(targets, loads, 1 / viscosity);
    for (const component of [...this.unsolved, ...failures.map((failure) => failure.component)]) bases[component] = NaN;
    const solution = { pressures, flows, components: this.components.of.slice(), failures };
    if (bases.some((base) => base !== 0)) this.addBases(solution, bases);
    for (const { terminal, flow, portPressure } of ties) {
      flows[terminal] = flow ?? flows[terminal];
      pressures[terminal] = portPressure ?? pressures[terminal];
    }
    return solution;
  }

  /** What changes when the pressure just inside a terminal is 1 Pa below the terminal's own, and the pumps hold their settings. */
  jumpResponses(design: Pick<Design, 'boundary' | 'fluid' | 'depth'>): (terminal: number) => ByTerminal {
    const ties = this.tiesOf(pumpingOf(design, this.layout, this.components).conditions);
    const [factor, zeros] = [this.factorFor(ties), new Float64Array(ties.length)];
    return (terminal) => {
      const { values: pressures, products: flows } = factor.solve(zeros, zeros, 1 / design.fluid.viscosity, terminal);
      return { pressures, flows };
    };
  }

  /** A component with no pump, or with an unsolved element, is held at zero pressure. */
  private tiesOf(all: readonly Condition[]): Condition[] {
    const conditions = all.filter(({ component }) => !this.unsolved.has(component));
    const pumped = new Set(conditions.map(({ component }) => component));
    const resting = this.components.firstElements.flatMap((element, component) =>
      pumped.has(component) ? [] : [{ terminal: this.blocks.starts[element], component, pressure: 0, resistance: 0 }],
    );
    return [...conditions, ...resting];
  }

  private factorFor(ties: readonly Condition[]): SparseCholesky {
    const slots = ties.map(({ terminal }) => terminal);
    const weights = ties.map(({ pressure, resistance }) => (pressure === undefined ? 0 : 1 / resistance));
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
