import { nextEdge } from '../../geometry/triangulation/delaunay.ts';
import { distance } from '../../geometry/point.ts';
import { type Crossing, ElementFlow } from './element-flow.ts';
import { isSolved, jointCorrections, type PaintedNetwork } from '../joints.ts';
import { portOfTwin, WALL } from './topology.ts';

/** A way into an element: the half-edge where the contour `level` of its stream function crosses. */
export interface Entry {
  flow: ElementFlow;
  edge: number;
  level: number;
}

export interface Trace {
  points: Crossing[];
  /** Every terminal that it leaves an element by. */
  exits: number[];
  /** How many points came before each exit. */
  breaks: number[];
}

/** Follows a contour from `edge` until it meets the boundary or comes back. Returns the last half-edge's twin. */
export function followContour(
  { flow, edge, level }: Entry,
  streamAt: (node: number) => number,
  points: Crossing[],
): number {
  const { triangles } = flow.mesh;
  const firstIsHigh = streamAt(triangles[edge]) >= level;
  let entered = edge;
  do {
    const opposite = nextEdge(nextEdge(entered));
    const exit = streamAt(triangles[opposite]) >= level === firstIsHigh ? nextEdge(entered) : opposite;
    points.push(flow.crossing(exit, level, streamAt));
    entered = flow.topology.twins[exit];
  } while (entered >= 0 && entered !== edge);
  return entered;
}

/**
 * Traces streamlines through a network as contours of each element's stream function, so none drifts or ends on a wall.
 */
export class Tracer {
  private readonly flows = new Map<number, ElementFlow>();
  private readonly corrections: Map<number, Float64Array>;

  constructor(private readonly network: PaintedNetwork) {
    this.corrections = jointCorrections(network);
  }

  flowIn(element: number): ElementFlow {
    if (!this.flows.has(element)) this.flows.set(element, new ElementFlow(this.network, this.corrections, element));
    return this.flows.get(element)!;
  }

  /**
   * From a terminal into its element and on, upstream or down, with this fraction of the terminal's flow on one side.
   */
  from(terminal: number, fraction: number): Trace {
    const { layout, solution } = this.network;
    const trace: Trace = { points: [], exits: [], breaks: [] };
    let entry = this.enter(terminal, fraction * Math.abs(solution.flows[terminal]));
    // A line passes each joint once, or a few times where the flow there turns back.
    while (entry && trace.exits.length < 2 * layout.terminals.length) {
      const { flow, edge, level } = entry;
      const streamAt = (node: number): number => flow.stream(node);
      if (trace.points.length === 0) trace.points.push(flow.crossing(edge, level, streamAt));
      const twin = followContour(entry, streamAt, trace.points);
      if (twin >= WALL) break;
      const exit = flow.firstTerminal + portOfTwin(twin);
      trace.exits.push(exit);
      trace.breaks.push(trace.points.length);
      entry =
        layout.mates[exit] < 0
          ? null
          : this.enter(layout.mates[exit], level - this.lowerWall(exit), flow, trace.points.at(-1));
    }
    return trace;
  }

  private portOf(terminal: number): { flow: ElementFlow; port: number } {
    const flow = this.flowIn(this.network.layout.terminals[terminal].element);
    return { flow, port: terminal - flow.firstTerminal };
  }

  /** The stream function on the lower of a terminal's two walls. */
  private lowerWall(terminal: number): number {
    const { flow, port } = this.portOf(terminal);
    const row = flow.mesh.rows[port];
    return Math.min(flow.stream(row[0]), flow.stream(row.at(-1)!));
  }

  /**
   * `above` is the flow between the line and the lower wall, as the element `behind` has them; a mirror image swaps the
   * walls.
   */
  private enter(terminal: number, above: number, behind?: ElementFlow, near?: Crossing): Entry | null {
    if (!isSolved(this.network, this.network.layout.terminals[terminal].element)) return null;
    const { flow, port } = this.portOf(terminal);
    const mirrored = (behind?.placement.flip ?? false) !== flow.placement.flip;
    const level =
      this.lowerWall(terminal) + (mirrored ? Math.abs(this.network.solution.flows[terminal]) - above : above);
    const { triangles } = flow.mesh;
    const streamAt = (node: number): number => flow.stream(node);
    const edges = flow.topology.portEdges[port].filter(
      (edge) => streamAt(triangles[edge]) >= level !== streamAt(triangles[nextEdge(edge)]) >= level,
    );
    const miss = (edge: number): number => (near ? distance(near.at, flow.crossing(edge, level, streamAt).at) : 0);
    return edges.length > 0 ? { flow, level, edge: edges.sort((a, b) => miss(a) - miss(b))[0] } : null;
  }
}
