// Chooses the streamlines to draw. A line's "room" is its distance in µm from the lines beside it: the page draws it
// once that is a few pixels, so more lines appear on zooming in.
import { depthAt } from '../../design/layout/depth.ts';
import { boxOf, distance, type Point } from '../../geometry/point.ts';
import { eddyLoops } from './eddies.ts';
import { flowPerSpeed } from './element-flow.ts';
import { isSolved, type PaintedNetwork } from '../joints.ts';
import { LineBuffer } from './line-buffer.ts';
import { type Trace, Tracer } from './trace.ts';
import type { Streamlines } from '../types.ts';

/** A component's inlets share about 2 to this power pairs of lines, by their flows. */
const PAIR_DOUBLINGS = 4;
/** A narrow channel needs its two lines however close they are; a wide one looks better with more room between many. */
const ROOM_PER_DOUBLING = 0.75;
/** Lines from the inlets may take the first number of points, which leaves some for eddies and slow branches. */
const [INLET_POINTS, MOST_POINTS] = [120_000, 200_000];
/** The most lines added for slow branches. */
const MOST_EXTRA_LINES = 64;
/**
 * In port widths: a branch counts as slow if no line through it has this much room. The line that it gets has the
 * second.
 */
const [SLOW_ROOM, EXTRA_LINE_ROOM] = [1 / 12, 1 / 3];
/** A fraction of a port's flow. The exact middle may be a dividing streamline, which ends on a wall. */
const NEAR_MIDDLE = 0.499;
/** An eddy is drawn if it carries more than this share of the solver's tolerance on the element's flow. */
const EDDY_NOISE = 0.1;
/**
 * Past this many triangles, only the elements nearest the middle of the view are searched for eddies and slow branches.
 */
const SEARCH_BUDGET = 600_000;
/** As a share of a component's whole flow, less than this is rounding. */
const NO_FLOW = 1e-9;

/**
 * Pairs of fractions of an inlet's flow, each doubling halfway between those before it.
 * Starting from a third keeps them off the dividing streamlines of symmetric splitters, which end on a wall.
 */
function seedFractions(doubling: number): number[] {
  const steps =
    doubling === 0 ? [0] : Array.from({ length: 2 ** (doubling - 1) }, (_, i) => (2 * i + 1) / 2 ** doubling);
  return steps.flatMap((step) => [-1, 1].map((side) => 0.5 + (side * ((2 / 3 + step) % 1)) / 2));
}

class Seeder {
  readonly buffer: LineBuffer;
  readonly inlets: number[] = [];
  private readonly tracer: Tracer;
  private readonly inflows = new Map<number, number>();
  /** By terminal: the most room of any line through it. */
  private readonly roomiest: Float64Array;

  constructor(private readonly network: PaintedNetwork) {
    const { terminals, mates } = network.layout;
    this.tracer = new Tracer(network);
    this.buffer = new LineBuffer(terminals[0]?.centre ?? [0, 0]);
    this.roomiest = new Float64Array(terminals.length);
    network.solution.flows.forEach((flow, terminal) => {
      if (!(flow > 0) || mates[terminal] >= 0) return;
      this.inlets.push(terminal);
      this.inflows.set(network.solution.components[terminals[terminal].element], this.inflowAt(terminal) + flow);
    });
  }

  /** Lines with equal flows between them, the sparsest first. */
  seedInlets(): void {
    for (let doubling = 0; doubling <= PAIR_DOUBLINGS; doubling++) {
      this.inlets.forEach((terminal, inlet) => {
        const flow = this.network.solution.flows[terminal];
        const share = flow / this.inflowAt(terminal);
        if (share < NO_FLOW || doubling > Math.max(0, PAIR_DOUBLINGS + Math.round(Math.log2(share)))) return;
        for (const fraction of seedFractions(doubling)) {
          if (this.buffer.count > INLET_POINTS) return;
          const trace = this.tracer.from(terminal, fraction);
          const between = flow / 2 ** (doubling + 1);
          const room = this.roomAlong([terminal, ...trace.exits], between);
          const thinning = ROOM_PER_DOUBLING ** doubling;
          this.buffer.add(
            trace.points,
            this.roomsOf(trace, room * thinning, between * thinning, depthAt(this.network.layout, terminal)),
            inlet,
          );
          this.mark(trace.exits, room * thinning);
        }
      });
    }
  }

  /** A line through each branch that carries too little to have got one. */
  seedSlowBranches(elements: readonly number[]): void {
    const { layout, solution } = this.network;
    let added = 0;
    for (const terminal of elements.flatMap((element) => this.terminalsOf(element))) {
      const { width } = layout.terminals[terminal];
      if (
        this.roomiest[terminal] > SLOW_ROOM * width ||
        !(-solution.flows[terminal] > NO_FLOW * this.inflowAt(terminal))
      )
        continue;
      if (added++ >= MOST_EXTRA_LINES || this.buffer.count > MOST_POINTS) return;
      const mate = layout.mates[terminal];
      const upstream = this.tracer.from(terminal, NEAR_MIDDLE);
      const downstream = mate < 0 ? { points: [], exits: [] } : this.tracer.from(mate, NEAR_MIDDLE);
      const points = [...upstream.points.toReversed(), ...downstream.points.slice(1)];
      this.buffer.add(points, EXTRA_LINE_ROOM * width, this.inlets.indexOf(upstream.exits.at(-1)!));
      this.mark([terminal, ...upstream.exits, ...downstream.exits], EXTRA_LINE_ROOM * width);
    }
  }

