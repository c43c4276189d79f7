import { arcOrLine } from '../../geometry/curves/biarc.ts';
import {
  arcRadius,
  type Curve,
  curveLength,
  line,
  pointAt,
  tangentAt,
  turnBetween,
} from '../../geometry/curves/curve.ts';
import { advance, distance, leftOf, type Point } from '../../geometry/point.ts';
import { type Loop, reverseLoop } from '../../geometry/regions/region.ts';
import { splitArc, sweepOf } from '../../geometry/curves/lines-and-arcs.ts';

/** One curve of a polyline's centre line, with the full width at its start and at its end. */
export interface WideCurve {
  curve: Curve;
  widths: readonly [number, number];
}

/** A corner that turns by more than this is bevelled instead of mitred. */
const SHARPEST_MITRE = (5 * Math.PI) / 6;

/** The curve's right-hand edge, half a width from it. On the inside of a tight arc it stops at the centre. */
function sideOf({ curve, widths }: WideCurve): Curve {
  const reach = (t: 0 | 1): number =>
    curve.kind === 'arc' && curve.sweep < 0 ? Math.min(widths[t] / 2, arcRadius(curve)) : widths[t] / 2;
  const end = (t: 0 | 1): Point => advance(pointAt(curve, t), leftOf(tangentAt(curve, t)), -reach(t));
  return arcOrLine(end(0), end(1), sweepOf(curve));
}

/**
 * The points through which the right-hand edge passes at a corner. `trims` says that they replace the ends of both
 * sides.
 */
function cornerOf(before: WideCurve, after: WideCurve): { via: Point[]; trims: boolean } {
  const turn = turnBetween(before.curve, after.curve);
  const overshoot = (before.widths[1] / 2) * Math.tan(turn / 2);
  const mitre = advance(sideOf(before).to, tangentAt(before.curve, 1), overshoot);
  const mitres = before.widths[1] === after.widths[0] && Math.abs(turn) <= SHARPEST_MITRE;
  const plain = [before, after].every(({ curve, widths }) => curve.kind === 'line' && widths[0] === widths[1]);
  const fits = -overshoot <= Math.min(curveLength(before.curve), curveLength(after.curve)) / 2;
  if (mitres && plain && fits) return { via: [mitre], trims: true };
  // Inside a corner, go by way of the centre line. That keeps the winding number positive where the two sides overlap.
  return { via: turn < -1e-9 ? [before.curve.to] : mitres ? [mitre] : [], trims: false };
}

function rightEdge(path: readonly WideCurve[], closed: boolean): Curve[] {
  const corners = path.map((each, i) =>
    i > 0 || closed ? cornerOf(path.at(i - 1)!, each) : { via: [], trims: false },
  );
  const sides = path.map((each, i) => {
    const [side, start, end] = [sideOf(each), corners[i], corners[(i + 1) % path.length]];
    return { ...side, from: start.trims ? start.via[0] : side.from, to: end.trims ? end.via[0] : side.to };
  });
  return sides.flatMap((side, i) => {
    const points = i > 0 || closed ? [sides.at(i - 1)!.to, ...corners[i].via, side.from] : [];
    return [...points.slice(1).map((point, k) => line(points[k], point)), side];
  });
}

/**
 * The outline of a polyline with a width, as CAD programs draw it, with flat ends and mitred corners. The loops may
 * cross themselves.
 */
export function strokeOutline(path: readonly WideCurve[], closed: boolean): Loop[] {
  const forward = path.flatMap(({ curve, widths: [start, end] }) =>
    splitArc(curve, start === end ? Math.PI : Math.PI / 8).map((part, i, { length }): WideCurve => {
      const widthAt = (k: number): number => start + ((end - start) * k) / length;
      return { curve: part, widths: [widthAt(i), widthAt(i + 1)] };
    }),
  );
  const backward = reverseLoop(forward.map(({ curve }) => curve)).map((curve, i): WideCurve => {
    const [start, end] = forward.at(-1 - i)!.widths;
    return { curve, widths: [end, start] };
  });
  const [right, left] = [rightEdge(forward, closed), rightEdge(backward, closed)];
  const loops = closed
    ? [right, left]
    : [[...right, line(right.at(-1)!.to, left[0].from), ...left, line(left.at(-1)!.to, right[0].from)]];
  return loops.map((loop) => loop.filter(({ from, to }) => distance(from, to) > 0));
}
