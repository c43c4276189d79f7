// A region as channels: the circles that fit between its walls give their middles and their widths.
import FlatQueue from 'flatqueue';
import { curveLength, pointAt, tangentAt } from '../curves/curve.ts';
import { angleBetween, distance, leftOf, type Point, rotate } from '../point.ts';
import { portsOf, type Region } from './region.ts';
import { type InscribedCircle, type WallCurve, Walls } from './walls.ts';

export interface ChannelSample extends InscribedCircle {
  /** Where the circle stands on its wall. */
  at: Point;
  wall: number;
  /** Roughly, the area of fluid that the sample accounts for: from its length of wall to the channel's middle. */
  area: number;
}

/** Both are odd, so that the middle of each curve is sampled. */
const [SAMPLES_PER_LINE, SAMPLES_PER_ARC] = [15, 7];
/** In radians: the angle between samples round a corner that juts into the fluid. */
const SWING = 0.25;

function samplesAlong(walls: Walls, { curve, wall }: WallCurve): ChannelSample[] {
  const count = curve.kind === 'line' ? SAMPLES_PER_LINE : SAMPLES_PER_ARC;
  return Array.from({ length: count }, (_, i) => {
    const t = (i + 0.5) / count;
    const circle = walls.inscribedAt(pointAt(curve, t), leftOf(tangentAt(curve, t)));
    return { ...circle, at: pointAt(curve, t), wall, area: (circle.radius * curveLength(curve)) / count };
  });
}

function samplesAtCorner(walls: Walls, before: WallCurve, { curve, wall }: WallCurve): ChannelSample[] {
  const turn = angleBetween(tangentAt(before.curve, 1), tangentAt(curve, 0));
  const count = before.wall === wall ? Math.max(0, Math.round(-turn / SWING)) : 0;
  return Array.from({ length: count }, (_, i) => {
    const back = (-turn * (i + 0.5)) / count;
    const circle = walls.inscribedAt(curve.from, rotate(leftOf(tangentAt(curve, 0)), [Math.cos(back), Math.sin(back)]));
    return { ...circle, at: curve.from, wall, area: (circle.radius ** 2 * -turn) / (2 * count) };
  });
}

export function channelSamples(walls: Walls): ChannelSample[] {
  // A hole's first curve follows its last.
  const lastOf = new Map(walls.curves.map((each) => [each.wall, each]));
  const ports = walls.wallsBefore.length;
  return walls.curves.flatMap((each, i, all) => {
    const before = all[i - 1]?.wall === each.wall ? all[i - 1] : each.wall >= ports ? lastOf.get(each.wall) : undefined;
    return [...(before ? samplesAtCorner(walls, before, each) : []), ...samplesAlong(walls, each)];
  });
}

/**
 * By port: the least width that all of its flow must pass, with gaps side by side added up.
 * That is the shortest way across the fluid from the wall on one side of the port to the wall on the other.
 */
export function throatsOf(region: Region): number[] {
  const walls = new Walls(region);
  const gaps = walls.curves.reduce(
    (all, { wall }) => all.set(wall, []),
    new Map<number, [wall: number, width: number][]>(),
  );
  for (const { at, wall, contact } of channelSamples(walls)) {
    if (!contact || contact.wall === wall) continue;
    gaps.get(wall)!.push([contact.wall, distance(at, contact.at)]);
    gaps.get(contact.wall)!.push([wall, distance(at, contact.at)]);
  }
  return portsOf(region).map(({ width }, port) => {
    // Dijkstra's shortest path, with walls as nodes and the gaps between them as links.
    const [queue, reached] = [new FlatQueue<number>(), new Set<number>()];
    for (queue.push(port, 0); queue.length > 0 && queue.peekValue()! < width;) {
      const [crossed, wall] = [queue.peekValue()!, queue.pop()!];
      if (wall === walls.wallsBefore[port]) return crossed;
      if (reached.has(wall)) continue;
      reached.add(wall);
      for (const [next, gap] of gaps.get(wall)!) queue.push(next, crossed + gap);
    }
    return width;
  });
}
