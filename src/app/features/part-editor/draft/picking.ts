import { distanceToCurve } from '../../../../geometry/curves/curve.ts';
import { distance, type Point } from '../../../../geometry/point.ts';
import type { Camera } from '../../../state/camera.ts';
import { roundLength, roundTo } from '../../../viewport/steps.ts';
import { type Draft, edgeCurve, type Item } from './draft.ts';

/** The finest grid that points snap to has lines at least this many pixels apart. */
const GRID_PIXELS = 8;

export const gridStep = ({ scale }: Camera): number => roundLength(GRID_PIXELS / scale);

export const onGrid = ([x, y]: Point, camera: Camera): Point => [
  roundTo(x, gridStep(camera)),
  roundTo(y, gridStep(camera)),
];

type Candidate = [gap: number, item: Item];

const nearest = (candidates: Candidate[], reach: number): Item | undefined =>
  candidates.filter(([gap]) => gap <= reach).sort((a, b) => a[0] - b[0])[0]?.[1];

export const edgeNear = ({ rings }: Draft, point: Point, reach: number): Item | undefined =>
  nearest(
    rings.flatMap((nodes, ring) =>
      nodes.map((_, index): Candidate => [
        distanceToCurve(point, edgeCurve(nodes, index)),
        { kind: 'edge', ring, index },
      ]),
    ),
    reach,
  );

/** A vertex wins over a pillar, and a pillar over an edge. */
export function itemNear(draft: Draft, point: Point, reach: number): Item | undefined {
  const vertices = draft.rings.flatMap((nodes, ring) =>
    nodes.map(({ at }, index): Candidate => [distance(point, at), { kind: 'vertex', ring, index }]),
  );
  const pillars = draft.pillars.map(({ at, radius }, index): Candidate => [
    distance(point, at) - radius,
    { kind: 'pillar', index },
  ]);
  return nearest(vertices, reach) ?? nearest(pillars, reach / 2) ?? edgeNear(draft, point, reach);
}
