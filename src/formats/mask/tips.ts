import { curveLength, line } from '../../geometry/curve.ts';
import type { Loop } from '../../geometry/region.ts';
import { partOf, turnBetween } from './curves.ts';

/** In radians. Walls that meet at less than this form a cusp. */
const CUSP = 0.02;
/** How far a cusp, and a corner that another touches, are cut back: shares of the shorter wall. */
const CUT_BACK = { cusp: 0.1, pinch: 0.002 };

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
      const turn = turnBetween(before, curve);
      const share = Math.abs(turn) > Math.PI - CUSP ? CUT_BACK.cusp : turn > CUSP && visits.get(curve.from.join())! > 1 ? CUT_BACK.pinch : 0;
      return share * Math.min(curveLength(before), curveLength(curve));
    });
    if (cuts.every((cut) => cut === 0)) return loop;
    const kept = loop.map((curve, i) => partOf(curve, cuts[i] / curveLength(curve), 1 - cuts[(i + 1) % loop.length] / curveLength(curve)));
    return kept.flatMap((curve, i) => (cuts[i] ? [line(kept.at(i - 1)!.to, curve.from), curve] : [curve]));
  });
}
