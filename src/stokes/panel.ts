import { type Curve, derivativeAt, offsetAt, pointAt, reverseCurve, tangentAt } from '../geometry/curve.ts';
import { leftOf, mix, type Point, rotate, scale, subtract } from '../geometry/point.ts';
import { isSharp, type Joint, type Piece } from './boundary.ts';
import type { WallPoint } from './clearance.ts';

/**
 * A stretch of one piece. It is measured from the nearer end of the piece, so that panels keep their digits however close to a corner.
 * Its nodes lie at the curve's parameter start + (end − start)·t^grading, for the Gauss nodes t.
 */
export interface Panel {
  piece: Piece;
  /** The piece's curve, reversed if need be. */
  curve: Curve;
  reversed: boolean;
  start: number;
  end: number;
  /** A power of two. Above 1 it crowds the nodes toward a corner, where the density is a series in powers of the distance. */
  grading: number;
}

export const TUNE = { grading: 4, tipRatio: 4, tip: 1e-4, predict: 0.02, tail: 3, tipTail: 1, patch: 3, length: 3.5, jacobi: 1, bend: 1e-4, cap: 0.03, bendGrading: 2, log: false };

export const wholePanel = (piece: Piece): Panel => ({ piece, curve: piece.curve, reversed: false, start: 0, end: 1, grading: 1 });

/** The joint that the panel is measured from. */
export const jointOf = ({ piece, reversed }: Panel): Joint => (reversed ? piece.end : piece.start);

export const panelLength = ({ piece, start, end }: Panel): number => piece.length * (end - start);

export const panelEnds = ({ curve, start, end }: Panel): [Point, Point] => [pointAt(curve, start), pointAt(curve, end)];

export function wallPointAt({ piece, curve, reversed, start, end }: Panel, share: number): WallPoint {
  const t = start + share * (end - start);
  return { at: pointAt(curve, t), inward: scale(leftOf(tangentAt(curve, t)), reversed ? -1 : 1), piece };
}

/** Two panels in the boundary's order. Near a corner they are cut in proportion to their distance from it. */
export function splitPanel(panel: Panel): Panel[] {
  const { piece, start, end, grading } = panel;
  if (end === 1) {
    const half = { ...panel, end: 0.5 };
    const gradingAt = (joint: Joint): number => (isSharp(joint) ? TUNE.grading : 1);
    return [{ ...half, grading: gradingAt(piece.start) }, { ...half, curve: reverseCurve(piece.curve), reversed: true, grading: gradingAt(piece.end) }];
  }
  const cornered = isSharp(jointOf(panel)) && start > 0;
  const middle = grading > 1 ? end / TUNE.tipRatio : cornered ? Math.sqrt(start * end) : (start + end) / 2;
  const halves = [{ ...panel, end: middle }, { ...panel, start: middle, grading: 1 }];
  return panel.reversed ? halves.reverse() : halves;
}

/** Splits the panel, and its halves in turn, while `tooCoarse` says so. */
export const splitWhile = (panel: Panel, tooCoarse: (panel: Panel) => boolean): Panel[] =>
  tooCoarse(panel) ? splitPanel(panel).flatMap((half) => splitWhile(half, tooCoarse)) : [panel];

/** Where a parameter t of `panel` lies in the parameter of a panel that holds it. */
export function parameterIn(holder: Panel, panel: Panel, t: number): number {
  const along = panel.start + (panel.end - panel.start) * t ** panel.grading;
  return (((holder.reversed === panel.reversed ? along : 1 - along) - holder.start) / (holder.end - holder.start)) ** (1 / holder.grading);
}

function arcSeries(first: Point, turn: number): Point[] {
  const terms = [first];
  for (let k = 2, size = Math.abs(turn) / 2; size > 3e-17; k++, size *= Math.abs(turn) / k) terms.push(rotate(terms[k - 2], [0, turn / k]));
  return terms;
}

function bezierSeries(points: Point[], start: number, span: number): Point[] {
  const terms: Point[] = [];
  let factor = 1;
  for (let differences = points; differences.length > 1; ) {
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

export function loopRanges(panels: readonly Panel[]): Range[] {
  const ranges: Range[] = [];
  panels.forEach(({ piece }, i) => ((ranges[piece.loop] ??= { first: i, end: i }).end = i + 1));
  return ranges;
}
