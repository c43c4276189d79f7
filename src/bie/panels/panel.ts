import { type Curve, derivativeAt, offsetAt, pointAt, reverseCurve, tangentAt } from '../../geometry/curves/curve.ts';
import { leftOf, mix, type Point, rotate, scale, subtract } from '../../geometry/point.ts';
import type { Vertex, Edge } from './boundary.ts';
import type { WallPoint } from './clearance.ts';

/**
 * An interval of one edge, with 16 quadrature nodes. Its parameter runs from the nearer end of the edge, so that
 * positions close to a corner keep their precision. The nodes lie at start + (end − start)·t^grading, for the Gauss
 * nodes t.
 */
export interface Panel {
  edge: Edge;
  /** The edge's curve, reversed if the panel is measured from the edge's end. */
  curve: Curve;
  reversed: boolean;
  start: number;
  end: number;
  /**
   * A power of two. Above 1 it crowds the nodes toward a corner, where the density is a series in powers of the
   * distance.
   */
  grading: number;
}

/** A panel that has been assigned to a patch. Both fields are inherited when it is split. */
export interface MeshPanel extends Panel {
  /** The thickness of the channel beside it. */
  thickness: number;
  /** The number of its patch in the preconditioner's coarse space. */
  patch: number;
}

export const wholePanel = (edge: Edge): Panel => ({
  edge,
  curve: edge.curve,
  reversed: false,
  start: 0,
  end: 1,
  grading: 1,
});

/** The vertex that the panel is measured from. */
export const vertexOf = ({ edge, reversed }: Panel): Vertex => (reversed ? edge.end : edge.start);

export const panelLength = ({ edge, start, end }: Panel): number => edge.length * (end - start);

export const panelEnds = ({ curve, start, end }: Panel): [Point, Point] => [pointAt(curve, start), pointAt(curve, end)];

export function wallPointAt({ edge, curve, reversed, start, end }: Panel, share: number): WallPoint {
  const t = start + share * (end - start);
  return { at: pointAt(curve, t), inward: scale(leftOf(tangentAt(curve, t)), reversed ? -1 : 1), edge };
}

/** How panels crowd toward a sharp corner. */
export interface CornerGrading {
  /** The grading of the panel that touches it. */
  power: number;
  /** What that panel's length is divided by when it is split. */
  ratio: number;
}

/**
 * Splits a panel in two, in the boundary's order. A whole edge is halved, and each half is graded towards its own
 * vertex. Beside a corner, panels are split geometrically, so that their lengths stay in proportion to their distance
 * from it.
 */
export function splitPanel<Kind extends Panel>(panel: Kind, { power, ratio }: CornerGrading): Kind[] {
  const { edge, start, end, grading } = panel;
  if (end === 1) {
    const half = { ...panel, end: 0.5 };
    const gradingAt = (vertex: Vertex): number => (vertex.sharp ? power : vertex.bend > 0 ? 2 : 1);
    return [
      { ...half, grading: gradingAt(edge.start) },
      { ...half, curve: reverseCurve(edge.curve), reversed: true, grading: gradingAt(edge.end) },
    ];
  }
  const cornered = (vertexOf(panel).sharp || vertexOf(panel).bend > 0) && start > 0;
  const middle = grading > 1 ? end / ratio : cornered ? Math.sqrt(start * end) : (start + end) / 2;
  const halves = [
    { ...panel, end: middle },
    { ...panel, start: middle, grading: 1 },
  ];
  return panel.reversed ? halves.reverse() : halves;
}

/** Converts a parameter t of `panel` to the parameter of `holder`, a larger panel that contains it. */
export function parameterIn(holder: Panel, panel: Panel, t: number): number {
  const along = panel.start + (panel.end - panel.start) * t ** panel.grading;
  return (
    (((holder.reversed === panel.reversed ? along : 1 - along) - holder.start) / (holder.end - holder.start)) **
    (1 / holder.grading)
  );
}

/** An arc's Taylor coefficients from the first on, until they fall below rounding. Each is the last times i·turn/k. */
function arcSeries(first: Point, turn: number): Point[] {
  const terms = [first];
  for (let k = 2, size = Math.abs(turn) / 2; size > 3e-17; k++, size *= Math.abs(turn) / k)
    terms.push(rotate(terms[k - 2], [0, turn / k]));
  return terms;
}

/** A Bézier curve's Taylor coefficients about `start`, from the first on, by differencing its control points. */
function bezierSeries(points: Point[], start: number, span: number): Point[] {
  const terms: Point[] = [];
  let factor = 1;
  for (let differences = points; differences.length > 1;) {
    const controls = differences.slice(1).map((point, i) => subtract(point, differences[i]));
    factor *= (span * controls.length) / (terms.length + 1);
    let level = controls;
    while (level.length > 1) level = level.map((point, i, all) => mix(point, all[i + 1] ?? point, start)).slice(0, -1);
    terms.push(scale(level[0], factor));
    differences = controls;
  }
  return terms;
}

/** The coefficients of the panel's offset from its curve's start, as a polynomial in v = t^grading. */
export function taylorSeries({ curve, start, end }: Panel): Point[] {
  const span = end - start;
  const first = scale(derivativeAt(curve, start), span);
  if (curve.kind === 'line') return [offsetAt(curve, start), first];
  if (curve.kind === 'arc') return [offsetAt(curve, start), ...arcSeries(first, curve.sweep * span)];
  return [offsetAt(curve, start), ...bezierSeries([curve.from, ...curve.controls, curve.to], start, span)];
}

/** Panels from `first` up to, but without, `end`. */
export interface Range {
  first: number;
  end: number;
}

/** The range of panels that has each number. The numbers must count up from 0 along the list. */
export function rangesBy<Kind extends Panel>(panels: readonly Kind[], numberOf: (panel: Kind) => number): Range[] {
  const ranges: Range[] = [];
  panels.forEach((panel, i) => ((ranges[numberOf(panel)] ??= { first: i, end: i }).end = i + 1));
  return ranges;
}

export const loopRanges = (panels: readonly Panel[]): Range[] => rangesBy(panels, ({ edge }) => edge.loop);
