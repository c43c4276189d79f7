import { arcOrLine } from '../../geometry/biarc.ts';
import { grownBox } from '../../geometry/box.ts';
import { type Curve, distanceToCurve, pointAt } from '../../geometry/curve.ts';
import { mix, type Point } from '../../geometry/point.ts';
import { InputError } from '../../numerics/errors.ts';
import { CurveIndex } from './curve-index.ts';
import { carrierMeetings, curveBox, parameterOf, splitArc, sweepOf } from './curves.ts';
import { addTo } from './graph.ts';
import { countText, MASK_LIMITS } from './limits.ts';
import { PointPool } from './point-pool.ts';

/** A curve, and the number of the outline that it belongs to. */
export interface Stroke {
  curve: Curve;
  owner: number;
}

/** A curve between two numbered vertices. */
export interface Edge {
  curve: Curve;
  from: number;
  to: number;
  /** The strokes that run along it: +1 in its direction, −1 against it. */
  owners: { owner: number; sign: number }[];
}

/** Collects edges, and keeps one for all that coincide. */
export class EdgeSet {
  readonly edges: Edge[] = [];
  private readonly byEnds = new Map<number, Edge[]>();
  private readonly tolerance: number;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  add(curve: Curve, from: number, to: number, owner: number): void {
    const key = Math.min(from, to) * 2 ** 26 + Math.max(from, to);
    const twin = this.byEnds.get(key)?.find((edge) => distanceToCurve(pointAt(curve, 0.5), edge.curve) <= this.tolerance);
    if (twin) return void twin.owners.push({ owner, sign: twin.from === from ? 1 : -1 });
    const edge = { curve, from, to, owners: [{ owner, sign: 1 }] };
    this.edges.push(edge);
    addTo(this.byEnds, key, edge);
  }
}

/** Where two curves cross or graze, away from their ends. */
function crossings(a: Curve, b: Curve, tolerance: number): Point[] {
  const onBoth = (point: Point): boolean => distanceToCurve(point, a) <= tolerance && distanceToCurve(point, b) <= tolerance;
  const overlap = [a.from, a.to, b.from, b.to].filter(onBoth);
  // Curves that run together cross wherever rounding says, which means nothing.
  const alongOverlap = (point: Point): boolean => overlap.some((end) => onBoth(pointAt(a, (parameterOf(a, end) + parameterOf(a, point)) / 2)));
  const points = carrierMeetings(a, b);
  const grazes = points.length === 2 && onBoth(mix(points[0], points[1], 0.5));
  return (grazes ? [mix(points[0], points[1], 0.5)] : points).filter((point) => onBoth(point) && !alongOverlap(point));
}

/** For each curve, the vertices on it: its own ends first. */
function verticesOn(curves: readonly Curve[], pool: PointPool, tolerance: number): number[][] {
  const vertices = curves.map(({ from, to }) => [pool.add(from), pool.add(to)]);
  const index = new CurveIndex(curves);
  let [pairs, crossed] = [0, 0];
  const addEnds = (from: number, onto: number): void => {
    for (const end of vertices[from].slice(0, 2)) {
      if (!vertices[onto].includes(end) && distanceToCurve(pool.points[end], curves[onto]) <= tolerance) vertices[onto].push(end);
    }
  };
  curves.forEach((curve, i) => {
    for (const j of index.within(grownBox(curveBox(curve), tolerance))) {
      if (j <= i) continue;
      addEnds(i, j);
      addEnds(j, i);
      for (const vertex of crossings(curve, curves[j], tolerance).map((point) => pool.add(point))) {
        vertices[i].push(vertex);
        vertices[j].push(vertex);
        crossed++;
      }
      pairs++;
    }
    if (crossed > MASK_LIMITS.crossings || pairs > MASK_LIMITS.neighbours) {
      const limits = `${countText(MASK_LIMITS.crossings)} crossings or ${countText(MASK_LIMITS.neighbours)} close pairs of lines`;
      throw new InputError(`The drawing is too tangled: it has over ${limits}. Pick only the layers that hold the channels.`);
    }
  });
  return vertices;
}

/** Cuts strokes wherever they cross or touch, into edges that meet only at their ends. */
export function planarEdges(whole: readonly Stroke[], tolerance: number): Edge[] {
  const strokes = whole.flatMap(({ curve, owner }) => splitArc(curve, Math.PI / 2).map((part) => ({ curve: part, owner })));
  if (!strokes.length) return [];
  const pool = new PointPool(tolerance);
  const vertices = verticesOn(strokes.map(({ curve }) => curve), pool, tolerance);
  const set = new EdgeSet(tolerance);
  strokes.forEach(({ curve, owner }, i) => {
    const [first, last, ...inner] = [...new Set(vertices[i])];
    if (vertices[i][0] === vertices[i][1]) return;
    const stop = (vertex: number): { vertex: number; t: number } => ({ vertex, t: parameterOf(curve, pool.points[vertex]) });
    const stops = [stop(first), ...inner.map(stop).filter(({ t }) => t > 0 && t < 1).sort((a, b) => a.t - b.t), stop(last)];
    stops.slice(1).forEach(({ vertex, t }, k) => {
      const before = stops[k];
      set.add(arcOrLine(pool.points[before.vertex], pool.points[vertex], sweepOf(curve) * (t - before.t)), before.vertex, vertex, owner);
    });
  });
  return set.edges;
}