  seedEddies(elements: readonly number[]): void {
    const { layout, plans, pictures } = this.network;
    for (const element of elements) {
      if (pictures[element].straightLength > 0 || this.buffer.count > MOST_POINTS) continue;
      const flow = this.tracer.flowIn(element);
      const through = Math.max(...flow.weights.map(Math.abs));
      if (!(through > NO_FLOW * this.inflowAt(flow.firstTerminal))) continue;
      const { accuracy } = plans.get(layout.elements[element].key)!.model;
      for (const loops of eddyLoops(flow, through * accuracy * EDDY_NOISE)) {
        const { minX, minY, maxX, maxY } = boxOf(loops[0].map(({ at }) => at));
        loops.forEach((loop, rank) =>
          this.buffer.add(loop, Math.min(maxX - minX, maxY - minY) / (rank === 0 ? 1 : 4), -1),
        );
      }
    }
  }

  private terminalsOf(element: number): number[] {
    const { body, firstTerminal } = this.network.layout.elements[element];
    return body.ports.map((_, port) => firstTerminal + port);
  }

  private inflowAt(terminal: number): number {
    return this.inflows.get(this.network.solution.components[this.network.layout.terminals[terminal].element]) ?? 0;
  }

  /**
   * The room at each point. Lines spread out where the flow is slow, as in a wide chamber, so there they get more than
   * `least`.
   * The line's mean speed in the element caps it, or a dash would appear beside every stagnation point.
   */
  private roomsOf({ points, breaks }: Trace, least: number, between: number, depth: number | undefined): number[] {
    const roomAt = (speed: number): number => between / (flowPerSpeed(depth) * speed);
    return [...breaks, points.length].flatMap((end, i) => {
      const run = points.slice(breaks[i - 1] ?? 0, end);
      let [sum, total] = [0, 0];
      for (let k = 1; k < run.length; k++) {
        const length = distance(run[k - 1].at, run[k].at);
        sum += length * Math.log(run[k].speed || Number.MIN_VALUE);
        total += length;
      }
      const typical = roomAt(Math.exp(sum / total));
      return run.map(({ speed }) => (typical > 2 * least ? Math.max(least, Math.min(typical, roomAt(speed))) : least));
    });
  }

  /** The typical distance between lines that carry `between`: a geometric mean over the ports on the way. */
  private roomAlong(passed: readonly number[], between: number): number {
    const { layout, solution } = this.network;
    let [sum, total] = [0, 0];
    passed.forEach((terminal, i) => {
      const { centre, width } = layout.terminals[terminal];
      const length = width + distance(centre, layout.terminals[passed[Math.max(0, i - 1)]].centre);
      sum += length * Math.log(width * Math.min(0.5, between / Math.abs(solution.flows[terminal])));
      total += length;
    });
    return Math.exp(sum / total);
  }

  private mark(exits: readonly number[], room: number): void {
    for (const exit of exits) {
      for (const terminal of [exit, this.network.layout.mates[exit]]) {
        if (terminal >= 0) this.roomiest[terminal] = Math.max(this.roomiest[terminal], room);
      }
    }
  }
}

/** The solved elements to search, and whether that is only some of them. */
function elementsToSearch(network: PaintedNetwork, middle: Point): { elements: number[]; partial: boolean } {
  const { layout, pictures } = network;
  const cost = (element: number): number => pictures[element].meshes.at(-1)!.triangles.length / 3;
  const solved = [...pictures.keys()].filter((element) => isSolved(network, element));
  if (solved.reduce((sum, element) => sum + cost(element), 0) <= SEARCH_BUDGET)
    return { elements: solved, partial: false };
  const reaches = layout.elements.map(({ firstTerminal }) => distance(middle, layout.terminals[firstTerminal].centre));
  let spent = 0;
  return {
    elements: solved
      .sort((a, b) => reaches[a] - reaches[b])
      .filter((element) => (spent += cost(element)) <= SEARCH_BUDGET),
    partial: true,
  };
}

/** Streamlines from every inlet, through every slow branch, and around every eddy. */
export function traceStreamlines(network: PaintedNetwork, middle: Point): Streamlines {
  const seeder = new Seeder(network);
  const { elements, partial } = elementsToSearch(network, middle);
  seeder.seedInlets();
  seeder.seedEddies(elements);
  seeder.seedSlowBranches(elements);
  return seeder.buffer.finish(
    seeder.inlets.map((terminal) => network.layout.terminals[terminal].name),
    partial,
  );
}
