import { arcRadius, type Curve, flattenCurve } from '../../geometry/curves/curve.ts';
import { IDENTITY, type Placement, placePoint } from '../../geometry/placement.ts';
import { distance } from '../../geometry/point.ts';
import type { Loop } from '../../geometry/regions/region.ts';
import { weakMemo } from '../../base/memo.ts';
import type { PartGeometry } from '../../parts/types.ts';

function curveData(curve: Curve, where: Placement): string {
  const end = placePoint(where, curve.to).join(' ');
  if (curve.kind === 'arc') {
    const radius = arcRadius(curve);
    return `A${radius} ${radius} 0 ${Number(Math.abs(curve.sweep) > Math.PI)} ${Number(curve.sweep > 0 !== where.flip)} ${end}`;
  }
  const between = flattenCurve(curve, distance(curve.from, curve.to) / 500).slice(1);
  return `${between.map((point) => `L${placePoint(where, point).join(' ')}`).join('')}L${end}`;
}

/** The edges listed in `gaps` are left out. */
const loopData = (loop: Loop, where: Placement, gaps: readonly number[]): string =>
  `M${placePoint(where, loop[0].from).join(' ')}` +
  loop
    .map((curve, edge) => (gaps.includes(edge) ? `M${placePoint(where, curve.to).join(' ')}` : curveData(curve, where)))
    .join('');

/**
 * SVG path data in the part's own coordinates: its `area`, its `walls`, and its `rim`, which also closes its own ports.
 */
export const outlineData = weakMemo(({ segments, ports }: PartGeometry): Record<'area' | 'walls' | 'rim', string> => {
  const outer = new Set(ports.filter(({ pool }) => !pool).map(({ segment, port }) => `${segment} ${port}`));
  const data = (skips: (segment: number, port: number) => boolean, mouths: boolean): string =>
    [
      ...segments.flatMap(({ body: { region }, placement }, segment) => [
        loopData(
          region.outer,
          placement,
          region.ports.filter((_, port) => skips(segment, port)).map(({ edge }) => edge),
        ),
        ...region.holes.map((hole) => loopData(hole, placement, [])),
      ]),
      ...ports.map(({ pool }) =>
        pool ? loopData(pool, IDENTITY, mouths ? [] : [pool.findIndex(({ kind }) => kind === 'line')]) : '',
      ),
    ].join('');
  return {
    area: data(() => false, true),
    walls: data(() => true, false),
    rim: data((segment, port) => !outer.has(`${segment} ${port}`), false),
  };
});
