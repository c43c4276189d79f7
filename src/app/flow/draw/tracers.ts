import { LINE_CHUNK, LINE_STRIDE, type Streamlines } from '../../../scene/types.ts';
import { type Projection, toScreen, visibleBox } from '../../state/camera.ts';
import { inletColour } from './inlet-colours.ts';

// Lengths are in CSS pixels. A streamline's "room" is its distance from the lines beside it.

/** Between tracers along a line. */
const SPACING = 54;
/** A line with less room carries no tracers. */
const LEAST_ROOM = 0.3;
/** A line with this much room has tracers of the full `RADIUS`. On closer lines they are smaller, and fewer. */
const AMPLE_ROOM = 6;
const RADIUS = 2.6;
/** The share of the full number of tracers that the most crowded line keeps. */
const LEAST_DENSITY = 0.12;
/** Per second: how fast the quicker tracers in view cross the screen, whatever the true speed. */
const SCREEN_SPEED = 90;
const MOST_TRACERS = 1500;
const MOST_SEGMENTS = 12_000;

/** What is worked out once for each view of the streamlines. */
interface Plan {
  /** The segments in view, each by its first point. */
  segments: number[];
  /** In pixels, along a line. */
  spacing: number;
  /** Seconds of flow shown in one second. */
  rate: number;
}

function segmentLength({ texels }: Streamlines, point: number): number {
  const i = point * LINE_STRIDE;
  return Math.sqrt((texels[i + LINE_STRIDE] - texels[i]) ** 2 + (texels[i + LINE_STRIDE + 1] - texels[i + 1]) ** 2);
}

const secondsAlong = ({ phases, durations }: Streamlines, point: number): number =>
  (phases[point + 1] - phases[point]) * durations[point];

/** From 0 to 1: how many tracers a line carries here, as a share of those on a line with ample room. */
const densityAt = ({ texels }: Streamlines, point: number, scale: number): number =>
  Math.min(1, LEAST_DENSITY + (texels[point * LINE_STRIDE + 2] * scale) / AMPLE_ROOM);

function segmentsInView(lines: Streamlines, projection: Projection): number[] {
  const { texels, boxes, phases, origin, count } = lines;
  const view = visibleBox(projection, 2 * RADIUS);
  const [minX, minY, maxX, maxY] = [
    view.minX - origin[0],
    view.minY - origin[1],
    view.maxX - origin[0],
    view.maxY - origin[1],
  ];
  const misses = (x0: number, y0: number, x1: number, y1: number): boolean =>
    Math.max(x0, x1) < minX || Math.min(x0, x1) > maxX || Math.max(y0, y1) < minY || Math.min(y0, y1) > maxY;
  const leastRoom = LEAST_ROOM / projection.camera.scale;
  const segments: number[] = [];
  for (let chunk = 0; 4 * chunk < boxes.length && segments.length < MOST_SEGMENTS; chunk++) {
    if (misses(boxes[4 * chunk], boxes[4 * chunk + 1], boxes[4 * chunk + 2], boxes[4 * chunk + 3])) continue;
    for (let point = chunk * LINE_CHUNK; point < Math.min(count - 1, (chunk + 1) * LINE_CHUNK); point++) {
      const i = point * LINE_STRIDE;
      if (texels[i + 2] < leastRoom || !(phases[point + 1] > phases[point])) continue;
      if (!misses(texels[i], texels[i + 1], texels[i + LINE_STRIDE], texels[i + LINE_STRIDE + 1])) segments.push(point);
    }
  }
  return segments;
}

function planOf(lines: Streamlines, projection: Projection): Plan {
  const { scale } = projection.camera;
  const segments = segmentsInView(lines, projection);
  // The root mean square speed along the lines: it follows the quickest in view, so an eddy is seen to turn once zoomed
  // in on.
  let [total, squares, occupied] = [0, 0, 0];
  for (const point of segments) {
    const length = segmentLength(lines, point);
    const pixels = Math.min(length * scale, projection.viewport.width);
    total += pixels;
    occupied += pixels * densityAt(lines, point, scale);
    squares += pixels * (length / secondsAlong(lines, point)) ** 2;
  }
  return {
    segments,
    spacing: Math.max(SPACING, occupied / MOST_TRACERS),
    rate: SCREEN_SPEED / (scale * Math.sqrt(squares / total)) || 0,
  };
}

