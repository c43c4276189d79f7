import { type Curve, curveLength, pointAt, tangentAt } from '../geometry/curve.ts';
import { angleBetween, type Point } from '../geometry/point.ts';
import type { Region } from '../geometry/region.ts';

/** Where one curve of the boundary meets the next. */
export interface Joint {
  at: Point;
  /** In radians; negative where the corner juts into the fluid. */
  turn: number;
  /** The jump in curvature. */
  bend: number;
}

export interface Piece {
  curve: Curve;
  length: number;
  /** 0 for the outer loop, then the holes. */
  loop: number;
  /** Walls are the stretches between ports. A hole without ports is one wall. */
  wall: number;
  /** The port that this piece caps, or −1. */
  cap: number;
  start: Joint;
  end: Joint;
}

/** Turns below this many radians are rounding in the drawing. */
const SMOOTH = 1e-9;

export const isSharp = ({ turn }: Joint): boolean => Math.abs(turn) > SMOOTH;

/** The Bézier curves in use are flat at their ends. */
const endCurvature = (curve: Curve): number => (curve.kind === 'arc' ? curve.sweep / curveLength(curve) : 0);

const jointOf = (before: Curve, after: Curve): Joint => ({
  at: pointAt(after, 0),
  turn: angleBetween(tangentAt(before, 1), tangentAt(after, 0)),
  bend: Math.abs(endCurvature(after) - endCurvature(before)),
});

/** The pieces of a closed region, loop by loop. A loop with ports starts at a cap. */
export function piecesOf({ outer, holes, ports }: Region): Piece[] {
  let wall = 0;
  return [outer, ...holes].flatMap((curves, loop) => {
    const caps = curves.map(() => -1);
    ports.forEach(({ edge, hole = -1 }, port) => hole === loop - 1 && (caps[edge] = port));
    const joints = curves.map((curve, i) => jointOf(curves[(i + curves.length - 1) % curves.length], curve));
    const first = Math.max(0, caps.findIndex((cap) => cap >= 0));
    return curves.map((_, step): Piece => {
      const i = (first + step) % curves.length;
      if (step === 0 || caps[i] >= 0) wall++;
      return { curve: curves[i], length: curveLength(curves[i]), loop, wall, cap: caps[i], start: joints[i], end: joints[(i + 1) % curves.length] };
    });
  });
}
