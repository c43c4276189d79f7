import { direction } from '../../geometry/placement.ts';
import { advance, cross, dot, leftOf, type Point, scale, subtract } from '../../geometry/point.ts';
import { type Corners, shapeBody, withRoundedCorners } from './body.ts';
import type { Body } from '../types.ts';

/** A channel that leaves the origin at `heading` degrees. */
export interface Arm {
  name: string;
  heading: number;
  width: number;
}

const wallOf = ({ heading, width }: Arm, side: number): Point => scale(leftOf(direction(heading)), (side * width) / 2);

/** Where an arm's left wall meets the next arm's right wall, unless they are one line. */
function cornerBetween(arm: Arm, next: Arm): Point[] {
  const [along, nextAlong] = [direction(arm.heading), direction(next.heading)];
  const sine = cross(along, nextAlong);
  if (Math.abs(sine) < 1e-9) return [];
  return [advance(wallOf(arm, 1), along, cross(subtract(wallOf(next, -1), wallOf(arm, 1)), nextAlong) / sine)];
}

/**
 * A junction of arms that meet at the origin. Each runs `length` beyond its last corner. Opposite arms must be equally
 * wide.
 */
export function junctionBody(arms: readonly Arm[], length: number, corners: Corners): Body {
  const ring = arms.toSorted((a, b) => a.heading - b.heading);
  const between = ring.map((arm, i) => cornerBetween(arm, ring[(i + 1) % ring.length]));
  const outline: Point[] = [];
  const edges = new Map<Arm, number>();
  ring.forEach((arm, i) => {
    const along = direction(arm.heading);
    const reach = length + Math.max(0, ...[...between.at(i - 1)!, ...between[i]].map((corner) => dot(corner, along)));
    edges.set(arm, outline.length);
    outline.push(advance(wallOf(arm, -1), along, reach), advance(wallOf(arm, 1), along, reach), ...between[i]);
  });
  const ports = Object.fromEntries(arms.map((arm) => [arm.name, edges.get(arm)!]));
  return shapeBody(withRoundedCorners({ outline, ports }, corners));
}
