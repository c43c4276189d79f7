// The paper's way to join parts: the unknowns are flows, and the equations are Kirchhoff's two laws. nodal.ts gives the
// same answer.
import { LuDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../base/errors.ts';
import { componentsOf } from './components.ts';
import { type Source, tieOf } from './sources.ts';
import type { NetworkSolution, SolvedNetwork } from '../types.ts';

/** Dense elimination takes seconds at this order. Trees need none, and have no limit. */
const MOST_UNKNOWNS = 2000;

type Network = Pick<SolvedNetwork, 'layout' | 'responses' | 'pumping'>;

/** Σ values[i] · (unknown columns[i]) = rightSide */
export interface AssemblyRow {
  columns: number[];
  values: number[];
  rightSide: number;
}

/** An equation being built: Σ terms + constant = 0. */
interface Sum {
  terms: Map<number, number>;
  constant: number;
}

/**
 * The graph has a vertex for each element and one for the surroundings, and an edge for each joint and each source that
 * fixes a pressure.
 * Its cycle basis is the fundamental cycles of the breadth-first tree from the surroundings.
 */
export class Assembly {
  /**
   * For each unknown, the terminal whose inflow it is: first the tree's edges, from leaf to root, then one for each
   * cycle.
   */
  readonly unknowns: number[];
  readonly cycles: number;

  private readonly sources: Map<number, Source>;
  private readonly components: Int32Array;
  private readonly bases: Float64Array;
  /** By element: its terminal toward the root, and its distance from the root. */
  private readonly stems: Int32Array;
  private readonly levels: Int32Array;
  /** The elements with a source in their component, from root to leaf. */
  private readonly order: number[] = [];
  private readonly columns = new Map<number, number>();

  constructor(private readonly network: Network) {
    const { layout, pumping } = network;
    [this.components, this.bases] = [componentsOf(layout).of, pumping.bases];
    this.sources = new Map(pumping.sources.map((source) => [source.terminal, source]));
    this.stems = new Int32Array(layout.elements.length).fill(-1);
    this.levels = new Int32Array(layout.elements.length);
    const chords = this.growTree();
    this.cycles = chords.length;
    this.unknowns = [...this.order.map((element) => this.stems[element]).reverse(), ...chords];
    this.unknowns.forEach((terminal, column) => this.columns.set(terminal, column));
  }

  /** Returns a terminal of each edge that the tree leaves out. */
  private growTree(): number[] {
    const { mates } = this.network.layout;
    const chords: number[] = [];
    const reach = (terminal: number, level: number): boolean => {
      const element = this.elementOf(terminal);
      if (this.stems[element] >= 0) return false;
      [this.stems[element], this.levels[element]] = [terminal, level];
      return this.order.push(element) > 0;
    };
    for (const [terminal, source] of this.sources) if (tieOf(source) && !reach(terminal, 0)) chords.push(terminal);
    for (const element of this.order) {
      for (const terminal of this.terminalsOf(element)) {
        const mate = mates[terminal];
        if (mate >= 0 && terminal !== this.stems[element] && !reach(mate, this.levels[element] + 1) && terminal < mate)
          chords.push(terminal);
      }
    }
    return chords;
  }

  private elementOf(terminal: number): number {
    return this.network.layout.terminals[terminal].element;
  }

  private terminalsOf(element: number): number[] {
    const { body, firstTerminal } = this.network.layout.elements[element];
    return body.ports.map((_, port) => firstTerminal + port);
  }

  /**
   * The pressure at a terminal less that at its element's first, per unit inflow at each of the element's other
   * terminals.
   */
  private pressureTerms(terminal: number): [terminal: number, resistance: number][] {
    const { key, firstTerminal } = this.network.layout.elements[this.elementOf(terminal)];
    return this.network.responses
      .get(key)!
      .pressures.map((row, k) => [firstTerminal + k + 1, row[terminal - firstTerminal]]);
  }

  private givenFlow(terminal: number): number {
    const source = this.sources.get(terminal);
    return source?.kind === 'flow' ? source.flow : 0;
  }

  private addFlow(sum: Sum, terminal: number, factor: number): void {
    const own = this.columns.get(terminal);
    const column = own ?? this.columns.get(this.network.layout.mates[terminal]);
    if (column === undefined) sum.constant += factor * this.givenFlow(terminal);
    else sum.terms.set(column, (sum.terms.get(column) ?? 0) + (own === undefined ? -factor : factor));
  }

  private addPressure(sum: Sum, terminal: number, sign: number): void {
    for (const [other, resistance] of this.pressureTerms(terminal)) this.addFlow(sum, other, sign * resistance);
  }

  private addTie(sum: Sum, terminal: number, sign: number): void {
    const { pressure, resistance } = tieOf(this.sources.get(terminal)!)!;
    sum.constant += (sign * pressure) / this.network.pumping.viscosity;
    this.addFlow(sum, terminal, -sign * resistance);
  }

  private continuity(element: number): Sum {
    const sum = { terms: new Map(), constant: 0 };
    for (const terminal of this.terminalsOf(element)) this.addFlow(sum, terminal, 1);
    return sum;
  }

  /** The pressures on the two sides of a chord are equal. Each is followed along the tree until the two paths meet. */
  private cycle(chord: number): Sum {
    const { mates } = this.network.layout;
    const sum = { terms: new Map(), constant: 0 };
    const ends = [chord, mates[chord]];
    if (ends[1] < 0) this.addTie(sum, chord, -1);
    while (ends[0] >= 0 || ends[1] >= 0) {
      const elements = ends.map((terminal) => (terminal < 0 ? -1 : this.elementOf(terminal)));
      const side = (this.levels[elements[0]] ?? -1) >= (this.levels[elements[1]] ?? -1) ? 0 : 1;
      const sign = 1 - 2 * side;
      const exit = elements[0] === elements[1] ? ends[1 - side] : this.stems[elements[side]];
      this.addPressure(sum, ends[side], sign);
      this.addPressure(sum, exit, -sign);
      if (elements[0] === elements[1]) break;
      ends[side] = mates[exit];
      if (mates[exit] < 0) this.addTie(sum, exit, sign);
    }
    return sum;
  }

  /**
   * A row for each element, from leaf to root, then one for each cycle, divided by its largest coefficient to make it a
   * flow too.
   */
  rows(): AssemblyRow[] {
    const sums = this.order.toReversed().map((element) => this.continuity(element));
    for (const chord of this.unknowns.slice(this.order.length)) sums.push(this.cycle(chord));
    return sums.map(({ terms, constant }) => {
      const values = [...terms.values()];
      const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
      return {
        columns: [...terms.keys()],
        values: values.map((value) => value / largest),
        rightSide: -constant / largest,
      };
    });
  }

  solve(): NetworkSolution {
    const { mates } = this.network.layout;
    const flows = new Float64Array(mates.length);
    const setFlow = (terminal: number, flow: number): void => {
      flows[terminal] = flow;
      if (mates[terminal] >= 0) flows[mates[terminal]] = -flow;
    };
    for (const terminal of this.sources.keys()) flows[terminal] = this.givenFlow(terminal);
    if (this.cycles > 0) this.eliminate().forEach((flow, column) => setFlow(this.unknowns[column], flow));
    else {
      for (const element of this.order.toReversed()) {
        setFlow(this.stems[element], -this.terminalsOf(element).reduce((sum, terminal) => sum + flows[terminal], 0));
      }
    }
    return { pressures: this.pressuresFrom(flows), flows, components: this.components, failures: [] };
  }

  private eliminate(): number[] {
    const size = this.unknowns.length;
    if (size > MOST_UNKNOWNS)
      throw new InputError(
        `The assembly matrix has ${size} unknowns, and the limit for solving it is ${MOST_UNKNOWNS}.`,
      );
    const rows = this.rows();
    return new LuDecomposition(denseMatrix(rows))
      .solve(Matrix.columnVector(rows.map(({ rightSide }) => rightSide)))
      .to1DArray();
  }

  private pressuresFrom(flows: Float64Array): Float64Array {
    const { layout, pumping } = this.network;
    const pressures = new Float64Array(flows.length);
    const rise = (terminal: number): number =>
      pumping.viscosity *
      this.pressureTerms(terminal).reduce((sum, [other, resistance]) => sum + resistance * flows[other], 0);
    for (const element of this.order) {
      const stem = this.stems[element];
      const source = this.sources.get(stem);
      const tie = source && tieOf(source);
      const atStem = tie
        ? this.bases[source.component] + tie.pressure - pumping.viscosity * tie.resistance * flows[stem]
        : pressures[layout.mates[stem]];
      for (const terminal of this.terminalsOf(element)) pressures[terminal] = atStem + (rise(terminal) - rise(stem));
    }
    return pressures;
  }
}

export function denseMatrix(rows: readonly AssemblyRow[]): Matrix {
  const matrix = new Matrix(rows.length, rows.length);
  rows.forEach(({ columns, values }, row) => columns.forEach((column, i) => matrix.set(row, column, values[i])));
  return matrix;
}
