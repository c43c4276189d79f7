import { type Curve, curveLength, tangentAt } from '../../geometry/curves/curve.ts';
import { angleBetween, type Point } from '../../geometry/point.ts';
import type { Region } from '../../geometry/regions/region.ts';

/** Where one curve of the boundary meets the next. */
export interface Vertex {
  at: Point;
  /** In radians; negative where the corner juts into the fluid. */
  turn: number;
  /** Whether panels are graded towards it. A very slight turn, such as rounding leaves in a drawing, does not count. */
  sharp: boolean;
  /** The jump in curvature. */
  bend: number;
}

/** One curve of the boundary. */
export interface Edge {
  curve: Curve;
  length: number;
  /** 0 for the outer loop, then the holes. */
  loop: number;
  /** The number of its wall. A wall is all of a loop from one port to the next, or a whole hole without ports. */
  wall: number;
  /** If the edge is a cap, which closes off a port, that port's number. Otherwise −1. */
  cap: number;
  start: Vertex;
  end: Vertex;
}

/** The signed curvature at either end. The Bézier curves in use have none there. */
const endCurvature = (curve: Curve): number => (curve.kind === 'arc' ? curve.sweep / curveLength(curve) : 0);

/** In radians. A vertex that turns by more is sharp at any accuracy. */
const ALWAYS_SHARP = 0.05;
/** A vertex is also sharp if it turns by more radians than this many times the accuracy. */
const SHARP_TURN_PER_ACCURACY = 300;

function vertexBetween(before: Curve, after: Curve, accuracy: number): Vertex {
  const bend = Math.abs(endCurvature(after) - endCurvature(before));
  const turn = angleBetween(tangentAt(before, 1), tangentAt(after, 0));
  return {
    at: after.from,
    turn,
    sharp: Math.abs(turn) > Math.min(ALWAYS_SHARP, SHARP_TURN_PER_ACCURACY * accuracy),
    bend: bend > 1e-9 * Math.abs(endCurvature(after)) ? bend : 0,
  };
}

/** The edges of a closed region, loop by loop. A loop with ports starts at a cap. */
export function edgesOf({ outer, holes, ports }: Region, accuracy: number): Edge[] {
  let wall = 0;
  return [outer, ...holes].flatMap((curves, loop) => {
    const caps = curves.map(() => -1);
    ports.forEach(({ edge, hole = -1 }, port) => hole === loop - 1 && (caps[edge] = port));
    const vertices = curves.map((curve, i) =>
      vertexBetween(curves[(i + curves.length - 1) % curves.length], curve, accuracy),
    );
    const first = Math.max(
      0,
      caps.findIndex((cap) => cap >= 0),
    );
    return curves.map((_, step): Edge => {
      const i = (first + step) % curves.length;
      if (step === 0 || caps[i] >= 0) wall++;
      return {
        curve: curves[i],
        length: curveLength(curves[i]),
        loop,
        wall,
        cap: caps[i],
        start: vertices[i],
        end: vertices[(i + 1) % curves.length],
      };
    });
  });
}
