import { angleBetween, distance, type Point, subtract } from '../../geometry/point.ts';
import { METRES_PER_MICRON } from '../../stokes/duct/duct.ts';
import type { Crossing } from './element-flow.ts';
import { allocateTexels, LINE_CHUNK, LINE_STRIDE, type Streamlines } from '../types.ts';

/**
 * A point is dropped where the line turns by less than this, in radians, and its speed changes by less than this
 * factor.
 */
const STRAIGHT_ENOUGH = 0.012;
const STEADY_ENOUGH = 1.15;

/** A point is also dropped if it is this much nearer to the last one than to the next. */
const CROWDED = 0.1;

/** A hash from 0 to 1. It staggers the lines' starting times, so that their tracers do not move in rows. */
const scattered = (line: number): number => Math.abs(43758.5453 * Math.sin(line)) % 1;

/** Gathers lines into the arrays of `Streamlines`. */
export class LineBuffer {
  private readonly values: number[] = [];
  private readonly durations: number[] = [];
  private readonly phases: number[] = [];
  private lines = 0;

  constructor(private readonly origin: Point) {}

  get count(): number {
    return this.phases.length;
  }

  /** `room` is the distance in µm to the lines beside it: one for the whole line, or one for each point. */
  add(points: readonly Crossing[], room: number | readonly number[], inlet: number): void {
    if (points.length < 2) return;
    const times = [0];
    for (let i = 1; i < points.length; i++) {
      const speed = (points[i - 1].speed + points[i].speed) / 2;
      times.push(
        times[i - 1] + (speed > 0 ? (METRES_PER_MICRON * distance(points[i - 1].at, points[i].at)) / speed : 0),
      );
    }
    const [duration, start] = [times.at(-1)!, scattered(++this.lines)];
    const push = (i: number, spacing: number): void => {
      this.values.push(...subtract(points[i].at, this.origin), spacing, inlet);
      this.durations.push(duration);
      this.phases.push(start + times[i] / duration);
    };
    push(0, 0);
    for (const i of essentialPoints(points)) push(i, typeof room === 'number' ? room : room[i]);
    push(points.length - 1, 0);
  }

  finish(inlets: string[], partial: boolean): Streamlines {
    const { count, origin } = this;
    const texels = allocateTexels(count);
    texels.set(this.values);
    const boxes = new Float32Array(4 * Math.ceil(count / LINE_CHUNK));
    for (let chunk = 0; chunk < boxes.length / 4; chunk++) {
      boxes.set([Infinity, Infinity, -Infinity, -Infinity], 4 * chunk);
      for (let point = chunk * LINE_CHUNK; point <= Math.min(count - 1, (chunk + 1) * LINE_CHUNK); point++) {
        for (let axis = 0; axis < 2; axis++) {
          boxes[4 * chunk + axis] = Math.min(boxes[4 * chunk + axis], texels[point * LINE_STRIDE + axis]);
          boxes[4 * chunk + 2 + axis] = Math.max(boxes[4 * chunk + 2 + axis], texels[point * LINE_STRIDE + axis]);
        }
      }
    }
    const [durations, phases] = [this.durations, this.phases].map((values) => Float64Array.from(values));
    return { origin, count, texels, durations, phases, boxes, inlets, partial };
  }
}

function essentialPoints(points: readonly Crossing[]): number[] {
  const kept = [0];
  for (let i = 1; i < points.length - 1; i++) {
    const [last, here, next] = [points[kept.at(-1)!], points[i], points[i + 1]];
    // A contour that passes close to a node crosses several edges in almost the same place.
    if (distance(last.at, here.at) < CROWDED * distance(here.at, next.at) && i + 2 < points.length) continue;
    const turn = Math.abs(angleBetween(subtract(here.at, last.at), subtract(next.at, here.at)));
    if (turn > STRAIGHT_ENOUGH || Math.abs(Math.log(next.speed / last.speed)) > Math.log(STEADY_ENOUGH)) kept.push(i);
  }
  return [...kept, points.length - 1];
}
