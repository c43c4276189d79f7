import { loopArea } from '../regions/area.ts';
import { arcOrLine } from '../curves/biarc.ts';
import { arc, arcCentre, type Curve, curveLength } from '../curves/curve.ts';
import { turnBetween } from '../regions/outline.ts';
import { add, rotate, subtract } from '../point.ts';
import type { Loop } from '../regions/region.ts';
import { Arrangement } from './arrangement.ts';
import { lengthOf, sweepOf } from '../curves/lines-and-arcs.ts';
import { addTo, groupsOf } from './graph.ts';

/** A connected piece of fluid without ports. Its loops keep the fluid on their left. */
export interface Area {
  outer: Loop;
  holes: Loop[];
}

/** In radians, and as a share of the curvature: what rounding in a file leaves between parts of one line or arc. */
const ROUNDING = 2e-5;

function continues(before: Curve, after: Curve): boolean {
  const [a, b] = [before, after].map((curve) => sweepOf(curve) / curveLength(curve));
  return Math.abs(a - b) <= ROUNDING * Math.abs(a) && Math.abs(turnBetween(before, after)) <= ROUNDING;
}

/** One curve for a run along one line or circle, or two equal arcs if it is over half a turn. */
function joined(run: readonly Curve[]): Curve[] {
  const [first, to] = [run[0], run.at(-1)!.to];
  const sweep = run.reduce((sum, curve) => sum + sweepOf(curve), 0);
  if (first.kind !== 'arc' || Math.abs(sweep) <= Math.PI + ROUNDING) return [arcOrLine(first.from, to, sweep)];
  const centre = arcCentre(first);
  const middle = add(centre, rotate(subtract(first.from, centre), [Math.cos(sweep / 2), Math.sin(sweep / 2)]));
  return [arc(first.from, middle, sweep / 2), arc(middle, to, sweep / 2)];
}

/** The loop with each of its lines and arcs in one piece. */
export function mergeContinuations(loop: Loop): Loop {
  const starts = [...loop.keys()].filter((i) => !continues(loop.at(i - 1)!, loop[i]));
  if (starts.length < 2) return loop[0].kind === 'arc' ? joined(loop) : loop;
  return starts.flatMap((start, k) => {
    const end = starts[(k + 1) % starts.length];
    return joined(end > start ? loop.slice(start, end) : [...loop.slice(start), ...loop.slice(0, end)]);
  });
}

/** The area within the loops that bound one connected set of faces. Holes thinner than `tolerance` are slivers, and go. */
export function areaWithin(boundary: readonly Loop[], tolerance: number): Area {
  const loops = boundary.map(mergeContinuations);
  const outer = loops.reduce((best, loop) => (loopArea(loop) > loopArea(best) ? loop : best));
  return { outer, holes: loops.filter((loop) => -2 * loopArea(loop) > tolerance * lengthOf(loop)) };
}

/** The pieces that loops of lines and arcs wind round counter-clockwise. They may cross, touch and coincide, within `tolerance`. */
export function uniteLoops(loops: readonly Loop[], tolerance: number): Area[] {
  const arrangement = new Arrangement(
    loops.flat().map((curve) => ({ curve, owner: 0 })),
    tolerance,
  );
  const { faces, faceOf, edges } = arrangement;
  const filled = (face: number): boolean => (faces[face].windings.get(0) ?? 0) > 0;
  const sides = edges.map((_, edge) => [faceOf[2 * edge], faceOf[2 * edge + 1]] as const);
  const groups = groupsOf(
    faces.length,
    sides.filter((pair) => pair.every(filled)),
  );
  const pieces = new Map<number, number[]>();
  for (const face of faces.keys()) if (filled(face)) addTo(pieces, groups[face], face);
  return [...pieces.values()].map((piece) => areaWithin(arrangement.loopsAround(new Set(piece)), tolerance));
}