/**
 * Particles that move along the streamlines at the local speed. They have no state but a clock: on each line they pass
 * at a fixed period, which is halved where the flow is quick and doubled where it is slow, so that they neither thin
 * out nor pile up.
 */
export class Tracers {
  private clock = 0;
  private planned?: Plan & Projection & { lines: Streamlines };

  /** Moves on by `seconds` on the wall clock, and draws in CSS pixels. Returns whether any line is in view. */
  draw(context: CanvasRenderingContext2D, lines: Streamlines, projection: Projection, seconds: number): boolean {
    let plan = this.planned;
    if (plan?.lines !== lines || plan.camera !== projection.camera || plan.viewport !== projection.viewport) {
      // A clock that had run long would send the tracers of a slightly changed flow to quite other places.
      if (plan?.lines !== lines) this.clock = 0;
      plan = this.planned = {
        ...planOf(lines, projection),
        camera: projection.camera,
        viewport: projection.viewport,
        lines,
      };
    }
    this.clock += seconds * plan.rate;
    context.lineWidth = 1.6;
    context.strokeStyle = 'rgb(10 16 28 / 55%)';
    for (const [inlet, path] of this.paths(lines, projection, plan)) {
      context.fillStyle = inletColour(inlet, lines.inlets.length);
      context.stroke(path);
      context.fill(path);
    }
    return plan.segments.length > 0;
  }

  private paths(lines: Streamlines, projection: Projection, { segments, spacing }: Plan): Map<number, Path2D> {
    const { texels, phases, durations } = lines;
    const { scale } = projection.camera;
    const { width, height } = projection.viewport;
    const [left, top] = toScreen(projection, lines.origin);
    const paths = new Map<number, Path2D>();
    for (const point of segments) {
      const i = point * LINE_STRIDE;
      const [x, y] = [left + texels[i] * scale, top - texels[i + 1] * scale];
      const [dx, dy] = [
        (texels[i + LINE_STRIDE] - texels[i]) * scale,
        (texels[i + 1] - texels[i + LINE_STRIDE + 1]) * scale,
      ];
      const [start, span] = [phases[point] - ((this.clock / durations[point]) % 1), phases[point + 1] - phases[point]];
      const density = densityAt(lines, point, scale);
      const level = Math.min(0, Math.log2((spacing * span) / (density * Math.sqrt(dx * dx + dy * dy))));
      const period = 2 ** Math.floor(level);
      const size = RADIUS * (0.55 + 0.45 * density);
      const [from, to] = overlap(x, dx, width, overlap(y, dy, height, [0, 1]));
      for (let k = Math.ceil((start + from * span) / period); k * period < start + to * span; k++) {
        // Every other one shrinks away as the flow slows towards the next doubling.
        const radius = size * (k % 2 === 0 ? 1 : Math.min(1, 3 * (1 - level + Math.floor(level))));
        const t = (k * period - start) / span;
        if (!paths.has(texels[i + 3])) paths.set(texels[i + 3], new Path2D());
        const path = paths.get(texels[i + 3])!;
        path.moveTo(x + t * dx + radius, y + t * dy);
        path.arc(x + t * dx, y + t * dy, radius, 0, 2 * Math.PI);
      }
    }
    return paths;
  }
}

/** The part of a range of t where start + t·step is on a screen `size` across. */
function overlap(start: number, step: number, size: number, [from, to]: [number, number]): [number, number] {
  if (step === 0) return [from, to];
  const [a, b] = [(-2 * RADIUS - start) / step, (size + 2 * RADIUS - start) / step];
  return [Math.max(from, Math.min(a, b)), Math.min(to, Math.max(a, b))];
}
