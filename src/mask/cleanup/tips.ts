import { type Curve, curveLength, line, turnBetween } from '../../geometry/curves/curve.ts';
import type { Loop } from '../../geometry/regions/region.ts';
import { partOf, sweepOf } from '../../geometry/curves/lines-and-arcs.ts';

/** In radians. Walls that meet at less than this form a cusp. */
const CUSP = 0.02;
/** As shares of the shorter wall: how far a cusp is cut back, and a corner or a curve that touches another wall. */
const CUT_BACK = { cusp: 0.05, corner: 0.002, curve: 0.05 };

function shareCut(before: Curve, after: Curve, touches: boolean): number {
  const turn = turnBetween(before, after);
  if (Math.abs(turn) > Math.PI - CUSP) return CUT_BACK.cusp;
  if (!touches || turn < -CUSP) return 0;
  if (turn > CUSP) return CUT_BACK.corner;
  return sweepOf(before) + sweepOf(after) > 0 ? CUT_BACK.curve : 0;
}

/**
 * The loops with their cusps cut off, and the corners where they touch themselves or each other, as where a pillar is tangent to a wall.
 * An integral equation cannot hold such points, and the fluid in them is at rest.
 */
export function withBluntTips(loops: readonly Loop[]): Loop[] {
  const visits = new Map<string, number>();
  for (const { from } of loops.flat()) visits.set(from.join(), (visits.get(from.join()) ?? 0) + 1);
  return loops.map((loop) => {
    const cuts = loop.map((curve, i) => {
      const before = loop.at(i - 1)!;
      return (
        shareCut(before, curve, visits.get(curve.from.join())! > 1) * Math.min(curveLength(before), curveLength(curve))
      );
    });
    if (cuts.every((cut) => cut === 0)) return loop;
    const kept = loop.map((curve, i) =>
      partOf(curve, cuts[i] / curveLength(curve), 1 - cuts[(i + 1) % loop.length] / curveLength(curve)),
    );
    return kept.flatMap((curve, i) => (cuts[i] ? [line(kept.at(i - 1)!.to, curve.from), curve] : [curve]));
  });
}
