import Flatbush from 'flatbush';
import { pointAt, tangentAt } from '../../geometry/curves/curve.ts';
import { angleBetween, cross, distance, dot, mix, type Point, subtract } from '../../geometry/point.ts';
import { bernsteinRadius, coefficientWeights, NODES, ORDER } from '../../numerics/gauss.ts';
import type { Vertex, Edge } from './boundary.ts';
import type { Clearance } from './clearance.ts';
import {
  type CornerGrading,
  vertexOf,
  type Panel,
  panelEnds,
  panelLength,
  splitPanel,
  wallPointAt,
  wholePanel,
} from './panel.ts';

/** What the choice of panels depends on. */
export interface MeshSetting {
  edges: readonly Edge[];
  clearance: Clearance;
  /** The holes' source points. The density varies quickly on walls near them. */
  poles: readonly Point[];
  /** The narrowest port's width. */
  scale: number;
  /** Slits and walls thinner than this are meshed as if they were this thick. */
  thinnest: number;
  lambda: number;
  accuracy: number;
  /** How much an error on this panel counts, from 0 to 1. */
  importance: (panel: Panel) => number;
}

/**
 * Beside a right angle the density has a term in s^0.544, so a panel of length s leaves an error of about the square of
 * that, s^1.09.
 */
const CORNER_POWER = 1.09;
/** The most that one panel may turn, in radians: just over a right angle. */
const MOST_TURN = 0.51 * Math.PI;
/** The longest panel, in thicknesses of the channel beside it. */
const LONGEST = 3.5;

/**
 * The error to expect from each cause, on a panel as long as its channel is thick. They are fitted to what
 * `panelErrors` measures. A poor guess only costs a round of refinement.
 */
const Expected = {
  /** A sharp corner at the panel's end, with a grading of 4, and then with a steeper one. */
  corner: 9e-7,
  steepCorner: 1e-5,
  /** A jump in curvature at its end, without grading, and then with it. */
  bend: 3e-7,
  gradedBend: 1e-8,
  /** A corner or a cap near by. These multiply `decayFrom`. */
  nearCorner: 0.04,
  nearCap: 0.16,
  /** A Bézier curve that the nodes do not resolve. This multiplies `tangentTail`. */
  unresolved: 0.3,
} as const;

/**
 * The grading at sharp corners. A steeper one resolves the singularity better but the smooth part worse, so it is kept
 * for high accuracy.
 */
export const cornerGrading = (accuracy: number): CornerGrading =>
  accuracy < 5e-8 ? { power: 8, ratio: 3 } : { power: 4, ratio: 4 };

/** How many panels a cap starts with. */
const capPanels = (accuracy: number): number => (accuracy < 1e-9 ? 4 : accuracy < 5e-7 ? 2 : 1);

/** The least thickness of the channel at three points of the panel. For a cap, the port's width. */
export function thicknessBeside(panel: Panel, { clearance, thinnest }: MeshSetting): number {
  if (panel.edge.cap >= 0) return distance(panel.edge.curve.from, panel.edge.curve.to);
  return Math.min(...[0.1, 0.5, 0.9].map((share) => clearance.thickness(wallPointAt(panel, share), thinnest)));
}

function turnOf({ curve, start, end }: Panel): number {
  if (curve.kind === 'line') return 0;
  const [first, middle, last] = [start, (start + end) / 2, end].map((t) => tangentAt(curve, t));
  return Math.abs(angleBetween(first, middle)) + Math.abs(angleBetween(middle, last));
}

const LAST_COEFFICIENTS = [coefficientWeights(ORDER - 2), coefficientWeights(ORDER - 1)];

/**
 * The size of the last two Legendre coefficients of the unit tangent, which shows how well the nodes resolve the curve.
 */
function tangentTail({ curve, start, end }: Panel): number {
  const tangents = Array.from(NODES, (t) => tangentAt(curve, start + t * (end - start)));
  return Math.hypot(
    ...LAST_COEFFICIENTS.flatMap((row) =>
      [0, 1].map((axis) => row.reduce((sum, weight, j) => sum + weight * tangents[j][axis], 0)),
    ),
  );
}

/** From 0 for no turn to 1 for a right angle or more. */
const cornerStrength = (turn: number): number => Math.min(1, Math.abs(turn) / (Math.PI / 2));

/**
 * The relative size of a panel's last Legendre coefficient, for a function with a singularity at the point. The panel
 * is taken as straight.
 */
