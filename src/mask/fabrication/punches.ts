import Flatbush from 'flatbush';
import type { Layout } from '../../design/layout/types.ts';
import type { Design, Warning } from '../../design/types.ts';
import { type Arc, arcCentre, type Curve } from '../../geometry/curves/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';

export interface Punch {
  port: string;
  centre: Point;
  radius: number;
}

const isArc = (curve: Curve): curve is Arc => curve.kind === 'arc';

/** A hole in the middle of each well, and of each open port that has a pump. */
export function punchesOf({ boundary }: Design, { terminals, mates }: Layout, diameter: number): Punch[] {
  return terminals
    .filter(({ name, pool }, terminal) => pool || (mates[terminal] < 0 && Object.hasOwn(boundary, name)))
    .map(({ name, centre, pool }) => ({
      port: name,
      centre: pool ? arcCentre(pool.find(isArc)!) : centre,
      radius: diameter / 2,
    }));
}

/** The first two holes that run into each other, if any do. */
export function punchWarnings(punches: readonly Punch[]): Warning[] {
  if (punches.length < 2) return [];
  const index = new Flatbush(punches.length);
  for (const { centre } of punches) index.add(...centre);
  index.finish();
  for (const punch of punches) {
    const nearest = index
      .neighbors(...punch.centre, 2)
      .map((i) => punches[i])
      .find((other) => other !== punch)!;
    if (distance(punch.centre, nearest.centre) >= punch.radius + nearest.radius) continue;
    const message = `The punch holes at ${punch.port} and ${nearest.port} overlap. Lead the ports apart, or use a smaller punch.`;
    return [{ code: 'punch-overlap', message, ports: [punch.port, nearest.port], at: punch.centre }];
  }
  return [];
}
