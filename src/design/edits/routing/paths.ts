import { add, advance, cross, distance, dot, type Point, scale, subtract } from '../../../geometry/point.ts';
import { MIN_LENGTH } from '../../../parts/fields.ts';

/** A point, and the unit vector along which the channel passes it. */
export interface Pose {
  at: Point;
  heading: Point;
}

/** Tracks are the lines that a path may follow: the x of each vertical one, and the y of each horizontal one. */
export type Tracks = readonly [xs: readonly number[], ys: readonly number[]];

export const AXES: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

export const reversed = ({ at, heading }: Pose): Pose => ({ at, heading: scale(heading, -1) });

/** Where the ray from a pose meets a line, if it does. */
function rayMeets({ at, heading }: Pose, line: Pose): Point | undefined {
  const sine = cross(heading, line.heading);
  const reach = cross(subtract(line.at, at), line.heading) / sine;
  return Math.abs(sine) > 1e-9 && reach > MIN_LENGTH ? advance(at, heading, reach) : undefined;
}

const trackLine = (axis: number, value: number): Pose => ({
  at: axis ? [0, value] : [value, 0],
  heading: AXES[1 - axis],
});

/** Paths that leave the start's ray, follow `count` tracks of alternating axes, and join the end's ray. */
export function trackPaths(start: Pose, end: Pose, tracks: Tracks, count: number): Point[][] {
  const back = reversed(end);
  if (count === 0) {
    const corner = rayMeets(start, end);
    return corner && rayMeets(back, start) ? [[start.at, corner, end.at]] : [];
  }
  const paths: Point[][] = [];
  const follow = (points: Point[], axis: number, value: number, left: number): void => {
    if (left > 0) {
      for (const next of tracks[1 - axis])
        follow([...points, axis ? [next, value] : [value, next]], 1 - axis, next, left - 1);
      return;
    }
    const last = rayMeets(back, trackLine(axis, value));
    if (last) paths.push([...points, last, end.at]);
  };
  tracks.forEach((values, axis) => {
    for (const value of values) {
      const first = rayMeets(start, trackLine(axis, value));
      if (first) follow([start.at, first], axis, value, count - 1);
    }
  });
  return paths;
}

/**
 * Paths with one slanting leg, for ends that are too nearly in line for right angles. `lead` is one of the end lengths
 * to try.
 */
export function slantPaths(start: Pose, end: Pose, lead: number, width: number): Point[][] {
  const apart = subtract(end.at, start.at);
  const [ahead, aside, span] = [
    dot(apart, start.heading),
    Math.abs(cross(start.heading, apart)),
    distance(start.at, end.at),
  ];
  const leads = [(ahead - aside) / 2, (ahead - 3 * width) / 2, lead, span / 3, span / 4].filter(
    (length) => length > MIN_LENGTH,
  );
  return leads.map((length) => [
    start.at,
    advance(start.at, start.heading, length),
    advance(end.at, end.heading, -length),
    end.at,
  ]);
}

/** Within this share of the width, or this many radians, two ends are in line. It is a tenth of what a joint allows. */
const IN_LINE = 1e-4;

export function inLine(start: Pose, end: Pose, width: number): boolean {
  const apart = subtract(end.at, start.at);
  const ahead = dot(apart, start.heading);
  const skew = add(start.heading, reversed(end).heading);
  return (
    ahead > 0 &&
    Math.abs(cross(start.heading, apart)) <= IN_LINE * Math.min(width, ahead) &&
    dot(skew, skew) <= IN_LINE ** 2
  );
}