function decayFrom(point: Point, [from, to]: [Point, Point], grading: number): number {
  const [chord, offset] = [subtract(to, from), subtract(point, from)];
  const [x, y] = [dot(offset, chord) / dot(chord, chord), cross(chord, offset) / dot(chord, chord)];
  const [size, angle] = [Math.hypot(x, y) ** (1 / grading), Math.atan2(y, x) / grading];
  return bernsteinRadius(size * Math.cos(angle), size * Math.sin(angle)) ** (1 - ORDER);
}

/** A feature near which the density varies quickly, modelled as a singularity at a point. */
interface Singularity {
  at: Point;
  strength: number;
  /** Panels shorter than this ignore it, because on their scale the feature is smooth. */
  blur: number;
  /** The vertex or edge that it belongs to, whose own panels ignore it. */
  source?: Vertex | Edge;
}

function singularitiesOf(edge: Edge): Singularity[] {
  const { curve, start, length } = edge;
  const corner = start.sharp
    ? [{ at: start.at, strength: Expected.nearCorner * cornerStrength(start.turn), blur: 0, source: start }]
    : [];
  if (curve.kind === 'line') return corner;
  const middle = pointAt(curve, 0.5);
  if (edge.cap >= 0)
    return [
      { at: mix(mix(curve.from, curve.to, 0.5), middle, 0.5), strength: Expected.nearCap, blur: 0, source: edge },
    ];
  return [
    ...corner,
    {
      at: middle,
      strength: Expected.nearCorner * cornerStrength(turnOf(wholePanel(edge))),
      blur: 3 * length,
      source: edge,
    },
  ];
}

/** The error expected from a corner or a jump in curvature at the panel's own end. The powers are empirical. */
function vertexError(panel: Panel, thickness: number, lambda: number): number {
  if (panel.start > 0) return 0;
  const [vertex, size] = [vertexOf(panel), panelLength(panel) / thickness];
  if (vertex.sharp) {
    const planar =
      panel.grading > 4 ? Expected.steepCorner * size ** 3 : Expected.corner * Math.min(1, size) ** CORNER_POWER;
    // With a depth, the flow changes character about three boundary layers (3/λ) from the corner, and longer panels err
    // more.
    return (
      cornerStrength(vertex.turn) * planar * Math.max(1, (lambda * Math.min(thickness, panelLength(panel))) / 3) ** 1.5
    );
  }
  const bend = Math.min(
    10 / size,
    thickness * (panel.end === 1 ? Math.max(vertex.bend, panel.edge.end.bend) : vertex.bend),
  );
  return (
    (panel.grading > 1 ? Expected.gradedBend * Math.min(60, 1 + lambda * thickness) : Expected.bend) *
    bend *
    size ** 1.9
  );
}

/** Panels chosen from the geometry alone, so that the first solve is usually the last. */
export function firstPanels(setting: MeshSetting, checkCount: (panels: number) => void): Panel[] {
  const { edges, poles, lambda, accuracy, importance } = setting;
  const singular = [
    ...edges.flatMap(singularitiesOf),
    ...poles.map((at): Singularity => ({ at, strength: Expected.nearCorner, blur: 0 })),
  ];
  const index = new Flatbush(singular.length);
  for (const { at } of singular) index.add(at[0], at[1]);
  index.finish();

  const tooCoarse = (panel: Panel): boolean => {
    const { edge, grading } = panel;
    if (edge.cap >= 0)
      return (panel.end - panel.start) * capPanels(accuracy / (1 + lambda * thicknessBeside(panel, setting))) > 1;
    // A whole edge with a sharp end is always split, so that each half can be graded towards its own vertex.
    if (turnOf(panel) > MOST_TURN || (panel.end === 1 && (edge.start.sharp || edge.end.sharp))) return true;
    const [length, thickness, ends] = [panelLength(panel), thicknessBeside(panel, setting), panelEnds(panel)];
    if (length > LONGEST * thickness || vertexError(panel, thickness, lambda) > accuracy) return true;
    if (edge.curve.kind === 'bezier' && Expected.unresolved * tangentTail(panel) > accuracy) return true;
    // Last, the error from other features near by.
    const allowed = accuracy / (importance(panel) * Math.min(1, length / thickness) ** CORNER_POWER);
    const [[x, y], reach] = [ends[0], 4 * length];
    return index.search(x - reach, y - reach, x + reach, y + reach).some((i) => {
      const { at, strength, blur, source } = singular[i];
      const own = source === edge || (panel.start === 0 && source === vertexOf(panel));
      return !own && length > blur && strength * decayFrom(at, ends, grading) > allowed;
    });
  };
  let count = edges.length;
  const split = (panel: Panel): Panel[] => {
    if (!tooCoarse(panel)) return [panel];
    checkCount(++count);
    return splitPanel(panel, cornerGrading(accuracy)).flatMap(split);
  };
  return edges.map(wholePanel).flatMap(split);
}
